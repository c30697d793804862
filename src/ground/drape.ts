import type { Pair } from '../geometry/polyline.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { placedMesh } from './mesh.ts';
import { terrainOf } from './terrain.ts';
import { bestTrace, gridLine } from './trace.ts';
import { Walking } from './walking.ts';

// Quick heights for what the views draw on a set. The bake's own come from `floorOf`.

/** Metres. */
const COARSE_CELL = 0.5;

/** The lowest floor at a place; off the set, the level of the ground round it. */
export function lowestFloor(set: SetEntry, x: number, z: number): number {
  const lowest = placedMesh(set).min[1];
  return new Walking(set, COARSE_CELL, [x, z], false).floorsAt(x, z)[0] ?? (lowest < -set.step ? lowest : 0);
}

/** The height of the floor on which a route begins. */
export function startLevel(set: SetEntry, route: readonly Pair[], level: number | undefined): number {
  const walking = new Walking(set, COARSE_CELL, route[0], false);
  const floors = walking.floorsAt(route[0][0], route[0][1]);
  if (floors.length < 2) return floors[0] ?? 0;
  return bestTrace(walking, gridLine(walking, route), level)?.nodes[0].y ?? 0;
}

/** Gives the height at each place of a line in turn, keeping to the floor that it is on. */
export function follower(set: SetEntry, start: number): (x: number, z: number) => number {
  const terrain = terrainOf(set);
  const reach = Math.max(set.step, 0.7 * set.headroom);
  let y = start;
  return (x, z) => {
    const found = terrain.floorBetween(x, z, y - reach, y + reach);
    if (!Number.isNaN(found)) y = found;
    return y;
  };
}
