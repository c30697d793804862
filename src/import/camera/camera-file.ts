import { InputError } from '../../scene/input-error.ts';
import type { Camera } from '../../scene/schema/camera.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { GATE_WIDTH, shotCamera } from '../../take/camera.ts';
import { isFbx } from '../fbx/check.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { isGltf } from '../gltf/container.ts';
import { checkFileSize } from '../limits.ts';
import { type ChanRows, type ChanSettings, chanCamera, likelyOrder, readChanRows } from './chan.ts';
import { cameraOf, type Placing, type Tracked } from './tracked.ts';

/** What a file holds. A .chan has its `rows` too, to be read again with other settings. */
export interface CameraFile {
  cameras: Tracked[];
  chan?: { rows: ChanRows; settings: ChanSettings };
  hasSkin?: boolean;
}

/** The plate's shape, or else the shot's camera's. */
function aspectOf(scene: Scene): number {
  const size = scene.shot.plate?.size;
  return size ? size[0] / size[1] : (shotCamera(scene)?.aspect ?? 16 / 9);
}

/** The cameras of a glTF, an FBX or a .chan, those that move first. `scene` supplies what the file does not say. */
export async function readCameraFile(
  fileName: string,
  bytes: Uint8Array,
  readCompanion: ReadCompanion,
  scene: Scene,
  order?: ChanSettings['order'],
): Promise<CameraFile> {
  checkFileSize('set', bytes.length);
  const [aspect, name] = [aspectOf(scene), fileName.replace(/^.*[/\\]|\.[^.]*$/g, '')];
  if (/\.chan$/i.test(fileName)) {
    const rows = readChanRows(bytes);
    const settings: ChanSettings = {
      order: order ?? likelyOrder(rows),
      lens: 'angle',
      sensor: GATE_WIDTH,
      aspect,
      focalLength: 35,
    };
    return { cameras: [chanCamera(name, rows, settings)], chan: { rows, settings } };
  }
  if (!isFbx(bytes) && !isGltf(bytes)) throw new InputError('it is not a .glb, .gltf, .fbx or .chan file');
  const found = isFbx(bytes)
    ? (await import('./fbx.ts')).readFbxCameras(bytes, scene.fps)
    : { cameras: await (await import('./gltf.ts')).readGltfCameras(bytes, readCompanion, { fps: scene.fps, aspect }) };
  const cameras = found.cameras.map((camera) => ({ ...camera, name: camera.name || name }));
  return { ...found, cameras: cameras.sort((a, b) => b.frames.length - a.frames.length) };
}

/** Frames by which a camera may begin before or after a numbered shot, and still be taken for part of it. */
const HANDLES = 500;

/** The frame of the take at which a camera's first falls: by its number where the shot has numbers, or else 0. */
export function startOf({ shot }: Scene, { first, frames }: Tracked): number {
  const start = first - (shot.numberFrom ?? first);
  const isNumbered = first > 1 || Math.abs(start) <= 1;
  return isNumbered && start < HANDLES && start + frames.length > 0 ? start : 0;
}

/**
 * The scene's fields for a shot through this camera. With `setsTime`, the shot also takes the camera's rate, and its
 * numbers and length unless it has its own. A plate decides the frame's shape, and a camera keeps its width.
 */
export function shotThrough(scene: Scene, tracked: Tracked, placing: Placing, setsTime: boolean) {
  const moves = tracked.frames.length > 1;
  const { plate } = scene.shot;
  const stated = tracked.fps && Number(tracked.fps.toFixed(3));
  const fps = setsTime && moves && stated && plate?.kind !== 'video' ? stated : scene.fps;
  const start = startOf(scene, tracked);
  // Over footage, a frame of the camera is a frame of the plate, whatever rate its file was given.
  const camera: Camera = cameraOf(tracked, placing, plate?.frames ? fps : (stated ?? fps), start / fps);
  if (plate) camera.aspect = aspectOf(scene);
  const shot = { ...scene.shot, camera: camera.name };
  const cameras = [...scene.cameras.filter(({ name }) => name !== camera.name), camera];
  if (!setsTime || !moves) return { cameras, shot };
  if (shot.numberFrom === undefined && tracked.first !== 0) shot.numberFrom = tracked.first;
  const length = (start + tracked.frames.length) / fps;
  const kept = scene.duration !== undefined && plate?.frames ? (scene.duration * scene.fps) / fps : scene.duration;
  return { cameras, shot, fps, duration: kept ?? length };
}
