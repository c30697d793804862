import { pointsWithin } from '../geometry/outline.ts';
import type { Crowd } from './schema/crowd.ts';
import type { Point } from './schema/shapes.ts';

const known = new WeakMap<object, Point[]>();

/** Some places, evenly spread, where a crowd is at first. */
export function firstPlaces({ main, area, rows }: Pick<Crowd, 'main' | 'area' | 'rows'>): Point[] {
  const drawn = area ?? rows;
  if (!drawn) return [[main[0][0], main[0][1]]];
  const spread = (): Point[] => {
    if (area) return pointsWithin(area, 64);
    const all = (rows ?? []).flat();
    return all.filter((_, n) => n % Math.ceil(all.length / 64) === 0).map(([x, z]) => [x, z]);
  };
  const places = known.get(drawn) ?? spread();
  known.set(drawn, places);
  return places;
}
