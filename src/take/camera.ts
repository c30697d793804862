import { atan2, DEGREE } from '../geometry/portable.ts';
import { clamp, smoothRamp, square } from '../geometry/scalar.ts';
import type { Camera } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { OTHER_FLOOR } from '../sim/state/neighbours.ts';
import { keyedPose } from './camera-curve.ts';
import { existsAt, newPlacement, samplePlacement } from './sample.ts';
import type { Take, Track } from './take.ts';

/** What may change from frame to frame. What it leaves out is the camera's own. */
export type CameraPose = Pick<Camera, 'position' | 'target'> & Partial<Pick<Camera, 'roll' | 'focalLength'>>;
type Place = Camera['position'];

/** Millimetres: the sensor of a camera that names none. */
export const GATE_WIDTH = 36;
/** Seconds between looks at the crowd, and how far either way they are blended. */
const LOOK_INTERVAL = 0.25;
const BLEND_SECONDS = 2;
/** So many stand for a larger crowd. */
const MOST_WATCHED = 200;

export const shotCamera = (scene: Scene): Camera | undefined =>
  scene.cameras.find((camera) => camera.name === scene.shot.camera);

export const sensorOf = ({ sensor = GATE_WIDTH }: Pick<Camera, 'sensor'>): number => sensor;

/** The angle from the frame's bottom to its top, in degrees. */
export const verticalFieldOfView = (lens: Pick<Camera, 'focalLength' | 'sensor' | 'aspect'>): number =>
  (2 * atan2(sensorOf(lens) / lens.aspect / 2, lens.focalLength)) / DEGREE;

/** Hidden agents count too, so that hiding one leaves the shot as it was. */
function watchedTracks(take: Take, crowd: string): Track[] {
  const members = take.tracks.concat(take.hiddenTracks).filter((track) => track.crowd === crowd);
  const stride = Math.ceil(members.length / MOST_WATCHED);
  return members.filter((track, i) => i === 0 || track.index % stride === 0);
}

function middleAt(take: Take, tracks: readonly Track[], frame: number): Place {
  const present = tracks.filter((track) => existsAt(track, frame));
  const counted = present.length > 0 ? present : tracks;
  const at = newPlacement();
  const middle: Place = [0, 0, 0];
  for (const track of counted) {
    samplePlacement(take, track, frame, at);
    middle[0] += at.x / counted.length;
    middle[1] += at.y / counted.length;
    middle[2] += at.z / counted.length;
  }
  return middle;
}

const knownLooks = new WeakMap<Take, Map<string, Place[]>>();

/** A crowd's middle through the take. Looks fall on fixed times, so that a blend is smooth as people enter and leave. */
function looksAt(take: Take, crowd: string): Place[] {
  const byCrowd = knownLooks.get(take) ?? new Map<string, Place[]>();
  const known = byCrowd.get(crowd);
  if (known) return known;
  const tracks = watchedTracks(take, crowd);
  const [last, interval] = [take.frameCount - 1, LOOK_INTERVAL * take.fps];
  const looks = Array.from({ length: tracks.length > 0 ? Math.ceil(last / interval) + 1 : 0 }, (_, look) =>
    middleAt(take, tracks, Math.min(look * interval, last)),
  );
  knownLooks.set(take, byCrowd.set(crowd, looks));
  return looks;
}

function blend(looks: Place[], time: number): Place {
  let [x, y, z, total] = [0, 0, 0, 0];
  for (let look = Math.ceil((time - BLEND_SECONDS) / LOOK_INTERVAL); ; look++) {
    const lookTime = look * LOOK_INTERVAL;
    if (lookTime >= time + BLEND_SECONDS) return [x / total, y / total, z / total];
    const weight = smoothRamp(Math.abs(lookTime - time), BLEND_SECONDS, 0);
    const middle = looks[clamp(look, 0, looks.length - 1)];
    x += weight * middle[0];
    y += weight * middle[1];
    z += weight * middle[2];
    total += weight;
  }
}

/** The crowd's height where it passes nearest to a place, on that place's floor if it passes on several. */
function heightNear(looks: Place[], [x, y, z]: Place): number {
  const distance = (look: Place): number =>
    square(look[0] - x) + square(look[2] - z) + square(Math.max(0, Math.abs(look[1] - y) - OTHER_FLOOR));
  return looks.reduce((nearest, look) => (distance(look) < distance(nearest) ? look : nearest))[1];
}

/**
 * Where a camera stands and looks at a frame. Give the whole take, not a part: a follow looks past a range's ends.
 * A follow has its own heights where the crowd passes its target, so one that is set down mid-shot stays where it was.
 */
export function cameraAt(take: Take | Pick<Take, 'fps'>, camera: Camera, frame: number): CameraPose {
  const { position, target, follow, keys } = camera;
  if (keys) return keyedPose(camera, keys, frame / take.fps);
  const looks = follow === undefined || !('tracks' in take) ? [] : looksAt(take, follow);
  if (looks.length === 0) return { position, target };
  const [x, y, z] = blend(looks, frame / take.fps);
  const rise = y - heightNear(looks, target);
  return {
    position: [x + position[0] - target[0], position[1] + rise, z + position[2] - target[2]],
    target: [x, target[1] + rise, z],
  };
}
