import { GUIDING, STILL, WAITING, WALKING } from './constants.kernel';
import { agents, world } from './given.kernel';
import { higher, lower } from './maths.kernel';
import { troopOf } from './tables.kernel';

// The questions that methods ask about agents, as in agents.ts, neighbours.ts and world.ts.

export function isPresent(state: i32): bool {
  return state >= WAITING;
}

export function isSimulated(state: i32): bool {
  return state >= GUIDING || (state >= WAITING && state < STILL);
}

export function isStanding(state: i32): bool {
  return state >= WAITING && state <= STILL;
}

export function isUnderWay(state: i32): bool {
  return state >= WALKING;
}

export function isMakingWay(i: i32): bool {
  return agents.asideX[i] !== 0 || agents.asideZ[i] !== 0;
}

export function asserts(i: i32): bool {
  return troopOf(i).asserts !== 0;
}

export function shareFloor(i: i32, j: i32): bool {
  if (world.unevenness === Infinity) return true;
  const rise = agents.y[j] - agents.y[i];
  if (abs(rise) <= world.unevenness) return true;
  const dx = agents.x[j] - agents.x[i];
  const dz = agents.z[j] - agents.z[i];
  const own = agents.slopeX[i] * dx + agents.slopeZ[i] * dz;
  const theirs = agents.slopeX[j] * dx + agents.slopeZ[j] * dz;
  return (
    rise <= higher(0, higher(own, theirs)) + world.unevenness && rise >= lower(0, lower(own, theirs)) - world.unevenness
  );
}
