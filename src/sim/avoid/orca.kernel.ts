import { addPlane, foundX, foundZ, planeCount, solve } from '../space/half-planes.kernel';
import { beginWithWalls, comfortableAcceleration } from '../space/near-walls.kernel';
import { asserts, goSameWay, isMakingWay, isSimulated, isUnderWay, leadOf } from '../state/agents.kernel';
import { MOST_NEIGHBOURS, STEP } from '../state/constants.kernel';
import { agents, nearWalls, neighbours, troops, world } from '../state/given.kernel';
import { clamp, higher, length, lerp, ramp, square } from '../state/maths.kernel';

// Optimal reciprocal collision avoidance (van den Berg, Guy, Lin and Manocha).

/** Metres added between bodies, so that a late reaction is still no touch. */
const MARGIN = 0.015;
/** Those who move together need only this share of the horizon; with all of it, no queue could merge. */
const COMPANION_HORIZON = 0.15;
/** m/s of relative speed under which two move together. */
const IN_STEP = 0.3;
/** Seconds in which two who already touch mean to be apart. */
const PARTING_TIME = 0.4;
/** The share of the avoiding that an asserter takes on against a yielder. */
const ASSERTER_SHARE = 0.2;
/** The share that one takes on who is clearly behind another, and the lead, by `leadOf`, that is clear. */
const FOLLOWER_SHARE = 0.95;
const CLEAR_LEAD = 0.3;
/** m/s by which two agents' relative velocity can change in a step. */
const MOST_CHANGE = 0.7;
/** The most that avoiding may ask of legs, as a multiple of a comfortable acceleration. */
const EMERGENCY = 1.5;

/** m/s under which one at a wall, with nobody to wait for, is pinned there. */
const PINNED = 0.5;

function moves(i: i32): bool {
  return isUnderWay(agents.state[i]) || (agents.cruise[i] > 0 && isSimulated(agents.state[i])) || isMakingWay(i);
}

/** One who stands, or is locked, does not do its half. */
function shareOfAvoiding(i: i32, j: i32): f64 {
  if (!moves(j)) return 1;
  if (asserts(i) !== asserts(j)) return asserts(i) ? ASSERTER_SHARE : 1 - ASSERTER_SHARE;
  return goSameWay(i, j) ? 0.5 + (FOLLOWER_SHARE - 0.5) * clamp(leadOf(j, i) / CLEAR_LEAD, -1, 1) : 0.5;
}

/** Adds the half-plane that keeps i's share of the relative velocity out of the cone of collisions with j. */
function heed(i: i32, j: i32): void {
  const dx = agents.x[j] - agents.x[i];
  const dz = agents.z[j] - agents.z[i];
  const closingX = agents.velocityX[i] - agents.velocityX[j];
  const closingZ = agents.velocityZ[i] - agents.velocityZ[j];
  const bodies = agents.radius[i] + agents.radius[j] + MARGIN;
  const squared = dx * dx + dz * dz;
  const closing = length(closingX, closingZ);
  const seconds = world.horizon * lerp(COMPANION_HORIZON, 1, ramp(closing, IN_STEP, IN_STEP + 1));
  const distance = sqrt(squared);
  // Most neighbours are too far off, or pass too wide, for any velocity within a step's reach to meet them in time.
  const toward = (dx * closingX + dz * closingZ) / distance;
  if (distance > bodies + higher(0, toward + MOST_CHANGE) * seconds || squared === 0) return;
  if (toward > 0 && abs(dx * closingZ - dz * closingX) > bodies * closing + MOST_CHANGE * (distance + bodies)) return;
  const perHorizon = 1 / seconds;
  let normalX: f64;
  let normalZ: f64;
  // How far along the normal the relative velocity must change to reach the cone's boundary.
  let change: f64;
  const fromCapX = closingX - dx * perHorizon;
  const fromCapZ = closingZ - dz * perHorizon;
  const capSquared = fromCapX * fromCapX + fromCapZ * fromCapZ;
  const towardCap = fromCapX * dx + fromCapZ * dz;
  if (squared <= bodies * bodies) {
    normalX = -dx / distance;
    normalZ = -dz / distance;
    change = (bodies - distance) / PARTING_TIME - closingX * normalX - closingZ * normalZ;
  } else if (towardCap < 0 && towardCap * towardCap > bodies * bodies * capSquared) {
    const fromCap = sqrt(capSquared);
    normalX = fromCapX / fromCap;
    normalZ = fromCapZ / fromCap;
    change = bodies * perHorizon - fromCap;
  } else {
    const leg = sqrt(squared - bodies * bodies) * (dx * closingZ - dz * closingX >= 0 ? 1.0 : -1.0);
    normalX = (-dz * leg - dx * bodies) / squared;
    normalZ = (dx * leg - dz * bodies) / squared;
    change = -closingX * normalX - closingZ * normalZ;
  }
  const own = agents.velocityX[i] * normalX + agents.velocityZ[i] * normalZ;
  // Spare room is shared evenly whoever would do the avoiding, so that the two never use the same room twice.
  addPlane(normalX, normalZ, own + change * (change > 0 || !moves(j) ? shareOfAvoiding(i, j) : 0.5));
}

/** Passes over those who move together with agent i at a safe distance, as most neighbours do. */
function heedNeighbours(i: i32): void {
  // The head of a queue, pinned at a door by those behind, shoulders past them.
  const squeezes =
    !agents.queued[i] && nearWalls.count[i] > 0 && length(agents.velocityX[i], agents.velocityZ[i]) < PINNED;
  const ownX = agents.x[i];
  const ownZ = agents.z[i];
  const ownVelocityX = agents.velocityX[i];
  const ownVelocityZ = agents.velocityZ[i];
  const safe = agents.radius[i] + MARGIN + (IN_STEP + MOST_CHANGE) * world.horizon * COMPANION_HORIZON;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    if (squeezes && isUnderWay(agents.state[j]) && goSameWay(i, j) && leadOf(i, j) > 0) continue;
    const isInStep =
      square(ownVelocityX - agents.velocityX[j]) + square(ownVelocityZ - agents.velocityZ[j]) < IN_STEP * IN_STEP;
    if (!isInStep || square(agents.x[j] - ownX) + square(agents.z[j] - ownZ) <= square(safe + agents.radius[j]))
      heed(i, j);
  }
}

export function avoidByOrca(from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    if (!isSimulated(agents.state[i])) continue;
    beginWithWalls(i);
    const firm = planeCount;
    if (moves(i)) heedNeighbours(i);
    solve(agents.wishX[i], agents.wishZ[i], agents.topSpeed[i], firm);
    const changeX = foundX - agents.velocityX[i];
    const changeZ = foundZ - agents.velocityZ[i];
    const legs = comfortableAcceleration(0.8 * higher(agents.cruise[i], troops.meanSpeed[agents.troop[i]]));
    const most = STEP * EMERGENCY * legs;
    const share = most / higher(most, length(changeX, changeZ));
    agents.chosenX[i] = agents.velocityX[i] + share * changeX;
    agents.chosenZ[i] = agents.velocityZ[i] + share * changeZ;
  }
}
