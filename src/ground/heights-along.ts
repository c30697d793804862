import type { SetEntry } from '../scene/schema/set.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { terrainOf } from './terrain.ts';

/** Metres within which two surfaces are the sides of one slab, or a thing and what it stands on. */
const THIN = 0.02;
/** Metres of free height that make a surface one to stand or sit on. */
const OPEN = 1;

/** The heights over a place, from the lowest, at which there is something to stand or sit on. */
export function topsAt(set: SetEntry, x: number, z: number): number[] {
  const surfaces = terrainOf(set).faces(x, z);
  return surfaces.flatMap(({ y, gentle }) =>
    gentle && !surfaces.some((other) => other.y > y + THIN && other.y < y + OPEN) ? y : [],
  );
}

/** Of those, the nearest to a height, or the lowest without one; NaN off the set. */
export function topNear(set: SetEntry, x: number, z: number, y: number | undefined): number {
  const tops = topsAt(set, x, z);
  if (y === undefined) return tops[0] ?? Number.NaN;
  return tops.reduce((best, top) => (Math.abs(best - y) <= Math.abs(top - y) ? best : top), Number.NaN);
}

/** The heights of what passes over places that lie close together, beginning nearest to `level`. Off the set it stays level. */
export function heightsAlong(set: SetEntry, places: readonly Point[], level: number | undefined): Float64Array {
  let y = level;
  return Float64Array.from(places, ([x, z], n) => {
    const top = topNear(set, x, z, y);
    const isOnward = n === 0 || Math.abs(top - (y ?? 0)) <= set.step;
    y = isOnward && !Number.isNaN(top) ? top : (y ?? 0);
    return y;
  });
}
