import { length } from '../../geometry/portable.ts';
import { clamp, lerp, ramp } from '../../geometry/scalar.ts';
import { STEPS_PER_SECOND } from '../clock.ts';
import { clearanceOf } from '../space/near-walls.ts';
import { isUnderWay } from '../state/agents.ts';
import { FITTED } from '../state/fitted.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay, leadOf } from '../state/queue.ts';
import type { Method, World } from '../world.ts';

// How fast one may go among others: slower as the space ahead fills, and never up the heels of one who goes first.

/** Without `slowing`: the seconds behind the one in front, and the share of its speed that is counted on. Choices. */
const LEAST_HEADWAY = 0.3;
const MOST_TRUST = 0.85;
/** Shares of two radii, to either side, within which one in the open is followed: without `slowing`, and with it. */
const [IN_LINE, NEAR_LINE] = [0.85, 1.3];
/** Metres left between bodies in a standing queue. */
const QUEUE_GAP = 0.03;
/** Steps of standing quite still after which a claim lapses, or those who wait for each other in a ring would do so for ever. */
const CLAIM_LAPSES = 4 * STEPS_PER_SECOND;
/** m/s² at which a follower could stop if the one in front did. */
const BRAKING = 1.2;
/** In the open, how much freer one is to pass beside another than to close up behind it. In a door, not at all. */
const PASSING = 3;
/** Felt people a square metre between which one comes to look for the emptier side, and the tangent of the sharpest such turn. */
const [LOOSE, PACKED, SHARPEST] = [0.3, 1.2, 0.6];
/** Metres left between a body and the walls on both hands, under which it has to sidle. */
const SIDLING = 0.34;

/** What `feelCrowd` finds: the share of its speed that a walker keeps, and the tangent of its turn to the right. */
const felt = { share: 1, turn: 0 };

/** People count by a cone-shaped kernel: more if they are ahead or come the other way. Having to sidle counts too. */
function feelCrowd({ agents, neighbours, nearWalls }: World, i: number): void {
  const { x, z, pullX, pullZ } = agents;
  const { reach, forward, against } = FITTED;
  let sum = 0;
  let toRight = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = x[j] - x[i];
    const dz = z[j] - z[i];
    const distance = length(dx, dz);
    if (distance >= reach || distance === 0 || agents.party[j] === agents.party[i]) continue;
    const weight =
      (1 - distance / reach) *
      Math.max(0, 1 + (forward * (dx * pullX[i] + dz * pullZ[i])) / distance) *
      (1 + against * (1 - pullX[i] * pullX[j] - pullZ[i] * pullZ[j]));
    sum += weight;
    toRight += (weight * (dz * pullX[i] - dx * pullZ[i])) / distance;
  }
  const area = (Math.PI * reach * reach) / 3;
  const clearance = clearanceOf(nearWalls, i);
  const excess = Math.max(0, sum / area + FITTED.tightness * ramp(clearance, SIDLING, 0) - FITTED.free);
  felt.share = 1 / (1 + excess * (FITTED.slowing + FITTED.crush * excess * excess));
  felt.turn = clamp((-FITTED.spread * toRight * ramp(excess, LOOSE, PACKED)) / area, -SHARPEST, SHARPEST);
}

/**
 * The speed, at most `wanted`, at which agent i may go in the direction of its wish. At a wall, whoever goes first also claims
 * its next step, so two do not wedge in a door.
 */
function speedBehindOthers(world: World, i: number, wanted: number, slowing: number, isAtWall: boolean): number {
  const { agents, neighbours } = world;
  const { x, z, pullX, pullZ, radius } = agents;
  const headway = lerp(LEAST_HEADWAY, FITTED.headway, slowing);
  const trust = lerp(MOST_TRUST, FITTED.trust, slowing);
  const inLine = lerp(IN_LINE, NEAR_LINE, slowing);
  const braking = Math.max(BRAKING, 0.85 * wanted);
  const wayX = agents.wishX[i] / wanted;
  const wayZ = agents.wishZ[i] / wanted;
  let speed = wanted;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    let dx = x[j] - x[i];
    let dz = z[j] - z[i];
    const bodies = radius[i] + radius[j];
    // Most are behind or well aside. One branch that is seldom taken costs far less than two that each go either way.
    if (!isAtWall && +(Math.abs(dz * wayX - dx * wayZ) > inLine * bodies) | +(dx * wayX + dz * wayZ <= 0)) continue;
    if (!isUnderWay(agents.state[j]) || !goSameWay(agents, i, j) || leadOf(agents, j, i) <= 0) continue;
    const claims = isAtWall && world.step - agents.movedAt[j] < CLAIM_LAPSES;
    const claimed = claims ? clamp(-dx * pullX[j] - dz * pullZ[j], 0, FITTED.claim * radius[j]) : 0;
    dx += claimed * pullX[j];
    dz += claimed * pullZ[j];
    const distance = length(dx, dz) || 1;
    const room = distance - bodies - QUEUE_GAP;
    const cosine = (dx * wayX + dz * wayZ) / distance;
    if (cosine <= 0) continue;
    const gap = Math.max(0, room);
    const theirs = Math.max(0, (agents.velocityX[j] * dx + agents.velocityZ[j] * dz) / distance);
    const closing = Math.min(Math.sqrt(theirs * theirs + 2 * gap * braking), gap / headway + trust * theirs);
    speed = Math.min(speed, closing / cosine + (isAtWall ? 0 : (PASSING * (1 - cosine * cosine) * gap) / headway));
  }
  return speed;
}

function keepHeadways(world: World): void {
  const { agents, troops, nearWalls } = world;
  const { wishX, wishZ } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted === 0) continue;
    const isAtWall = nearWalls.count[i] > 0 && nearWalls.room[i] < FITTED.atWall;
    const { slowing } = troops[agents.troop[i]].crowd;
    let speed = speedBehindOthers(world, i, wanted, slowing, isAtWall);
    agents.queued[i] = speed < wanted ? 1 : 0;
    let turn = 0;
    if (slowing > 0) {
      feelCrowd(world, i);
      turn = slowing * felt.turn;
      speed = Math.min(speed, wanted * lerp(1, felt.share, slowing)) / length(1, turn);
    }
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    wishX[i] = speed * (wayX - turn * wayZ);
    wishZ[i] = speed * (wayZ + turn * wayX);
  }
}

export const keepHeadway: Method = () => ({ each: keepHeadways });
