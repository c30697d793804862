import { length } from '../../geometry/portable.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { STEP, STEPS_PER_SECOND } from '../clock.ts';
import { detourToGo, seesGoal, startDetour } from '../space/detour.ts';
import { deadEndQueue, type Way } from '../space/way.ts';
import { GATHERING, GONE, NEVER, placeOf, RESTING, STRANDED, WAITING, WALKING } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { keepsPlace, type Method, type World, wayOf } from '../world.ts';

/** Metres from its place within which an agent has reached it. */
const THERE = 0.3;
/** Seconds of being held up after which one who gathers stands where it is, near its place and far from it. */
const GIVE_UP_NEAR = 0.5;
const GIVE_UP_FAR = 4;
/** Metres from its place at which one who made way walks back, and how often it will. */
const FAR_ASIDE = 1.5;
const MOST_RETURNS = 3;
/** Metres outside the band within which crossing the end is leaving. */
const EXIT_MARGIN = 1;

function hasReachedExit(world: World, way: Way, i: number): boolean {
  const { agents, detours } = world;
  const { flow, left, right } = way.course;
  if (detours.active[i]) {
    return detours.goalProgress[i] >= flow.length && seesGoal(world, i) && detourToGo(world, way, i) < 2 * THERE;
  }
  if (agents.progress[i] < flow.length) return false;
  const { storeys } = way.roadmap.obstacles;
  const last = flow.x.length - 1;
  const level = storeys?.follow(placeOf(agents, i), flow.x[last], flow.z[last]) ?? 0;
  if (storeys && Math.abs(level - (way.course.ground?.levels[last] ?? level)) > storeys.sameFloor) return false;
  const k = stationAt(flow, flow.length);
  const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
  return offset > left[k] - EXIT_MARGIN && offset < right[k] + EXIT_MARGIN;
}

function hasGathered(world: World, way: Way, i: number): boolean {
  const { agents } = world;
  const toGo = world.detours.active[i] ? detourToGo(world, way, i) : 0;
  if (toGo < THERE) return true;
  const ground = way.gatheringGround;
  const isAmongOthers = length(agents.x[i] - ground[0], agents.z[i] - ground[1]) < ground[2] + 1;
  if (toGo < 4 * THERE) return agents.stall[i] > GIVE_UP_NEAR;
  return (isAmongOthers || agents.arrived[i] !== NEVER) && agents.stall[i] > GIVE_UP_FAR;
}

/** One who had to step far aside goes back once nobody is walking by. */
function wantsItsPlaceBack(world: World, i: number): boolean {
  const { agents, detours, neighbours, step } = world;
  if (keepsPlace(world, i)) return false;
  const wasMoved = agents.movedAt[i] > agents.gainedAt[i] + STEPS_PER_SECOND;
  if (!wasMoved || step < agents.movedAt[i] + STEPS_PER_SECOND) return false;
  if (length(detours.goalX[i] - agents.x[i], detours.goalZ[i] - agents.z[i]) < FAR_ASIDE) return false;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    if (agents.cruise[neighbours.list[n]] > 0 && agents.troop[neighbours.list[n]] !== agents.troop[i]) return false;
  }
  return true;
}

function hasNoWayOn({ agents, detours, step }: World, way: Way, i: number): boolean {
  if (agents.stall[i] < 1) return false;
  if (step < detours.baffledUntil[i]) return agents.stall[i] > 8;
  const { deadEnd } = way.planOf(agents.lane[i]);
  return deadEnd !== undefined && agents.progress[i] > deadEnd.progress - deadEndQueue(way);
}

/** Changes of state: setting off, leaving, coming to rest, and giving up at a dead end. */
function changeStates(world: World, returns: Int32Array): void {
  const { agents, step } = world;
  const { state } = agents;
  const { goalX, goalY, goalZ } = world.detours;
  for (let i = world.from; i < world.to; i++) {
    const way = wayOf(world, i);
    if (state[i] === WAITING && step * STEP >= agents.setOff[i]) {
      state[i] = WALKING;
      agents.gainedAt[i] = step;
    } else if (state[i] === GATHERING && hasGathered(world, way, i)) {
      state[i] = RESTING;
      // Wherever it has stopped is its place from now on, unless that was drawn.
      if (agents.arrived[i] === NEVER && !way.crowd.endArea)
        [goalX[i], goalY[i], goalZ[i]] = [agents.x[i], agents.y[i], agents.z[i]];
      agents.gainedAt[i] = step + 1;
      if (agents.arrived[i] === NEVER) agents.arrived[i] = step + 1;
    } else if (state[i] === RESTING && returns[i] < MOST_RETURNS && wantsItsPlaceBack(world, i)) {
      returns[i]++;
      const place = { x: goalX[i], y: goalY[i], z: goalZ[i] };
      if (startDetour(world, way, i, place, way.course.flow.length)) state[i] = GATHERING;
      agents.leastToGo[i] = Infinity;
    } else if (state[i] === WALKING && way.crowd.arrival === 'leave' && hasReachedExit(world, way, i)) {
      state[i] = GONE;
      agents.arrived[i] = agents.left[i] = agents.gainedAt[i] = step + 1;
    } else if (state[i] === WALKING && hasNoWayOn(world, way, i)) {
      state[i] = STRANDED;
    }
  }
}

export const arrive: Method = (world) => {
  /** How often each has walked back to its place after making way. */
  const returns = world.memory.ints(world.agents.count);
  return { each: () => changeStates(world, returns) };
};
