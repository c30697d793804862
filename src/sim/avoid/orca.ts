import { length } from '../../geometry/portable.ts';
import { clamp, lerp, ramp, square } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import type { HalfPlanes } from '../space/half-planes.ts';
import { wallPlanes } from '../space/near-walls.ts';
import { isMakingWay, isSimulated, isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay, leadOf } from '../state/queue.ts';
import { type Method, strengthOfLegs, type World } from '../world.ts';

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

const moves = ({ agents }: World, i: number): boolean =>
  isUnderWay(agents.state[i]) || (agents.cruise[i] > 0 && isSimulated(agents.state[i])) || isMakingWay(agents, i);

/** One who stands, or is locked, does not do its half. */
function shareOfAvoiding(world: World, i: number, j: number): number {
  if (!moves(world, j)) return 1;
  const { troops, agents } = world;
  const asserts = troops[agents.troop[i]].asserts;
  if (asserts !== troops[agents.troop[j]].asserts) return asserts ? ASSERTER_SHARE : 1 - ASSERTER_SHARE;
  return goSameWay(agents, i, j) ? 0.5 + (FOLLOWER_SHARE - 0.5) * clamp(leadOf(agents, j, i) / CLEAR_LEAD, -1, 1) : 0.5;
}

/** Adds the half-plane that keeps i's share of the relative velocity out of the cone of collisions with j. */
function addPlane(world: World, planes: HalfPlanes, i: number, j: number): void {
  const { horizon } = world.scene;
  const { x, z, velocityX, velocityZ, radius } = world.agents;
  const dx = x[j] - x[i];
  const dz = z[j] - z[i];
  const closingX = velocityX[i] - velocityX[j];
  const closingZ = velocityZ[i] - velocityZ[j];
  const bodies = radius[i] + radius[j] + MARGIN;
  const squared = dx * dx + dz * dz;
  const closing = length(closingX, closingZ);
  const seconds = horizon * lerp(COMPANION_HORIZON, 1, ramp(closing, IN_STEP, IN_STEP + 1));
  const distance = Math.sqrt(squared);
  // Most neighbours are too far off, or pass too wide, for any velocity within a step's reach to meet them in time.
  const toward = (dx * closingX + dz * closingZ) / distance;
  if (distance > bodies + Math.max(0, toward + MOST_CHANGE) * seconds || squared === 0) return;
  if (toward > 0 && Math.abs(dx * closingZ - dz * closingX) > bodies * closing + MOST_CHANGE * (distance + bodies))
    return;
  const perHorizon = 1 / seconds;
  let normalX: number;
  let normalZ: number;
  // How far along the normal the relative velocity must change to reach the cone's boundary.
  let change: number;
  const fromCapX = closingX - dx * perHorizon;
  const fromCapZ = closingZ - dz * perHorizon;
  const capSquared = fromCapX * fromCapX + fromCapZ * fromCapZ;
  const towardCap = fromCapX * dx + fromCapZ * dz;
  if (squared <= bodies * bodies) {
    normalX = -dx / distance;
    normalZ = -dz / distance;
    change = (bodies - distance) / PARTING_TIME - closingX * normalX - closingZ * normalZ;
  } else if (towardCap < 0 && towardCap * towardCap > bodies * bodies * capSquared) {
    const fromCap = Math.sqrt(capSquared);
    normalX = fromCapX / fromCap;
    normalZ = fromCapZ / fromCap;
    change = bodies * perHorizon - fromCap;
  } else {
    const leg = Math.sqrt(squared - bodies * bodies) * (dx * closingZ - dz * closingX >= 0 ? 1 : -1);
    normalX = (-dz * leg - dx * bodies) / squared;
    normalZ = (dx * leg - dz * bodies) / squared;
    change = -closingX * normalX - closingZ * normalZ;
  }
  const own = velocityX[i] * normalX + velocityZ[i] * normalZ;
  // Spare room is shared evenly whoever would do the avoiding, so that the two never use the same room twice.
  planes.add(normalX, normalZ, own + change * (change > 0 || !moves(world, j) ? shareOfAvoiding(world, i, j) : 0.5));
}

/** Passes over those who move together with agent i at a safe distance, as most neighbours do. */
function addPlanes(world: World, planes: HalfPlanes, i: number): void {
  const { x, z, velocityX, velocityZ, radius } = world.agents;
  const { list, count } = world.neighbours;
  const { agents } = world;
  // The head of a queue, pinned at a door by those behind, shoulders past them.
  const squeezes = !agents.queued[i] && world.nearWalls.count[i] > 0 && length(velocityX[i], velocityZ[i]) < PINNED;
  const ownX = x[i];
  const ownZ = z[i];
  const ownVelocityX = velocityX[i];
  const ownVelocityZ = velocityZ[i];
  const safe = radius[i] + MARGIN + (IN_STEP + MOST_CHANGE) * world.scene.horizon * COMPANION_HORIZON;
  for (let n = i * MOST_NEIGHBOURS, end = n + count[i]; n < end; n++) {
    const j = list[n];
    if (squeezes && isUnderWay(agents.state[j]) && goSameWay(agents, i, j) && leadOf(agents, i, j) > 0) continue;
    const isInStep = square(ownVelocityX - velocityX[j]) + square(ownVelocityZ - velocityZ[j]) < IN_STEP * IN_STEP;
    if (!isInStep || square(x[j] - ownX) + square(z[j] - ownZ) <= square(safe + radius[j]))
      addPlane(world, planes, i, j);
  }
}

function avoidByOrca(world: World): void {
  const { agents } = world;
  const { velocityX, velocityZ, chosenX, chosenZ } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isSimulated(agents.state[i])) continue;
    const planes = wallPlanes(world, i);
    const firm = planes.count;
    if (moves(world, i)) addPlanes(world, planes, i);
    planes.solve(agents.wishX[i], agents.wishZ[i], agents.topSpeed[i], firm);
    const changeX = planes.x - velocityX[i];
    const changeZ = planes.z - velocityZ[i];
    const most = STEP * EMERGENCY * strengthOfLegs(world, i, 0);
    const share = most / Math.max(most, length(changeX, changeZ));
    chosenX[i] = velocityX[i] + share * changeX;
    chosenZ[i] = velocityZ[i] + share * changeZ;
  }
}

export const orca: Method = ({ scene }) => scene.avoidance === 'orca' && { each: avoidByOrca };
