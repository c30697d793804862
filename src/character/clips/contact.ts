import type { Vector3 } from 'three';
import { length } from '../../geometry/portable.ts';
import { quantile, typical } from './statistics.ts';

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
