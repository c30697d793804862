import { Box3, Vector3 } from 'three';
import { atan2, length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { centroid } from '../anatomy/flesh.ts';
import { groundContact, groundSlip } from './contact.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { leadingJoint, probePoints, watchedProbes } from './probes.ts';
import { mean } from './statistics.ts';

// A clip is measured on the skin itself, so that any skeleton will do.

/** How a clip moves over the ground, in the file's units and axes. */
export interface Gait {
  /** The speed at which it goes, or would go if it did not walk on the spot. */
  speed: number;
  /** The yaw of that motion, in radians. */
  heading: number;
  /** How far the body itself gets from start to end. */
  travel: Vector3;
  /** The middle of the feet halfway through, at the height of the floor. */
  base: Vector3;
  /** The joints whose skin ever bears weight. */
  bearers: number[];
  /** Whether it ends as it began. */
  loops: boolean;
  /** How far the skin strays from where it began, on average, as a share of the height. */
  liveliness: number;
  height: number;
}

/** Heights a second. A clip that is slower stands still. */
const SLOWEST_WALK = 0.06;

export const meanDistance = (a: readonly Vector3[], b: readonly Vector3[]): number =>
  mean(a.map((point, i) => point.distanceTo(b[i])));

function measure(model: Model, clip: Clip): Gait {
  const count = clamp(Math.round(60 * clip.duration), 48, 360);
  const { feet, body } = watchedProbes(model);
  const poses = Array.from({ length: count + 1 }, (_, i) => sampleClip(model.rig, clip, i / count));
  const [footFrames, frames] = [feet, body].map((probes) => poses.map((pose) => probePoints(model, probes, pose)));
  const height = new Box3().setFromPoints([...frames[0], ...footFrames[0]]).getSize(new Vector3()).y;
  const travel = centroid(frames[count]).sub(centroid(frames[0])).setY(0);
  const travels = travel.length() > 0.1 * height;
  if (!travels) travel.set(0, 0, 0);
  for (const [i, points] of frames.entries()) {
    for (const point of [...points, ...footFrames[i]]) point.addScaledVector(travel, 0.5 - i / count);
  }
  const contact = groundContact(footFrames, height);
  const slip = groundSlip(contact, (SLOWEST_WALK * height * clip.duration) / count);
  const [x, z] = travels ? [travel.x, travel.z] : slip.map((perFrame) => -perFrame * count);
  const heading = atan2(x, z);
  return {
    speed: clip.duration > 0 ? length(x, z) / clip.duration : 0,
    heading,
    travel,
    base: centroid(footFrames.map(centroid)).setY(contact.floor),
    bearers: [...new Set(contact.soles.map((i) => leadingJoint(feet[i])))],
    loops: meanDistance(frames[0], frames[count]) < 0.03 * height,
    liveliness: mean(frames.map((points) => meanDistance(points, frames[0]))) / height,
    height,
  };
}

const gaits = new WeakMap<Clip, Gait>();

export function gaitOf(model: Model, clip: Clip): Gait {
  const gait = gaits.get(clip) ?? measure(model, clip);
  gaits.set(clip, gait);
  return gait;
}

export function moves(model: Model, clip: Clip): boolean {
  const { speed, height } = gaitOf(model, clip);
  return speed > SLOWEST_WALK * height;
}
