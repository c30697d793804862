import { length } from '../../geometry/portable.ts';
import { OVERRUN } from '../../ground/route.ts';
import { type Spot, stationAt } from '../../sketch/lane.ts';
import { type Course, lanePoint } from './course.ts';
import type { Roadmap } from './roadmap.ts';

/** A point to make for, and the progress that reaching it is worth. */
export interface Goal extends Spot {
  progress: number;
}

/** Metres between the points at which a lane is tested. */
export const PROBE = 0.5;
/** A metre of lane is worth this much of a detour: the cosine of the angle at which walkers leave and rejoin it. */
const LANE_WORTH = 0.85;
/** A lane that has turned further than this cosine is a bend that the animator drew, and no detour cuts it off. */
const STRAIGHT_ENOUGH = 0.6;

/**
 * Slides one end of a detour along its lane, forward (`way` 1) or back (-1), to where the way from its other end,
 * `fixed`, meets the lane at a shallow angle. That keeps walkers out of hollows, and from turning at the last moment.
 */
export function slide(course: Course, map: Roadmap, lane: number, fixed: Spot, end: Goal, way: number, limit: number) {
  const { flow } = course;
  const origin = end.progress;
  const first = stationAt(flow, origin);
  let least = map.findWay(fixed, end);
  const range = Math.min(2 * (least - length(end.x - fixed.x, end.z - fixed.z)) + 4, way * (limit - origin));
  const spot = { x: 0, z: 0 };
  for (let metres = 0; metres < range; ) {
    metres = Math.min(range, 1.4 * metres + 1);
    const k = stationAt(flow, origin + way * metres);
    if (flow.tangentX[k] * flow.tangentX[first] + flow.tangentZ[k] * flow.tangentZ[first] < STRAIGHT_ENOUGH) return;
    lanePoint(course, origin + way * metres, lane, spot);
    if (!map.isFree(spot)) continue;
    const cost = map.findWay(fixed, spot, least + LANE_WORTH * metres) - LANE_WORTH * metres;
    if (cost >= least) continue;
    least = cost;
    Object.assign(end, spot, { progress: origin + way * metres });
  }
}

/** Where a lane whose own end is out of reach may finish instead. */
function otherFinish(course: Course, map: Roadmap, lane: number, from: Spot): Goal | undefined {
  const { length: end, rails, x, z } = course.flow;
  map.touched?.mark(from.x, from.z, from.x, from.z, Infinity);
  const lanes = Array.from({ length: 9 }, (_, i) => (i / 8) * (rails.length - 1));
  lanes.sort((a, b) => Math.abs(a - lane) - Math.abs(b - lane));
  const insideRound = Math.max(
    0,
    -map.obstacles.clearance({ x: x[x.length - 1], y: course.ground?.levels.at(-1), z: z[z.length - 1] }, 0),
  );
  const rounds = map.obstacles.outlines.filter(({ radius }) => insideRound > 0 && radius >= insideRound);
  const farthestBack = OVERRUN + 2 * rounds.reduce((most, { radius }) => Math.max(most, radius), 0);
  const spot = { x: 0, z: 0 };
  for (let back = 0; back <= Math.min(end, farthestBack); back += 0.3) {
    for (const other of lanes) {
      lanePoint(course, end - back, other, spot);
      if (map.isFree(spot) && map.findWay(from, spot) < Infinity) {
        return { ...spot, progress: end };
      }
    }
  }
  return undefined;
}

/** Where one at `from` can rejoin a lane at or after `progress`; undefined if there is no way. */
export function findRejoin(course: Course, map: Roadmap, lane: number, from: Spot, progress: number): Goal | undefined {
  const end = course.flow.length;
  const goal = { x: 0, z: 0, progress: Math.min(progress, end) };
  let shutOut: Spot | undefined;
  for (; ; goal.progress = Math.min(end, goal.progress + PROBE)) {
    lanePoint(course, goal.progress, lane, goal);
    // What can be seen from a place that cannot be reached cannot be reached either.
    if (map.isFree(goal)) {
      const known = shutOut && map.sees(shutOut, goal);
      if (!known && map.findWay(from, goal) < Infinity) break;
      shutOut = { ...goal };
    }
    if (goal.progress === end) return otherFinish(course, map, lane, from);
  }
  slide(course, map, lane, from, goal, 1, end);
  return goal;
}
