import { isCharacterFile } from '../../import/character/entry.ts';
import { addCharacterFiles } from '../figures/add-character.ts';
import { takeCameras } from '../sets/camera-files.ts';
import { bytesOf } from '../sets/files.ts';
import { importFiles } from '../sets/import-files.ts';
import { COMPANION_EXTENSIONS, findImport, IMPORT_EXTENSIONS } from '../sets/read-import.ts';
import { addPlate } from '../shot/add-plate.ts';
import { isFootage, VIDEO_FILES } from '../shot/plate-files.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { openFile } from './open.ts';

/** A glTF with no skin or animation is a set, and so is an FBX with no skeleton. A file that cannot be read as one is left to say so as a character. */
async function isCharacter(file: File): Promise<boolean> {
  if (/\.fbx$/i.test(file.name)) {
    const { fbxHolds } = await import('../../import/fbx/check.ts');
    const holds = await bytesOf(file, 'set').then(fbxHolds, () => undefined);
    return !holds?.meshes || holds.rig;
  }
  if (!/\.(glb|gltf)$/i.test(file.name)) return true;
  const { isRigged } = await import('../../import/gltf/container.ts');
  return bytesOf(file, 'set')
    .then(isRigged)
    .catch(() => true);
}

/** Takes files as a plate, a camera, a character, an import or a scene, by what they are. */
export async function takeFiles(files: readonly File[]): Promise<void> {
  if (isFootage(files)) return addPlate(files);
  const cameras = await takeCameras(files);
  if (cameras === 'taken') return;
  const model = files.find(({ name }) => isCharacterFile(name));
  if (model && !cameras && (await isCharacter(model))) await addCharacterFiles(files);
  else if (findImport(files)) await importFiles(files);
  else if (files[0]) await openFile(files[0]);
}

export const chooseScene = (): void => chooseFiles(['.json'], takeFiles, { multiple: false });

/** As `takeFiles`, for files that are known to be no character and no scene. */
async function takeImport(files: readonly File[]): Promise<void> {
  if (isFootage(files)) await addPlate(files);
  else if ((await takeCameras(files)) !== 'taken') await importFiles(files);
}

export const chooseAnyImport = (): void =>
  chooseFiles([...IMPORT_EXTENSIONS, ...COMPANION_EXTENSIONS, '.chan', ...VIDEO_FILES], takeImport);
