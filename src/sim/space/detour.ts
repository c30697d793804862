import { squaredGap } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { Place } from '../../geometry/vector.ts';
import { type Spot, stationAt } from '../../sketch/lane.ts';
import { type Agents, placeOf } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import type { Memory } from '../state/memory.ts';
import type { NearWalls } from './near-walls.ts';
import type { Way } from './way.ts';

/** Corners remembered; a longer way is found again when they run out. */
export const MOST_CORNERS = 8;
/** Metres from a waypoint at which a walker looks to the next. */
const WAYPOINT_REACH = 0.9;
/** Metres off a corner that even the tightest walker keeps, where there is room. */
const LEAST_BERTH = 0.2;

/** The share of the way to a passage's middle that a walker swings out, so that two can pass it abreast. */
const OWN_SIDE = 0.4;

/** The way that each agent is taking to a goal off its lane. */
export function createDetours(count: number, memory: Memory) {
  return {
    active: memory.ints(count),
    goalX: memory.floats(count),
    goalY: memory.floats(count),
    goalZ: memory.floats(count),
    goalProgress: memory.floats(count),
    /** The corners ahead, from `MOST_CORNERS * slot` on, and the metres from each to the goal. */
    corners: memory.ints(count * MOST_CORNERS),
    beyond: memory.floats(count * MOST_CORNERS),
    cornerCount: memory.ints(count),
    nextCorner: memory.ints(count),
    /** Metres by which it swings wide of corners, so that a crowd does not round them in single file. */
    berth: memory.floats(count),
    /** The point that it walks toward until its next glance. */
    aimX: memory.floats(count),
    aimZ: memory.floats(count),
    /** Metres along the route up to which it has taken the planned detours. */
    plannedTo: memory.floats(count),
    /** The step until which it does not search again, after finding no way. */
    baffledUntil: memory.ints(count),
  };
}

export type Detours = ReturnType<typeof createDetours>;

interface Walkers {
  agents: Agents;
  detours: Detours;
  nearWalls: NearWalls;
}

const aim = new Place();

/** Finds the way to the agent's goal, and says whether there is one. */
function replan({ agents, detours }: Walkers, { roadmap, course }: Way, i: number): boolean {
  const [x, z, goalX, goalZ] = [agents.x[i], agents.z[i], detours.goalX[i], detours.goalZ[i]];
  let metres = roadmap.findWay(placeOf(agents, i), aim.set(goalX, detours.goalY[i], goalZ));
  if (metres === Infinity) return false;
  let previous: Spot = { x, z };
  let swerve = 0;
  detours.nextCorner[i] = 0;
  detours.cornerCount[i] = Math.min(roadmap.pathCount, MOST_CORNERS);
  for (let n = 0; n < detours.cornerCount[i]; n++) {
    const corner = roadmap.corners[roadmap.path[n]];
    metres -= length(corner.x - previous.x, corner.z - previous.z);
    detours.corners[i * MOST_CORNERS + n] = roadmap.path[n];
    detours.beyond[i * MOST_CORNERS + n] = metres;
    swerve = Math.max(swerve, squaredGap(corner.x - x, corner.z - z, goalX - x, goalZ - z));
    previous = corner;
  }
  const width = course.flow.width[stationAt(course.flow, agents.progress[i])];
  const berth = LEAST_BERTH + 0.6 * Math.min(width, Math.sqrt(swerve)) * draw(agents.stream[i], DRAW.berth);
  detours.berth[i] = detours.active[i] ? Math.max(berth, detours.berth[i]) : berth;
  return true;
}

/** Aims at the nth corner, as wide as the agent likes or else close by, or at the goal; false if it is out of sight. */
function aimAt({ agents, detours }: Walkers, { roadmap }: Way, i: number, n: number): boolean {
  aim.set(detours.goalX[i], detours.goalY[i], detours.goalZ[i]);
  if (n < detours.cornerCount[i]) {
    const index = detours.corners[i * MOST_CORNERS + n];
    const corner = roadmap.corners[index];
    for (
      let berth = Math.min(detours.berth[i], OWN_SIDE * roadmap.berthAt(index));
      ;
      berth = berth > 0.1 ? berth / 3 : 0
    ) {
      aim.set(corner.x + berth * corner.outX, corner.y ?? 0, corner.z + berth * corner.outZ);
      if (roadmap.sees(placeOf(agents, i), aim)) break;
      if (berth === 0) return false;
    }
  } else if (!roadmap.sees(placeOf(agents, i), aim)) {
    return false;
  }
  detours.aimX[i] = aim.x;
  detours.aimZ[i] = aim.z;
  detours.nextCorner[i] = n;
  return true;
}

