import { exp } from '../../../geometry/portable.ts';

// What the agents, the continuum and the paper's particles share. Lengths are in lane widths, speeds in free speeds.

/** A marshal paces this many passages before the middle of the crossing, and this many to either side. */
export const MOUTH = 0.75;
export const SWING = 0.7;

/** The paper's c, a and b. */
const STRENGTH = 1.5;
const STEEPNESS = 15;
const RADIUS = 0.3;
/** Beyond this a marshal's push is under a hundredth of a free speed. */
export const PUSH_REACH = 0.65;

export const marshalPush = (distance: number): number => STRENGTH / (1 + exp(STEEPNESS * (distance - RADIUS)));

/** The (u, v) of the marshal at a stream's mouth. The two are in opposite phase. */
export const beatPlace = (arm: number, swing: number): [number, number] =>
  arm === 0 ? [-MOUTH, swing] : [-swing, -MOUTH];

const KERNEL = 0.15;

/** What one person adds to the density at a distance: the cubic spline. */
export function densityKernel(distance: number): number {
  const q = distance / KERNEL;
  if (q >= 2) return 0;
  const shape = q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : ((2 - q) * (2 - q) * (2 - q)) / 4;
  return (10 / (7 * Math.PI * KERNEL * KERNEL)) * shape;
}
