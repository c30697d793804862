import { length } from '../../geometry/portable.ts';
import { drift, substream } from '../../geometry/random.ts';
import { Vector } from '../../geometry/vector.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { STEP, STEPS_PER_SECOND } from '../clock.ts';
import { lanePoint } from '../space/course.ts';
import { detourToGo, glanceAlongDetour, seesGoal, startDetour } from '../space/detour.ts';
import { aimAlongLane, aimDistance } from '../space/lanes.ts';
import { findRejoin } from '../space/rejoin.ts';
import type { Way } from '../space/way.ts';
import { GATHERING, isUnderWay, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { isInStream } from '../steer/keep-right.ts';
import type { Method, World } from '../world.ts';
import { wayOf } from '../world.ts';

/** Seconds for an agent's wander, and for its changes of speed, to take a new value. */
const WANDER_PERIOD = 6;
const MOOD_PERIOD = 7;
/** Metres from where it rejoins its lane at which a walker is back on it. */
const REJOIN_REACH = 1.2;
/** The share of the way to the lane that it stands in which one who is held up goes at each glance. */
const SETTLING = 0.2;
const LOST_STEPS = 4 * STEPS_PER_SECOND;
const BAFFLED_STEPS = 3 * STEPS_PER_SECOND;
/** Metres that count as getting on. */
const GAIN = 0.3;
/** Metres. One in a stream has left its lane, and need not go round what is this small and stands on that. */
const SHORT_DETOUR = 10;

const spot = new Vector();

/** The lane that a walker finds itself in, if any. */
function laneUnderfoot({ agents }: World, way: Way, i: number): number | undefined {
  const { flow, left, right } = way.course;
  const k = stationAt(flow, agents.progress[i]);
  const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
  if (right[k] - left[k] < agents.radius[i] || offset < left[k] || offset > right[k]) return undefined;
  return way.laneAt(k, (offset - left[k]) / (right[k] - left[k]));
}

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
  while (detours.planned[i] < planned.length && planned[detours.planned[i]].from.progress <= agents.progress[i] + 0.5) {
    const { from, to } = planned[detours.planned[i]++];
    if (to.progress <= agents.progress[i]) continue;
    if (isInStream(world, i) && to.progress - from.progress < SHORT_DETOUR) continue;
    lanePoint(way.course, to.progress, agents.lane[i], spot);
    if (!way.roadmap.sees(to.x, to.z, spot.x, spot.z)) Object.assign(spot, { x: to.x, z: to.z });
    if (beginDetour(world, way, i, to.progress)) return true;
  }
  return false;
}

/** One who has been pushed out of sight of its lane finds its own way back. */
function regainLane(world: World, way: Way, i: number): void {
  const { agents, detours } = world;
  const { course, roadmap } = way;
  const ahead = Math.min(agents.progress[i] + aimDistance(agents.cruise[i]), course.flow.length);
  const { deadEnd } = way.planOf(agents.lane[i]);
  if (world.step < detours.baffledUntil[i] || (deadEnd && ahead >= deadEnd.progress)) return;
  aimAlongLane(world, way, i, ahead, spot);
  if (length(spot.x - agents.x[i], spot.z - agents.z[i]) < world.nearWalls.room[i]) return;
  if (roadmap.sees(agents.x[i], agents.z[i], spot.x, spot.z)) return;
  const lane = (isInStream(world, i) ? laneUnderfoot(world, way, i) : undefined) ?? agents.lane[i];
  const goal = findRejoin(course, roadmap, lane, { x: agents.x[i], z: agents.z[i] }, Math.max(0, ahead));
  if (goal) Object.assign(spot, { x: goal.x, z: goal.z });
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

/** One who is held up takes the lane that it finds itself in, rather than cross a queue to get back to its own. */
function settleIntoLane(world: World, way: Way, i: number): void {
  const { lane } = world.agents;
  lane[i] += SETTLING * ((laneUnderfoot(world, way, i) ?? lane[i]) - lane[i]);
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

/** Where each walker strays to, whether its way is clear, and whether it is getting on. */
function checkWays(world: World): void {
  const { agents } = world;
  const time = world.step * STEP;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    const way = wayOf(world, i);
    const stream = agents.stream[i];
    // The stream's low bits put each agent's turning points at times of its own.
    const ownTime = time + (stream & 255) / 16;
    agents.wander[i] = drift(substream(stream, DRAW.wander), ownTime / WANDER_PERIOD);
    agents.mood[i] = drift(substream(stream, DRAW.mood), ownTime / MOOD_PERIOD);
    if (way.roadmap.obstacles.count > 0) findWayOn(world, way, i);
    if (agents.stall[i] > 0.5 && agents.sideShift[i] === 0 && !world.detours.active[i]) settleIntoLane(world, way, i);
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