/** Whether the agent has come up to the corner that it aims at, or been carried past it. */
function isRounding({ agents, detours }: Walkers, { roadmap }: Way, i: number): boolean {
  const n = detours.nextCorner[i];
  const [x, z] = [agents.x[i], agents.z[i]];
  const reach = WAYPOINT_REACH * Math.max(1, 0.6 * agents.cruise[i]);
  if (length(detours.aimX[i] - x, detours.aimZ[i] - z) < reach) return true;
  const corner = roadmap.corners[detours.corners[i * MOST_CORNERS + n]];
  const after = n + 1 < detours.cornerCount[i] ? roadmap.corners[detours.corners[i * MOST_CORNERS + n + 1]] : undefined;
  const onX = (after?.x ?? detours.goalX[i]) - corner.x;
  const onZ = (after?.z ?? detours.goalZ[i]) - corner.z;
  const side = (dx: number, dz: number): number => dx * corner.outZ - dz * corner.outX;
  return side(onX, onZ) * side(x - corner.x, z - corner.z) > 0;
}

/** Looks along the agent's way for the point to walk toward, and says whether there still is a way. */
export function glanceAlongDetour(world: Walkers, way: Way, i: number): boolean {
  const { detours } = world;
  if (!aimAt(world, way, i, detours.nextCorner[i]) && !(replan(world, way, i) && aimAt(world, way, i, 0))) {
    return false;
  }
  while (detours.nextCorner[i] < detours.cornerCount[i] && isRounding(world, way, i)) {
    if (detours.nextCorner[i] === MOST_CORNERS - 1) return replan(world, way, i) && aimAt(world, way, i, 0);
    if (!aimAt(world, way, i, detours.nextCorner[i] + 1)) {
      // From this wide of the corner the next one is hidden, so close in. At a wall there may also be a straighter way by now.
      const isAtAim = length(detours.aimX[i] - world.agents.x[i], detours.aimZ[i] - world.agents.z[i]) < 0.4;
      const berth = detours.berth[i] / (isAtAim ? 2 : 1);
      const hasWay = world.nearWalls.room[i] > WAYPOINT_REACH || replan(world, way, i);
      detours.berth[i] = berth;
      return hasWay && aimAt(world, way, i, detours.nextCorner[i]);
    }
  }
  return true;
}

/** Sends an agent to a goal, and says whether there is a way. */
export function startDetour(world: Walkers, way: Way, i: number, goal: Spot, progress: number): boolean {
  const { detours } = world;
  detours.goalX[i] = goal.x;
  detours.goalY[i] = goal.y ?? way.roadmap.obstacles.floor?.levelNear(goal) ?? 0;
  detours.goalZ[i] = goal.z;
  detours.goalProgress[i] = progress;
  detours.active[i] = 0;
  detours.active[i] = replan(world, way, i) && glanceAlongDetour(world, way, i) ? 1 : 0;
  return detours.active[i] === 1;
}

export const seesGoal = ({ detours }: Walkers, i: number): boolean => detours.nextCorner[i] >= detours.cornerCount[i];

/** Metres left to the goal. */
export function detourToGo(world: Walkers, { roadmap }: Way, i: number): number {
  const { agents, detours } = world;
  if (seesGoal(world, i)) return length(detours.goalX[i] - agents.x[i], detours.goalZ[i] - agents.z[i]);
  const at = i * MOST_CORNERS + detours.nextCorner[i];
  const corner = roadmap.corners[detours.corners[at]];
  return length(corner.x - agents.x[i], corner.z - agents.z[i]) + detours.beyond[at];
}
