import { toBase64 } from '../../scene/base64.ts';
import type { Camera, Plate } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { shotCamera } from '../../take/camera.ts';
import { showShot } from '../edits/cameras.ts';
import { changeFrameRate } from '../edits/range.ts';
import { chooseCameraFile } from '../sets/camera-files.ts';
import { checkImportsFit } from '../sets/files.ts';
import { currentScene, edit } from '../state/document.ts';
import { complainOf, dismissNotice, notify } from '../state/notices.ts';
import { seek } from '../state/playback.ts';
import { useWorkspace } from '../state/workspace.ts';
import { freshName } from '../things/kind.ts';
import { chooseFiles } from '../ui/choose-files.ts';
import { counted } from '../ui/words.ts';
import { reopenPlate } from './live-plate.ts';
import { startMatching } from './matching.ts';
import { frameCountOf, isVideo, numberIn, PICTURE_FILES, plateAmong, VIDEO_FILES } from './plate-files.ts';
import { decodePicture } from './plate-reader.ts';
import { keepFiles } from './plate-store.ts';

/** What a plate is seen through until it has its own camera: from about eye level, with some ground in view. */
const STAND_IN: Omit<Camera, 'name' | 'aspect'> = { position: [0, 2, 12], target: [0, 1, 0], focalLength: 35 };

export const isStandIn = ({ position, target, keys }: Camera): boolean =>
  !keys && String([position, target]) === String([STAND_IN.position, STAND_IN.target]);

async function describe(files: readonly File[]): Promise<{ plate: Plate; fps?: number }> {
  const [first, last] = [files[0], files[files.length - 1]];
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (isVideo(first)) {
    const { size, count, fps } = await (await import('./video.ts')).describeVideo(first);
    return { plate: { kind: 'video', file: first.name, size, frames: [0, count - 1], bytes }, fps };
  }
  const image = await decodePicture(first, first.name);
  const size: Plate['size'] = [image.width, image.height];
  image.close();
  const [from, to] = [numberIn(first.name), numberIn(last.name)];
  if (files.length > 1 && from && to)
    return { plate: { kind: 'sequence', file: from.pattern, size, frames: [from.number, to.number], bytes } };
  return {
    plate: { kind: 'still', file: first.name, size, data: toBase64(new Uint8Array(await first.arrayBuffer())) },
  };
}

/** The shot takes the footage's rate, numbers and length, unless it has numbers and a length of its own. */
function fitTime(scene: Scene, plate: Plate, fps: number | undefined): void {
  const { shot } = scene;
  if (!plate.frames) return;
  if (fps !== undefined && fps !== scene.fps) changeFrameRate(scene, fps);
  const [first, count] = [plate.frames[0], frameCountOf(plate)];
  if (plate.kind === 'sequence' && first !== 0) shot.numberFrom ??= first;
  const start = first - (shot.numberFrom ?? 0);
  if (plate.kind === 'sequence' && start !== 0 && Math.abs(start) < count) plate.start = start;
  scene.duration ??= ((plate.start ?? 0) + count) / scene.fps;
}

function setPlate(scene: Scene, plate: Plate, fps: number | undefined): void {
  // A set that was drawn would cover the plate.
  const { holdOut = scene.set && true, shadows, sun } = scene.shot.plate ?? {};
  scene.shot.plate = { ...plate, holdOut, shadows, sun };
  fitTime(scene, scene.shot.plate, fps);
  const aspect = plate.size[0] / plate.size[1];
  const camera = shotCamera(scene);
  if (camera) camera.aspect = aspect;
  else {
    scene.shot.camera = freshName(
      'Camera',
      scene.cameras.map(({ name }) => name),
    );
    scene.cameras.push({ name: scene.shot.camera, ...structuredClone(STAND_IN), aspect });
  }
  checkImportsFit(scene);
}

function tellOf(plate: Plate, files: readonly File[]): void {
  const gaps = plate.kind === 'sequence' ? frameCountOf(plate) - files.length : 0;
  const lacking = gaps > 0 ? ` It lacks ${counted(gaps, 'frame')}, where the one before is held.` : '';
  const text = `${plate.file} is the plate${plate.frames ? `, with ${counted(frameCountOf(plate), 'frame')}` : ''}.${lacking}`;
  const camera = shotCamera(currentScene());
  if (camera && !isStandIn(camera)) notify(`${text} Draw on it.`);
  else
    notify(
      `${text} It needs its camera.`,
      { label: 'Import a camera…', run: chooseCameraFile },
      { label: 'Match by lines', run: startMatching },
    );
}

/** Files for the plate that the scene already names change nothing else, so that a proxy of another size will do. */
function isAskedFor(plate: Plate): boolean {
  const now = currentScene().shot.plate;
  return (
    now?.kind === plate.kind &&
    now.file.replace(/^.*[/\\]/, '') === plate.file &&
    String(now.frames) === String(plate.frames)
  );
}

export async function addPlate(given: readonly File[]): Promise<void> {
  try {
    const files = plateAmong(given);
    notify(`Reading ${files[0].name}…`);
    const { plate, fps } = await describe(files);
    dismissNotice();
    const isKnown = isAskedFor(plate);
    const { size, bytes, data } = plate;
    const whole = isKnown ? { ...(currentScene().shot.plate as Plate), size, bytes, data } : plate;
    if (plate.data === undefined) keepFiles(whole, files);
    const change = (scene: Scene): void =>
      isKnown ? void Object.assign(scene.shot, { plate: whole }) : setPlate(scene, plate, fps);
    if (!edit('Choose plate', change)) return;
    reopenPlate();
    showShot();
    if (isKnown) return;
    seek(0);
    useWorkspace.setState({ tab: 'shot' });
    tellOf(plate, files);
  } catch (error) {
    complainOf(`Could not use ${given[0]?.name} as the plate`, error);
  }
}

export const choosePlate = (): void => chooseFiles([...PICTURE_FILES, ...VIDEO_FILES], addPlate);
