import { GUIDING, STILL, WAITING, WALKING } from './constants.kernel';
import { agents, troops, world } from './given.kernel';
import { higher, lower } from './maths.kernel';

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
  return troops.asserts[agents.troop[i]] !== 0;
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

/** Routes within about 70° of each other lead the same way, however their walkers face in a crush at a door. */
export function goSameWay(i: i32, j: i32): bool {
  return agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] > 0.35;
}

/**
 * Positive if j is ahead of i, and then exactly as negative for i ahead of j, so that of two only one ever waits. Whoever is
 * nearer to the point between their aims is ahead, which also orders two who come at a door from either side.
 */
export function leadOf(j: i32, i: i32): f64 {
  const own = agents.toAim[i];
  const theirs = agents.toAim[j];
  return (
    (agents.x[j] - agents.x[i]) * (agents.pullX[i] * own + agents.pullX[j] * theirs) +
    (agents.z[j] - agents.z[i]) * (agents.pullZ[i] * own + agents.pullZ[j] * theirs)
  );
}
