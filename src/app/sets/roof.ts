import type { PlacedMesh } from '../../ground/mesh.ts';

/** Metres: the least height of a room, and how far under its ceiling to cut. */
const LOWEST_ROOM = 2;
const CLEARANCE = 0.1;
/** The share of the floor that ceilings must cover for a set to count as indoors. */
const INDOORS = 0.5;

interface Level {
  y: number;
  /** Square metres seen from above; negative for a triangle that faces down. */
  area: number;
}

function levelsOf({ positions, indices }: PlacedMesh): Level[] {
  const levels = Array.from({ length: indices.length / 3 }, (_, triangle) => {
    const [a, b, c] = [0, 1, 2].map((corner) => 3 * indices[3 * triangle + corner]);
    const from = (corner: number, axis: number): number => positions[corner + axis] - positions[a + axis];
    const y = Math.min(positions[a + 1], positions[b + 1], positions[c + 1]);
    return { y, area: (from(b, 2) * from(c, 0) - from(b, 0) * from(c, 2)) / 2 };
  });
  return levels.sort((a, b) => a.y - b.y);
}

const areaOf = (levels: Level[]): number => levels.reduce((sum, { area }) => sum + Math.abs(area), 0);

/** The height by which a tenth of the area has come, so that a pit or a lamp does not count. */
function lowLevelOf(levels: Level[]): number | undefined {
  let left = areaOf(levels) / 10;
  for (const { y, area } of levels) {
    left -= Math.abs(area);
    if (left <= 0) return y;
  }
  return undefined;
}

/** For a set whose floor lies under a roof: the height at which to cut it, so that the views show the floor. */
export function cutUnderRoof(mesh: PlacedMesh): number | undefined {
  const levels = levelsOf(mesh);
  const floors = levels.filter(({ area }) => area > 0);
  const floor = lowLevelOf(floors) ?? Infinity;
  const ceilings = levels.filter(({ y, area }) => area < 0 && y >= floor + LOWEST_ROOM);
  const ceiling = lowLevelOf(ceilings);
  if (ceiling === undefined || areaOf(ceilings) < INDOORS * areaOf(floors.filter(({ y }) => y < ceiling)))
    return undefined;
  return Number((ceiling - CLEARANCE).toFixed(2));
}
