import { length } from '../../geometry/portable.ts';
import { stationAt } from '../../sketch/lane.ts';
import { GATHERING, GONE, RESTING, STRANDED, WAITING, WALKING } from '../agents.ts';
import { STEP } from '../clock.ts';
import { detourToGo, seesGoal } from '../route/detour.ts';
import type { Troop } from '../troop.ts';
import type { World } from '../world.ts';

/** Metres from its place within which an agent has reached it. */
const THERE = 0.3;
/** Seconds of being held up after which one who gathers stands where it is, near its place and far from it. */
const GIVE_UP_NEAR = 0.5;
const GIVE_UP_FAR = 4;
/** Metres outside the band within which crossing the end is leaving. */
const EXIT_MARGIN = 1;

function hasReachedExit(world: World, troop: Troop, i: number): boolean {
  const { agents, detours } = world;
  const { flow, left, right } = troop.course;
  if (detours.active[i]) {
    return detours.goalProgress[i] >= flow.length && seesGoal(world, i) && detourToGo(world, troop, i) < 2 * THERE;
  }
  if (agents.progress[i] < flow.length) return false;
  const k = stationAt(flow, flow.length);
  const offset = (agents.z[i] - flow.z[k]) * flow.tangentX[k] - (agents.x[i] - flow.x[k]) * flow.tangentZ[k];
  return offset > left[k] - EXIT_MARGIN && offset < right[k] + EXIT_MARGIN;
}

function hasGathered(world: World, troop: Troop, i: number): boolean {
  const { agents } = world;
  const toGo = world.detours.active[i] ? detourToGo(world, troop, i) : 0;
  if (toGo < THERE) return true;
  const { x, z } = troop.gathering?.centre ?? { x: agents.x[i], z: agents.z[i] };
  const isAmongOthers = length(agents.x[i] - x, agents.z[i] - z) < (troop.gathering?.reach ?? 0) + 1;
  return agents.stall[i] > (toGo < 4 * THERE ? GIVE_UP_NEAR : isAmongOthers ? GIVE_UP_FAR : Infinity);
}

function hasNoWayOn({ agents, detours, step }: World, troop: Troop, i: number): boolean {
  if (agents.stall[i] < 1) return false;
  if (step < detours.baffledUntil[i]) return agents.stall[i] > 8;
  const { deadEnd } = troop.planOf(agents.lane[i]);
  return deadEnd !== undefined && agents.progress[i] > deadEnd.progress - 3 - Math.sqrt(troop.crowd.count);
}

/** Changes of state: setting off, leaving, coming to rest, and giving up at a dead end. */
export function arrive(world: World): void {
  const { agents, troops, step } = world;
  const { state } = agents;
  for (let i = world.from; i < world.to; i++) {
    const troop = troops[agents.troop[i]];
    if (state[i] === WAITING && step * STEP >= agents.setOff[i]) {
      state[i] = WALKING;
      agents.gainedAt[i] = step;
    } else if (state[i] === GATHERING && hasGathered(world, troop, i)) {
      state[i] = RESTING;
      agents.arrived[i] = agents.gainedAt[i] = step + 1;
    } else if (state[i] === WALKING && troop.crowd.arrival === 'leave' && hasReachedExit(world, troop, i)) {
      state[i] = GONE;
      agents.arrived[i] = agents.left[i] = agents.gainedAt[i] = step + 1;
    } else if (state[i] === WALKING && hasNoWayOn(world, troop, i)) {
      state[i] = STRANDED;
    }
  }
}
