import { Box3, Vector3 } from 'three';
import { atan2, cos, length, sin, TAU } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { probePoints, watchedProbes } from './probes.ts';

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
  /** Whether it ends as it began. */
  loops: boolean;
  /** How far the skin strays from where it began, on average, as a share of the height. */
  liveliness: number;
  height: number;
}

/** Heights a second. A clip that is slower stands still. */
export const SLOWEST_WALK = 0.06;

const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / (values.length || 1);
const sorted = (values: readonly number[]): number[] => values.toSorted((a, b) => a - b);

/** The mean of the middle half. */
function typical(values: readonly number[]): number {
  const quarter = Math.floor(values.length / 4);
  return mean(sorted(values).slice(quarter, values.length - quarter));
}

const centroid = (points: readonly Vector3[]): Vector3 =>
  points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length);

const meanDistance = (a: readonly Vector3[], b: readonly Vector3[]): number =>
  mean(a.map((point, i) => point.distanceTo(b[i])));

/** The points that bear weight in each frame and the next, and how the ground moves under the body meanwhile. */
function groundContact(frames: Vector3[][], height: number) {
  const lowest = frames.map((points) => points.reduce((least, point) => Math.min(least, point.y), Infinity));
  const floor = sorted(lowest)[Math.floor(lowest.length / 6)];
  const level = (frame: number): number => Math.min(floor + 0.02 * height, lowest[frame] + 0.006 * height);
  const soles = new Set<number>();
  const slips: [number, number][] = [];
  for (let frame = 0; frame + 1 < frames.length; frame++) {
    const [now, next] = [frames[frame], frames[frame + 1]];
    const down = [...now.keys()].filter((i) => now[i].y <= level(frame) && next[i].y <= level(frame + 1));
    if (down.length === 0) continue;
    for (const i of down) soles.add(i);
    slips.push([typical(down.map((i) => next[i].x - now[i].x)), typical(down.map((i) => next[i].z - now[i].z))]);
  }
  return { floor, soles: [...soles], slips };
}

const typicalSlip = (slips: readonly number[][]): number[] => [0, 1].map((axis) => typical(slips.map((slip) => slip[axis])));

/** The ground's motion in a frame. Once its direction is clear, a foot that scuffs forward no longer counts. */
function groundSlip(slips: readonly number[][], least: number): number[] {
  const [x, z] = typicalSlip(slips);
  return length(x, z) < least ? [x, z] : typicalSlip(slips.filter((slip) => slip[0] * x + slip[1] * z > 0));
}

/** The strongest rhythm in how far the left foot is ahead of the right. */
function footRhythm(frames: Vector3[][], soles: number[], heading: number): Pick<Gait, 'cycles' | 'leftForward'> {
  const [forwardX, forwardZ] = [sin(heading), cos(heading)];
  const sideways = soles.map((i) => mean(frames.map((points) => points[i].x * forwardZ - points[i].z * forwardX)));
  const middle = (Math.min(...sideways) + Math.max(...sideways)) / 2;
  const feet = [soles.filter((_, i) => sideways[i] > middle), soles.filter((_, i) => sideways[i] <= middle)];
  const lead = frames.slice(0, -1).map((points) => {
    const [left, right] = feet.map((foot) => mean(foot.map((i) => points[i].x * forwardX + points[i].z * forwardZ)));
    return left - right;
  });
  let best = { cycles: 1, leftForward: 0, strength: 0 };
  for (let cycles = 1; cycles <= lead.length / 12; cycles++) {
    const [x, y] = [cos, sin].map((wave) =>
      mean(lead.map((value, i) => value * wave((TAU * cycles * i) / lead.length))),
    );
    if (length(x, y) > best.strength)
      best = { cycles, leftForward: atan2(y, x) / (TAU * cycles), strength: length(x, y) };
  }
  return { cycles: best.cycles, leftForward: best.leftForward };
}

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
  const { floor, soles, slips } = groundContact(footFrames, height);
  const slip = groundSlip(slips, (SLOWEST_WALK * height * clip.duration) / count);
  const [x, z] = travels ? [travel.x, travel.z] : slip.map((perFrame) => -perFrame * count);
  const heading = atan2(x, z);
  return {
    speed: clip.duration > 0 ? length(x, z) / clip.duration : 0,
    heading,
    travel,
    base: centroid(footFrames.map(centroid)).setY(floor),
    ...footRhythm(footFrames, soles, heading),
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
