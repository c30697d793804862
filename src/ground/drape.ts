import type { Obstacle } from '../scene/schema/obstacle.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { placedMesh } from './mesh.ts';
import { terrainOf } from './terrain.ts';

// Quick heights for what the views draw on a set. The bake's own come from `floorOf`.

/** The heights at which there is room to stand at a place, from the lowest. */
export function floorsAt(set: SetEntry, x: number, z: number): number[] {
  const all = terrainOf(set).faces(x, z);
  const isRoomy = (y: number): boolean => !all.some((face) => face.y > y + set.step && face.y < y + set.headroom);
  const floors = all.filter(({ y, gentle }) => gentle && isRoomy(y));
  const facingUp = floors.filter(({ facesUp }) => facesUp);
  const heights = (facingUp.length > 0 ? facingUp : floors).map(({ y }) => y);
  return heights.filter((y, i) => !(heights[i + 1] - y <= set.step));
}

/** The floor at a place that is nearest to `level`, or the lowest; off the set, the level of the ground round it. */
export function floorAt(set: SetEntry, x: number, z: number, level?: number): number {
  const heights = floorsAt(set, x, z);
  if (level !== undefined) heights.sort((a, b) => Math.abs(a - level) - Math.abs(b - level));
  const lowest = placedMesh(set).min[1];
  return heights[0] ?? level ?? (lowest < -set.step ? lowest : 0);
}

export const lowestFloor = (set: SetEntry, x: number, z: number): number => floorAt(set, x, z);

/** The height of the foot of a round obstacle's middle, or of a wall's first point. */
export function footOf(set: SetEntry | undefined, obstacle: Obstacle): number {
  const [x, z] = obstacle.kind === 'circle' ? obstacle.center : obstacle.points[0];
  if (!set) return 0;
  const y = floorAt(set, x, z, obstacle.level);
  return Math.abs(y - (obstacle.level ?? y)) < set.headroom / 2 ? y : (obstacle.level as number);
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
