import type { Mesh } from '../../ground/mesh.ts';
import { type Slice, slicesOf, storeysIn } from '../../ground/storeys.ts';

/** Metres: the least height of a room, and how far under its ceiling to cut. */
const LOWEST_ROOM = 2;
const CLEARANCE = 0.1;
/** The share of a floor that must be covered for it to count as indoors. */
const INDOORS = 0.5;
/** Metres under a ceiling, and the square metres of tread there that show stairs going up through it. */
const [LAST_FLIGHT, TREADS] = [1.2, 1];
/** Metres that a roof may be thick. */
const THICKEST = 1.5;

const areaOf = (slices: readonly Slice[], side: 'floor' | 'ceiling'): number =>
  slices.reduce((sum, slice) => sum + slice[side], 0);

/** The height by which a tenth of the ceilings has come, so that a lamp does not count. */
function lowCeiling(slices: readonly Slice[]): number {
  let left = areaOf(slices, 'ceiling') / 10;
  for (const { y, ceiling } of slices) {
    left -= ceiling;
    if (left <= 0) return y;
  }
  return Infinity;
}

/**
 * For a set whose top floor lies under a roof that nobody can get to: the height at which to cut it, so that the views show
 * that floor. A ceiling with no upper side needs no cut, since the views see through it.
 */
export function cutUnderRoof(mesh: Pick<Mesh, 'positions' | 'indices'>): number | undefined {
  const slices = slicesOf(mesh);
  const storeys = storeysIn(slices);
  const above = (height: number): Slice[] => slices.filter(({ y }) => y >= height);
  const top = storeys.findLast(({ level, area }) => areaOf(above(level + LOWEST_ROOM), 'ceiling') >= INDOORS * area);
  if (!top) return undefined;
  const ceiling = lowCeiling(above(top.level + LOWEST_ROOM));
  const hasLid = areaOf(above(ceiling), 'floor') >= INDOORS * top.area;
  const hasStairs = areaOf(above(ceiling - LAST_FLIGHT), 'floor') - areaOf(above(ceiling), 'floor') > TREADS;
  const hidesFloor = storeys.some(({ level }) => level > ceiling + THICKEST);
  return hasLid && !hasStairs && !hidesFloor ? Number((ceiling - CLEARANCE).toFixed(2)) : undefined;
}
