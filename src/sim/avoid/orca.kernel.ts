import { addPlane, foundX, foundZ, planeCount, solve } from '../space/half-planes.kernel';
import { beginWithWalls, comfortableAcceleration } from '../space/near-walls.kernel';
import { asserts, isMakingWay, isSimulated, isUnderWay } from '../state/agents.kernel';
import {
  cardOf,
  firstOf,
  firstOn,
  nextCard,
  PLACE,
  RADIUS_AND_AIM,
  secondOf,
  secondOn,
  VELOCITY,
} from '../state/cards.kernel';
import { MOST_NEIGHBOURS, STEP } from '../state/constants.kernel';
import { agents, nearWalls, neighbours, scratch, world } from '../state/given.kernel';
import { clamp, higher, length } from '../state/maths.kernel';
import { and, both, cross, dot, isAbove, keep, minus, or, over, plus, times, unless } from '../state/pairs.kernel';
import { goSameWay, leadOf } from '../state/queue.kernel';
import { troopOf } from '../state/tables.kernel';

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
function heed(i: i32, j: i32, perHorizon: f64): void {
  const dx = agents.x[j] - agents.x[i];
  const dz = agents.z[j] - agents.z[i];
  const closingX = agents.velocityX[i] - agents.velocityX[j];
  const closingZ = agents.velocityZ[i] - agents.velocityZ[j];
  const bodies = agents.radius[i] + agents.radius[j] + MARGIN;
  const squared = dx * dx + dz * dz;
  let normalX: f64;
  let normalZ: f64;
  // How far along the normal the relative velocity must change to reach the cone's boundary.
  let change: f64;
  const fromCapX = closingX - dx * perHorizon;
  const fromCapZ = closingZ - dz * perHorizon;
  const capSquared = fromCapX * fromCapX + fromCapZ * fromCapZ;
  const towardCap = fromCapX * dx + fromCapZ * dz;
  if (squared <= bodies * bodies) {
    const distance = sqrt(squared);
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

/**
 * Puts in `scratch.found` the places in agent i's list of those whom it must heed, and in `scratch.squares` one over the horizon
 * for each place. Most are too far off, or pass too wide, for any velocity within a step's reach to meet them in time.
 */
function findThreats(i: i32): i32 {
  const own = cardOf(i);
  const first = i * MOST_NEIGHBOURS;
  const zero = both(0);
  const change = both(MOST_CHANGE);
  let count = 0;
  for (let n = first, end = n + neighbours.count[i]; n < end; n += 2) {
    const a = cardOf(neighbours.list[n]);
    const b = nextCard(i, n, end);
    const dx = minus(firstOn(a, b, PLACE), firstOf(own, PLACE));
    const dz = minus(secondOn(a, b, PLACE), secondOf(own, PLACE));
    const closingX = minus(firstOf(own, VELOCITY), firstOn(a, b, VELOCITY));
    const closingZ = minus(secondOf(own, VELOCITY), secondOn(a, b, VELOCITY));
    const bodies = plus(plus(firstOf(own, RADIUS_AND_AIM), firstOn(a, b, RADIUS_AND_AIM)), both(MARGIN));
    const distance = f64x2.sqrt(dot(dx, dz, dx, dz));
    const closing = f64x2.sqrt(dot(closingX, closingZ, closingX, closingZ));
    const apart = f64x2.pmax(f64x2.pmin(minus(closing, both(IN_STEP)), both(1)), zero);
    const horizon = times(
      both(world.horizon),
      plus(both(COMPANION_HORIZON), times(both(1 - COMPANION_HORIZON), apart)),
    );
    const toward = over(dot(dx, dz, closingX, closingZ), distance);
    const isFar = isAbove(distance, plus(bodies, times(f64x2.pmax(plus(toward, change), zero), horizon)));
    const wide = dot(bodies, change, closing, plus(distance, bodies));
    const passesWide = and(isAbove(toward, zero), isAbove(f64x2.abs(cross(dx, dz, closingX, closingZ)), wide));
    scratch.squares.putTwo(n - first, over(both(1), horizon));
    count = keep(
      scratch.found,
      count,
      unless(isAbove(distance, zero), or(isFar, passesWide)),
      n - first,
      n - first + 1,
    );
  }
  return count;
}

function heedNeighbours(i: i32): void {
  // The head of a queue, pinned at a door by those behind, shoulders past them.
  const squeezes =
    nearWalls.count[i] > 0 && !agents.queued[i] && length(agents.velocityX[i], agents.velocityZ[i]) < PINNED;
  for (let n = 0, count = findThreats(i); n < count; n++) {
    const j = neighbours.list[i * MOST_NEIGHBOURS + scratch.found[n]];
    if (squeezes && isUnderWay(agents.state[j]) && goSameWay(i, j) && leadOf(i, j) > 0) continue;
    heed(i, j, scratch.squares[scratch.found[n]]);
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
    const legs = comfortableAcceleration(0.8 * higher(agents.cruise[i], troopOf(i).meanSpeed));
    const most = STEP * EMERGENCY * legs;
    const share = most / higher(most, length(changeX, changeZ));
    agents.chosenX[i] = agents.velocityX[i] + share * changeX;
    agents.chosenZ[i] = agents.velocityZ[i] + share * changeZ;
  }
}
