import { BoxTree } from '../../geometry/box-tree.ts';
import { encloses, type Pair } from '../../geometry/polyline.ts';
import { isRoom } from '../../scene/standing.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { Obstacles } from './obstacles.ts';
import type { Outline } from './outline.ts';

const isClosed = ({ points }: Outline): boolean =>
  points.length > 3 && points[0][0] === points[points.length - 1][0] && points[0][1] === points[points.length - 1][1];

function boxOf({ points }: Outline): number[] {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, z] of points)
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], z), Math.max(box[2], x), Math.max(box[3], z));
  return box;
}

/** Tells whether a spot is inside a closed wall that is solid to a crowd. `homes` tell which are its rooms. */
export function solidsAmong({ outlines, floor }: Obstacles, homes: readonly Pair[]): (spot: Spot) => boolean {
  const solids = outlines.filter((outline) => !outline.isEdge && isClosed(outline) && !isRoom(outline.points, homes));
  const tree = new BoxTree(Float64Array.from(solids.flatMap(boxOf)));
  return (spot) => {
    const holdsSpot = (n: number): boolean => {
      const { points, levels } = solids[n];
      const isElsewhere = floor && levels && Math.abs(floor.levelNear(spot, spot.y) - levels[0]) > floor.sameFloor;
      return !isElsewhere && encloses(points, spot.x, spot.z);
    };
    return solids.length > 0 && tree.search(spot.x, spot.z, spot.x, spot.z, 0, holdsSpot) < 0;
  };
}
