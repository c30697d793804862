import { length } from '../../geometry/portable.ts';
import { Place } from '../../geometry/vector.ts';
import { stationAt } from '../../sketch/lane.ts';
import { STEPS_PER_SECOND } from '../clock.ts';
import { aimAlongLane, aimDistance, lanePoint, setDown } from '../space/course.ts';
import { detourToGo, glanceAlongDetour, seesGoal, startDetour } from '../space/detour.ts';
import { findRejoin } from '../space/rejoin.ts';
import type { Way } from '../space/way.ts';
import { GATHERING, isUnderWay, placeOf, WALKING } from '../state/agents.ts';
import { type Method, type World, wayOf } from '../world.ts';

/** Metres from where it rejoins its lane at which a walker is back on it. */
const REJOIN_REACH = 1.2;
const LOST_STEPS = 4 * STEPS_PER_SECOND;
const BAFFLED_STEPS = 3 * STEPS_PER_SECOND;
/** Metres that count as getting on. */
const GAIN = 0.3;

const spot = new Place();

function beginDetour(world: World, way: Way, i: number, progress: number): boolean {
  const isFurther = progress > world.detours.goalProgress[i] + 1;
  if (!startDetour(world, way, i, spot, progress)) return false;
  // The way round is longer than the lane, and walking it is still getting on.
  if (isFurther) world.agents.leastToGo[i] = Infinity;
  return true;
}

function takePlannedDetour(world: World, way: Way, i: number): boolean {
  const { agents, detours } = world;
  const planned = way.planOf(agents.lane[i]).detours;
  for (let n = 0; n < planned.length && planned[n].from.progress <= agents.progress[i] + 0.5; n++) {
    const { to } = planned[n];
    if (to.progress <= Math.max(agents.progress[i], detours.plannedTo[i])) continue;
    detours.plannedTo[i] = to.progress + REJOIN_REACH;
    lanePoint(way.course, to.progress, agents.lane[i], spot);
    if (!way.roadmap.sees(to, spot)) spot.set(to.x, to.y ?? 0, to.z);
    if (beginDetour(world, way, i, to.progress)) return true;
  }
  return false;
}

/** One who has been pushed out of sight of its lane finds its own way back. */
function regainLane(world: World, way: Way, i: number): void {
  const { agents, detours } = world;
  const { course, roadmap } = way;
  const ahead = Math.min(agents.progress[i] + aimDistance(agents, i), course.flow.length);
  const { deadEnd } = way.planOf(agents.lane[i]);
  if (world.step < detours.baffledUntil[i] || (deadEnd && ahead >= deadEnd.progress)) return;
  aimAlongLane(world.agents, way.course, i, ahead, spot);
  const { storeys } = roadmap.obstacles;
  const level = storeys && course.ground?.levels[stationAt(course.flow, ahead)];
  const isOnItsFloor = !storeys || Math.abs((level ?? 0) - agents.y[i]) < storeys.sameFloor;
  if (isOnItsFloor && length(spot.x - agents.x[i], spot.z - agents.z[i]) < world.nearWalls.room[i]) return;
  if (storeys) setDown(course, ahead, spot);
  if (roadmap.sees(placeOf(agents, i), spot)) return;
  const goal = findRejoin(course, roadmap, agents.lane[i], { ...placeOf(agents, i) }, Math.max(0, ahead));
  if (goal) spot.set(goal.x, goal.y ?? 0, goal.z);
  if (!goal || !beginDetour(world, way, i, goal.progress)) detours.baffledUntil[i] = world.step + BAFFLED_STEPS;
}

function hasRejoined(world: World, { course: { flow } }: Way, i: number): boolean {
  const { agents, detours } = world;
  if (!seesGoal(world, i) || detours.goalProgress[i] >= flow.length) return false;
  const dx = detours.goalX[i] - agents.x[i];
  const dz = detours.goalZ[i] - agents.z[i];
  const k = stationAt(flow, detours.goalProgress[i]);
  const isAbreast = dx * flow.tangentX[k] + dz * flow.tangentZ[k] < REJOIN_REACH;
  return length(dx, dz) < (isAbreast ? REJOIN_REACH + flow.width[k] / 2 : REJOIN_REACH);
}

function findWayOn(world: World, way: Way, i: number): void {
  const { agents, detours } = world;
  if (detours.active[i] && !glanceAlongDetour(world, way, i)) detours.active[i] = 0;
  if (agents.state[i] === GATHERING) return;
  if (detours.active[i] && hasRejoined(world, way, i)) {
    detours.active[i] = 0;
    agents.progress[i] = Math.max(agents.progress[i], detours.goalProgress[i] - REJOIN_REACH);
  }
  if (!detours.active[i] && !takePlannedDetour(world, way, i)) regainLane(world, way, i);
}

function noteProgress(world: World, way: Way, i: number): void {
  const { agents, detours } = world;
  let reached = agents.progress[i];
  if (detours.active[i]) {
    reached = detours.goalProgress[i] - detourToGo(world, way, i);
    if (agents.state[i] === WALKING) agents.progress[i] = Math.max(agents.progress[i], reached - REJOIN_REACH);
  }
  const toGo = way.course.flow.length - reached;
  if (!(toGo <= agents.leastToGo[i] - GAIN)) return;
  agents.leastToGo[i] = toGo;
  agents.gainedAt[i] = world.step;
}

/** Whether each walker's way is clear, and whether it is getting on. */
function checkWays(world: World): void {
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    const way = wayOf(world, i);
    if (way.roadmap.obstacles.count > 0) findWayOn(world, way, i);
    // On a knot of a stroke one can walk about without ever crossing the next station. Then the aim moves on by itself.
    const isLost =
      world.step - agents.gainedAt[i] > LOST_STEPS &&
      agents.stall[i] === 0 &&
      agents.progress[i] > 0 &&
      agents.progress[i] < way.course.flow.length;
    if (isLost && !world.detours.active[i] && world.step >= world.detours.baffledUntil[i] && !agents.queued[i])
      agents.progress[i] += GAIN / 2;
    noteProgress(world, way, i);
  }
}

export const findWays: Method = () => ({ atGlances: true, each: checkWays });
