// What watchers look at. The simulation turns their feet by it, and the take their heads.
import { draw, namedStream } from '../geometry/random.ts';
import { lerp } from '../geometry/scalar.ts';
import type { Spot } from './lane.ts';

/** So many of a crowd stand for all of it. */
export const MOST_WATCHED = 24;

/** Seconds by which a watcher's head is behind what it watches. A choice, round the 0.2 s that an eye takes to react. */
export const lateness = (stream: number): number => lerp(0.15, 0.6, draw(namedStream(stream, 'late'), 0));

/**
 * Where one at (x, z) looks, of `count` places given as x and z in turn: at the nearest part of them, as one does at a parade.
 * It gives false if there are none.
 */
export function focusAmong(places: Float64Array, count: number, x: number, z: number, out: Spot): boolean {
  let total = 0;
  let sumX = 0;
  let sumZ = 0;
  for (let n = 0; n < 2 * count; n += 2) {
    const dx = places[n] - x;
    const dz = places[n + 1] - z;
    const squared = dx * dx + dz * dz + 4;
    const weight = 1 / (squared * squared);
    total += weight;
    sumX += weight * dx;
    sumZ += weight * dz;
  }
  out.x = x + sumX / total;
  out.z = z + sumZ / total;
  return count > 0;
}
