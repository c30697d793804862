import { clearanceOf } from '../space/near-walls.kernel';
import { goSameWay, isUnderWay, leadOf } from '../state/agents.kernel';
import { MOST_NEIGHBOURS, STEPS_PER_SECOND } from '../state/constants.kernel';
import { agents, FITTED, nearWalls, neighbours, troops } from '../state/given.kernel';
import { clamp, higher, length, lerp, lower, ramp } from '../state/maths.kernel';

// How fast one may go among others: slower as the space ahead fills, and never up the heels of one who goes first.

/** Without `slowing`: the seconds behind the one in front, and the share of its speed that is counted on. Choices. */
const LEAST_HEADWAY = 0.3;
const MOST_TRUST = 0.85;
/** Shares of two radii, to either side, within which one in the open is followed: without `slowing`, and with it. */
const IN_LINE = 0.85;
const NEAR_LINE = 1.3;
/** Metres left between bodies in a standing queue. */
const QUEUE_GAP = 0.03;
/** Steps of standing quite still after which a claim lapses, or those who wait for each other in a ring would do so for ever. */
const CLAIM_LAPSES = 4 * STEPS_PER_SECOND;
/** m/s² at which a follower could stop if the one in front did. */
const BRAKING = 1.2;
/** In the open, how much freer one is to pass beside another than to close up behind it. In a door, not at all. */
const PASSING: f64 = 3;
/** Felt people a square metre between which one comes to look for the emptier side, and the tangent of the sharpest such turn. */
const LOOSE = 0.3;
const PACKED = 1.2;
const SHARPEST = 0.6;
/** Metres left between a body and the walls on both hands, under which it has to sidle. */
const SIDLING = 0.34;

/** What `feelCrowd` finds: the share of its speed that a walker keeps, and the tangent of its turn to the right. */
let feltShare: f64 = 1;
let feltTurn: f64 = 0;

/** People count by a cone-shaped kernel: more if they are ahead or come the other way. Having to sidle counts too. */
function feelCrowd(i: i32): void {
  const reach = FITTED.reach;
  let sum: f64 = 0;
  let toRight: f64 = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = agents.x[j] - agents.x[i];
    const dz = agents.z[j] - agents.z[i];
    const distance = length(dx, dz);
    if (distance >= reach || distance === 0 || agents.party[j] === agents.party[i]) continue;
    const weight =
      (1 - distance / reach) *
      higher(0, 1 + (FITTED.forward * (dx * agents.pullX[i] + dz * agents.pullZ[i])) / distance) *
      (1 + FITTED.against * (1 - agents.pullX[i] * agents.pullX[j] - agents.pullZ[i] * agents.pullZ[j]));
    sum += weight;
    toRight += (weight * (dz * agents.pullX[i] - dx * agents.pullZ[i])) / distance;
  }
  const area = (Math.PI * reach * reach) / 3;
  const clearance = clearanceOf(i);
  const excess = higher(0, sum / area + FITTED.tightness * ramp(clearance, SIDLING, 0) - FITTED.free);
  feltShare = 1 / (1 + excess * (FITTED.slowing + FITTED.crush * excess * excess));
  feltTurn = clamp((-FITTED.spread * toRight * ramp(excess, LOOSE, PACKED)) / area, -SHARPEST, SHARPEST);
}

/**
 * The speed, at most `wanted`, at which agent i may go in the direction of its wish. At a wall, whoever goes first also claims
 * its next step, so two do not wedge in a door.
 */
function speedBehindOthers(i: i32, wanted: f64, slowing: f64, isAtWall: bool, step: i32): f64 {
  const headway = lerp(LEAST_HEADWAY, FITTED.headway, slowing);
  const trust = lerp(MOST_TRUST, FITTED.trust, slowing);
  const inLine = lerp(IN_LINE, NEAR_LINE, slowing);
  const braking = higher(BRAKING, 0.85 * wanted);
  const wayX = agents.wishX[i] / wanted;
  const wayZ = agents.wishZ[i] / wanted;
  let speed = wanted;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    let dx = agents.x[j] - agents.x[i];
    let dz = agents.z[j] - agents.z[i];
    const bodies = agents.radius[i] + agents.radius[j];
    // Most are behind or well aside. One branch that is seldom taken costs far less than two that each go either way.
    if (!isAtWall && i32(abs(dz * wayX - dx * wayZ) > inLine * bodies) | i32(dx * wayX + dz * wayZ <= 0)) continue;
    if (!isUnderWay(agents.state[j]) || !goSameWay(i, j) || leadOf(j, i) <= 0) continue;
    const claims = isAtWall && step - agents.movedAt[j] < CLAIM_LAPSES;
    const claimed = claims
      ? clamp(-dx * agents.pullX[j] - dz * agents.pullZ[j], 0, FITTED.claim * agents.radius[j])
      : 0;
    dx += claimed * agents.pullX[j];
    dz += claimed * agents.pullZ[j];
    const distance = length(dx, dz) || 1;
    const room = distance - bodies - QUEUE_GAP;
    const cosine = (dx * wayX + dz * wayZ) / distance;
    if (cosine <= 0) continue;
    const gap = higher(0, room);
    const theirs = higher(0, (agents.velocityX[j] * dx + agents.velocityZ[j] * dz) / distance);
    const closing = lower(sqrt(theirs * theirs + 2 * gap * braking), gap / headway + trust * theirs);
    speed = lower(speed, closing / cosine + (isAtWall ? 0 : (PASSING * (1 - cosine * cosine) * gap) / headway));
  }
  return speed;
}

export function keepHeadways(from: i32, to: i32, step: i32): void {
  for (let i = from; i < to; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    const wanted = length(agents.wishX[i], agents.wishZ[i]);
    if (wanted === 0) continue;
    const isAtWall = nearWalls.count[i] > 0 && nearWalls.room[i] < FITTED.atWall;
    const slowing = troops.slowing[agents.troop[i]];
    let speed = speedBehindOthers(i, wanted, slowing, isAtWall, step);
    agents.queued[i] = speed < wanted ? 1 : 0;
    let turn: f64 = 0;
    if (slowing > 0) {
      feelCrowd(i);
      turn = slowing * feltTurn;
      speed = lower(speed, wanted * lerp(1, feltShare, slowing)) / length(1, turn);
    }
    const wayX = agents.wishX[i] / wanted;
    const wayZ = agents.wishZ[i] / wanted;
    agents.wishX[i] = speed * (wayX - turn * wayZ);
    agents.wishZ[i] = speed * (wayZ + turn * wayX);
  }
}
