import { atan2, DEGREE } from '../geometry/portable.ts';
import { clamp, smoothRamp } from '../geometry/scalar.ts';
import type { Camera } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take, Track } from './take.ts';

export type CameraPose = Pick<Camera, 'position' | 'target'>;

/** Millimetres. */
export const GATE_WIDTH = 36;
/** Seconds between looks at the crowd, and how far either way they are blended. */
const LOOK_INTERVAL = 0.25;
const BLEND_SECONDS = 2;
/** So many stand for a larger crowd. */
const MOST_WATCHED = 200;

export const shotCamera = (scene: Scene): Camera | undefined =>
  scene.cameras.find((camera) => camera.name === scene.shot.camera);

/** The angle from the frame's bottom to its top, in degrees. */
export const verticalFieldOfView = ({ focalLength, aspect }: Pick<Camera, 'focalLength' | 'aspect'>): number =>
  (2 * atan2(GATE_WIDTH / aspect / 2, focalLength)) / DEGREE;

/** Hidden agents count too, so that hiding one leaves the shot as it was. */
function watchedTracks(take: Take, crowd: string): Track[] {
  const members = take.tracks.concat(take.hiddenTracks).filter((track) => track.crowd === crowd);
  const stride = Math.ceil(members.length / MOST_WATCHED);
  return members.filter((track, i) => i === 0 || track.index % stride === 0);
}

function middleAt(take: Take, tracks: readonly Track[], frame: number): Point {
  const present = tracks.filter((track) => existsAt(track, frame));
  const counted = present.length > 0 ? present : tracks;
  const at = newPlacement();
  const middle: Point = [0, 0];
  for (const track of counted) {
    samplePlacement(take, track, frame, at);
    middle[0] += at.x / counted.length;
    middle[1] += at.z / counted.length;
  }
  return middle;
}

/** Looks fall on fixed times, so that the result is smooth even as people enter and leave. */
function crowdMiddle(take: Take, crowd: string, frame: number): Point | undefined {
  const tracks = watchedTracks(take, crowd);
  if (tracks.length === 0) return undefined;
  const time = frame / take.fps;
  let [x, z, total] = [0, 0, 0];
  for (let look = Math.ceil((time - BLEND_SECONDS) / LOOK_INTERVAL); ; look++) {
    const lookTime = look * LOOK_INTERVAL;
    if (lookTime >= time + BLEND_SECONDS) return [x / total, z / total];
    const weight = smoothRamp(Math.abs(lookTime - time), BLEND_SECONDS, 0);
    const middle = middleAt(take, tracks, clamp(lookTime * take.fps, 0, take.frameCount - 1));
    x += weight * middle[0];
    z += weight * middle[1];
    total += weight;
  }
}

/** Where a camera stands and looks at a frame. Give the whole take, not a part: a follow looks past a range's ends. */
export function cameraAt(take: Take, camera: Camera, frame: number): CameraPose {
  const { position, target, follow } = camera;
  const middle = follow === undefined ? undefined : crowdMiddle(take, follow, frame);
  if (!middle) return { position, target };
  return {
    position: [middle[0] + position[0] - target[0], position[1], middle[1] + position[2] - target[2]],
    target: [middle[0], target[1], middle[1]],
  };
}
