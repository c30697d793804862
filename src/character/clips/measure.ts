import { Box3, Vector3 } from 'three';
import { atan2, length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Pose } from '../rig.ts';
import { footRhythm, groundContact, groundSlip, surge } from './contact.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { probePoints, watchedProbes } from './probes.ts';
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
  /** Gait cycles in the clip, and the share of the clip at which the left foot is first furthest forward. */
  cycles: number;
  leftForward: number;
  /** From start to end: how far ahead of an even pace the body must be for a planted foot to stay put. */
  surge: number[];
  /** Whether it ends as it began. */
  loops: boolean;
  /** How far the skin strays from where it began, on average, as a share of the height. */
  liveliness: number;
  height: number;
}

/** Heights a second. A clip that is slower stands still. */
export const SLOWEST_WALK = 0.06;

const centroid = (points: readonly Vector3[]): Vector3 =>
  points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);

const meanDistance = (a: readonly Vector3[], b: readonly Vector3[]): number =>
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
    ...footRhythm(footFrames, contact, heading),
    surge: surge(contact, count, heading, length(x, z) / count, 0.03 * height),
    loops: meanDistance(frames[0], frames[count]) < 0.03 * height,
    liveliness: mean(frames.map((points) => meanDistance(points, frames[0]))) / height,
    height,
  };
}

/** The ground covered by one cycle of poses on the spot, whose last is its first, and the height of its floor. */
export function measureCycle(model: Model, poses: readonly Pose[], height: number): { stride: number; floor: number } {
  const frames = poses.map((pose) => probePoints(model, watchedProbes(model).feet, pose));
  const contact = groundContact(frames, height);
  const [x, z] = groundSlip(contact, 0);
  return { stride: length(x, z) * (poses.length - 1), floor: contact.floor };
}

const gaits = new WeakMap<Clip, Gait>();

export function gaitOf(model: Model, clip: Clip): Gait {
  const gait = gaits.get(clip) ?? measure(model, clip);
  gaits.set(clip, gait);
  return gait;
}
