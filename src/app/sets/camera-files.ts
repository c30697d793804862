import { create } from 'zustand';
import type { CameraFile } from '../../import/camera/camera-file.ts';
import type { Placing } from '../../import/camera/tracked.ts';
import { InputError } from '../../scene/input-error.ts';
import { currentScene } from '../state/document.ts';
import { complainOf, notify } from '../state/notices.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { bytesOf, companionsAmong } from './files.ts';
import { usePending } from './pending.ts';

/** A file's cameras, which wait in their dialog. Those that came with a set have its `placing`. */
export interface PendingCameras extends CameraFile {
  fileName: string;
  placing?: Placing;
}

export const usePendingCameras = create<{ pending?: PendingCameras }>(() => ({}));

const CAMERA_FILES = ['.chan', '.fbx', '.glb', '.gltf'];

const cameraFileAmong = (files: readonly File[]): File | undefined =>
  files.find(({ name }) => CAMERA_FILES.some((ending) => name.toLowerCase().endsWith(ending)));

async function read(file: File, files: readonly File[]): Promise<PendingCameras> {
  const { readCameraFile } = await import('../../import/camera/camera-file.ts');
  const found = await readCameraFile(
    file.name,
    await bytesOf(file, 'set'),
    companionsAmong(files, 'set'),
    currentScene(),
  );
  return { ...found, fileName: file.name };
}

/** Opens the dialog for the cameras of a file, whatever else it holds. */
async function importCameras(files: readonly File[]): Promise<void> {
  const file = cameraFileAmong(files) ?? files[0];
  try {
    const pending = await read(file, files);
    if (pending.cameras.length === 0) throw new InputError('it has no perspective camera');
    usePendingCameras.setState({ pending });
  } catch (error) {
    complainOf(`Could not import a camera from ${file.name}`, error);
  }
}

export const chooseCameraFile = (): void => chooseFiles([...CAMERA_FILES, '.bin'], importCameras);

let stopWaiting: (() => void) | undefined;

/** A set's cameras come after it, so that they can be placed as it was. */
function offerAfterSet(pending: PendingCameras): void {
  const before = currentScene().set;
  stopWaiting = usePending.subscribe((now, earlier) => {
    if (now.pending || !earlier.pending) return;
    stopWaiting?.();
    const { set } = currentScene();
    const open = (placing?: Placing): void => usePendingCameras.setState({ pending: { ...pending, placing } });
    if (set && set !== before) open(set);
    else notify(`${pending.fileName} also has a camera.`, { label: 'Import the camera alone', run: () => open() });
  });
}

async function hasMeshes(file: File): Promise<boolean | undefined> {
  if (/\.fbx$/i.test(file.name)) {
    const { cameras, meshes } = (await import('../../import/fbx/check.ts')).fbxHolds(await bytesOf(file, 'set'));
    return cameras ? meshes : undefined;
  }
  const { unpack } = await import('../../import/gltf/container.ts');
  const { cameras, meshes, skins } = unpack(await bytesOf(file, 'set')).json;
  return cameras?.length && !skins?.length ? Boolean(meshes?.length) : undefined;
}

/**
 * Looks for cameras in files that were given with no word on what they are. It takes a file that is one, and readies those
 * of a set. A file with a skin is a character, and one that cannot be read is left to say so as something else.
 */
export async function takeCameras(files: readonly File[]): Promise<'taken' | 'with a set' | undefined> {
  stopWaiting?.();
  const file = cameraFileAmong(files);
  if (!file) return undefined;
  if (/\.chan$/i.test(file.name)) return importCameras(files).then(() => 'taken');
  const isSet = await hasMeshes(file).catch(() => undefined);
  if (isSet === undefined) return undefined;
  if (!isSet && !/\.fbx$/i.test(file.name)) return importCameras(files).then(() => 'taken');
  const pending = await read(file, files).catch(() => undefined);
  if (!pending?.cameras.length || pending.hasSkin) return undefined;
  if (isSet) offerAfterSet(pending);
  else usePendingCameras.setState({ pending });
  return isSet ? 'with a set' : 'taken';
}
