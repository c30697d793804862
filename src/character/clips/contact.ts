import type { Vector3 } from 'three';
import { atan2, cos, length, sin, TAU } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { mean, quantile, typical } from './statistics.ts';

/** How far the ground moves under the body, from a frame to the next. */
interface Slip {
  frame: number;
  x: number;
  z: number;
}

export interface Contact {
  floor: number;
  /** The points that ever bear weight. */
  soles: number[];
  /** For the frames in which a foot is down. */
  slips: Slip[];
}

/** Reads the feet's points, frame by frame, of a body that stays on the spot. */
export function groundContact(frames: readonly Vector3[][], height: number): Contact {
  const lowest = frames.map((points) => points.reduce((least, point) => Math.min(least, point.y), Infinity));
  // Toes dip through the floor and runners leave it, so it is the usual level among the low ones.
  const low = quantile(lowest, 1 / 6);
  const floor = quantile(
    lowest.filter((y) => y <= low + 0.025 * height),
    0.5,
  );
  const level = (frame: number): number => Math.min(floor + 0.015 * height, lowest[frame] + 0.006 * height);
  const soles = new Set<number>();
  const slips = frames.slice(1).flatMap((next, frame) => {
    const now = frames[frame];
    const down = [...now.keys()].filter((i) => now[i].y <= level(frame) && next[i].y <= level(frame + 1));
    for (const i of down) soles.add(i);
    const moved = (axis: 'x' | 'z'): number => typical(down.map((i) => next[i][axis] - now[i][axis]));
    return down.length > 0 ? { frame, x: moved('x'), z: moved('z') } : [];
  });
  return { floor, soles: [...soles], slips };
}

const typicalSlip = (slips: readonly Slip[]): [number, number] => [
  typical(slips.map(({ x }) => x)),
  typical(slips.map(({ z }) => z)),
];

/** The ground's motion in a frame. Past `least` its direction is clear, and a foot that scuffs forward does not count. */
export function groundSlip({ slips }: Contact, least: number): [x: number, z: number] {
  const [x, z] = typicalSlip(slips);
  return length(x, z) < least ? [x, z] : typicalSlip(slips.filter((slip) => slip.x * x + slip.z * z > 0));
}

/**
 * An animator's foot seldom goes back at an even speed. This is how far ahead of an even pace the body must be at each
 * frame, up to `most`, for the foot to stay put.
 */
export function surge({ slips }: Contact, frames: number, heading: number, pace: number, most: number): number[] {
  const gains = new Array<number>(frames).fill(0);
  for (const { frame, x, z } of slips) {
    const push = -(x * sin(heading) + z * cos(heading));
    if (push > 0) gains[frame] = clamp(push - pace, -0.4 * pace, 0.4 * pace);
  }
  const drift = mean(gains);
  const ahead = [0];
  for (const [frame, gain] of gains.entries()) ahead.push(ahead[frame] + gain - drift);
  const middle = mean(ahead);
  const scale = most / Math.max(most, ...ahead.map((value) => Math.abs(value - middle)));
  return ahead.map((value) => (value - middle) * scale);
}

/** The strongest rhythm in how far the left foot is ahead of the right: its cycles, and the share at which it peaks. */
export function footRhythm(frames: readonly Vector3[][], { soles }: Contact, heading: number) {
  const [forwardX, forwardZ] = [sin(heading), cos(heading)];
  const sideways = soles.map((i) => mean(frames.map((points) => points[i].x * forwardZ - points[i].z * forwardX)));
  const middle = (Math.min(...sideways) + Math.max(...sideways)) / 2;
  const feet = [soles.filter((_, i) => sideways[i] > middle), soles.filter((_, i) => sideways[i] <= middle)];
  const lead = frames.slice(0, -1).map((points) => {
    const [left, right] = feet.map((foot) => mean(foot.map((i) => points[i].x * forwardX + points[i].z * forwardZ)));
    return left - right;
  });
  let [best, strongest] = [{ cycles: 1, leftForward: 0 }, 0];
  for (let cycles = 1; cycles <= lead.length / 12; cycles++) {
    const [x, y] = [cos, sin].map((wave) =>
      mean(lead.map((value, i) => value * wave((TAU * cycles * i) / lead.length))),
    );
    if (length(x, y) > strongest)
      [best, strongest] = [{ cycles, leftForward: atan2(y, x) / (TAU * cycles) }, length(x, y)];
  }
  return best;
}
