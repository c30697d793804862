import { atan2, cos, sin, TAU, wrapAngle } from '../../geometry/portable.ts';
import type { Route } from '../../ground/route.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { Obstacles } from './obstacles.ts';
import type { Outline } from './outline.ts';

/** A place just off an obstacle where a shortest path may bend. */
export interface Corner extends Spot {
  /** The unit direction away from the obstacle. */
  outX: number;
  outZ: number;
  /** A path that grazes the obstacle here leans toward or away from it by at most this sine. */
  lean: number;
}

/** Radians of arc that one corner stands for, and metres by which it may stand off a true arc. */
const WIDEST_ARC = TAU / 8;
const MOST_STANDOFF = 0.06;
/** Metres; keeps the line between two corners clear in spite of rounding. */
const SLACK = 0.002;

/** Corners whose polygon just contains an arc round a point, from the direction `from` through the angle `sweep`. */
function arcCorners({ points, levels }: Outline, index: number, radius: number, from: number, sweep: number): Corner[] {
  const [x, z] = points[index];
  const widest = Math.min(WIDEST_ARC, 2 * Math.sqrt((2 * MOST_STANDOFF) / radius));
  const count = Math.ceil(Math.abs(sweep) / widest - 1e-9);
  const half = Math.abs(sweep) / count / 2;
  const distance = (radius + SLACK) / cos(half);
  return Array.from({ length: count }, (_, i) => {
    const angle = from + (sweep * (i + 0.5)) / count;
    const [outX, outZ] = [cos(angle), sin(angle)];
    return { x: x + distance * outX, y: levels?.[index], z: z + distance * outZ, outX, outZ, lean: sin(half) + 0.02 };
  });
}

function outlineCorners(outline: Outline, bodyRadius: number): Corner[] {
  const { points, radius: thickness } = outline;
  const radius = thickness + bodyRadius;
  if (points.length === 1) return arcCorners(outline, 0, radius, 0, TAU);
  const last = points.length - 1;
  const closed = points[0][0] === points[last][0] && points[0][1] === points[last][1];
  const heading = (i: number): number => atan2(points[i + 1][1] - points[i][1], points[i + 1][0] - points[i][0]);
  return points.flatMap((_, i) => {
    if (i === last) return closed ? [] : arcCorners(outline, i, radius, heading(i - 1) - Math.PI / 2, Math.PI);
    if (i === 0 && !closed) return arcCorners(outline, i, radius, heading(0) + Math.PI / 2, Math.PI);
    const before = heading(i === 0 ? last - 1 : i - 1);
    const turn = wrapAngle(heading(i) - before);
    // Only the outside of a bend can be walked round.
    return arcCorners(outline, i, radius, before - (Math.sign(turn) * Math.PI) / 2, turn);
  });
}

/** Stations between waypoints, and the metres that the floor must rise or fall over them. */
const [WAYPOINT_STATIONS, WAYPOINT_RISE] = [2, 0.1];
/** Square metres between two such stretches, end to end, on a bend of 3 m radius. */
const WINDING = 0.04;

/**
 * By the newel of a spiral, an edge drops a storey in a hand's breadth, and its corners may not see each other. So where a
 * route winds up or down, its own points are corners too, which lead off in any direction.
 */
function waypointsOn({ line: { x, z }, levels }: Route): Corner[] {
  const corners: Corner[] = [];
  for (let k = WAYPOINT_STATIONS; k < levels.length; k += WAYPOINT_STATIONS) {
    const [before, after] = [k - WAYPOINT_STATIONS, Math.min(k + WAYPOINT_STATIONS, levels.length - 1)];
    const isSteep = Math.abs(levels[after] - levels[before]) > 2 * WAYPOINT_RISE;
    const turn = (x[k] - x[before]) * (z[after] - z[k]) - (z[k] - z[before]) * (x[after] - x[k]);
    if (isSteep && Math.abs(turn) > WINDING)
      corners.push({ x: x[k], y: levels[k], z: z[k], outX: 0, outZ: 0, lean: 1 });
  }
  return corners;
}

/** Every corner at which a body of this radius has room to stand. */
export function findCorners(obstacles: Obstacles, bodyRadius: number): Corner[] {
  const { floor, outlines } = obstacles;
  const onItsFloors = (corner: Corner): Corner[] => {
    if (!floor) return [corner];
    const isOwn = (y: number): boolean =>
      corner.y === undefined || Math.abs(y - corner.y) <= floor.sameFloor + floor.steepest * bodyRadius;
    return floor.levelsAt(corner).flatMap((y) => (isOwn(y) ? { ...corner, y } : []));
  };
  return outlines
    .flatMap((outline) => outlineCorners(outline, bodyRadius))
    .flatMap(onItsFloors)
    .concat(floor?.isStacked ? floor.routes.flatMap(waypointsOn) : [])
    .filter((corner) => obstacles.isFree(corner, bodyRadius));
}
