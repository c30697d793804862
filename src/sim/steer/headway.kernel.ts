import { clearanceOf } from '../space/near-walls.kernel';
import { isUnderWay } from '../state/agents.kernel';
import {
  cardOf,
  firstOf,
  firstOn,
  nextCard,
  PARTY_AND_TROOP,
  PLACE,
  PULL,
  RADIUS_AND_AIM,
  secondOf,
  secondOn,
} from '../state/cards.kernel';
import { MOST_NEIGHBOURS, STEPS_PER_SECOND } from '../state/constants.kernel';
import { agents, FITTED, nearWalls, neighbours, scratch } from '../state/given.kernel';
import { clamp, higher, length, lerp, lower, ramp } from '../state/maths.kernel';
import {
  addedTo,
  and,
  both,
  cross,
  dot,
  isAbove,
  isBelow,
  keep,
  minus,
  or,
  over,
  plus,
  times,
  unless,
} from '../state/pairs.kernel';
import { areAlongside, leadsOf, SAME_WAY } from '../state/queue.kernel';
import { troopOf } from '../state/tables.kernel';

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
  const own = cardOf(i);
  const pullX = firstOf(own, PULL);
  const pullZ = secondOf(own, PULL);
  const one = both(1);
  let sums = both(0);
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n += 2) {
    const a = cardOf(neighbours.list[n]);
    const b = nextCard(i, n, end);
    const dx = minus(firstOn(a, b, PLACE), firstOf(own, PLACE));
    const dz = minus(secondOn(a, b, PLACE), secondOf(own, PLACE));
    const distance = f64x2.sqrt(dot(dx, dz, dx, dz));
    const isCompanion = f64x2.eq(firstOn(a, b, PARTY_AND_TROOP), firstOf(own, PARTY_AND_TROOP));
    const counts = unless(and(isBelow(distance, both(reach)), isAbove(distance, both(0))), isCompanion);
    const nearness = minus(one, over(distance, both(reach)));
    const ahead = f64x2.pmax(
      plus(one, over(times(both(FITTED.forward), dot(dx, dz, pullX, pullZ)), distance)),
      both(0),
    );
    const opposition = minus(minus(one, times(pullX, firstOn(a, b, PULL))), times(pullZ, secondOn(a, b, PULL)));
    const weight = times(times(nearness, ahead), plus(one, times(both(FITTED.against), opposition)));
    const sideways = over(times(weight, cross(pullX, pullZ, dx, dz)), distance);
    sums = addedTo(sums, and(weight, counts), and(sideways, counts));
  }
  const sum = f64x2.extract_lane(sums, 0);
  const toRight = f64x2.extract_lane(sums, 1);
  const area = (Math.PI * reach * reach) / 3;
  const clearance = clearanceOf(i);
  const excess = higher(0, sum / area + FITTED.tightness * ramp(clearance, SIDLING, 0) - FITTED.free);
  feltShare = 1 / (1 + excess * (FITTED.slowing + FITTED.crush * excess * excess));
  feltTurn = clamp((-FITTED.spread * toRight * ramp(excess, LOOSE, PACKED)) / area, -SHARPEST, SHARPEST);
}

/** Puts in `scratch.found` those who go before agent i: in the open, only if they are within `inLine` of two radii of its way. */
function findLeaders(i: i32, wayX: v128, wayZ: v128, inLine: f64, isAtWall: bool): i32 {
  const own = cardOf(i);
  const isAnywhere = i64x2.splat(-i64(isAtWall));
  let count = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n += 2) {
    const a = cardOf(neighbours.list[n]);
    const b = nextCard(i, n, end);
    const dx = minus(firstOn(a, b, PLACE), firstOf(own, PLACE));
    const dz = minus(secondOn(a, b, PLACE), secondOf(own, PLACE));
    const bodies = plus(firstOf(own, RADIUS_AND_AIM), firstOn(a, b, RADIUS_AND_AIM));
    const isAside = isAbove(f64x2.abs(cross(wayX, wayZ, dx, dz)), times(both(inLine), bodies));
    const isInFront = unless(isAbove(dot(dx, dz, wayX, wayZ), both(0)), isAside);
    const leads = and(areAlongside(own, a, b, SAME_WAY), isAbove(leadsOf(own, a, b, dx, dz), both(0)));
    count = keep(
      scratch.found,
      count,
      and(or(isInFront, isAnywhere), leads),
      neighbours.list[n],
      neighbours.list[n + 1],
    );
  }
  return count;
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
  for (let n = findLeaders(i, both(wayX), both(wayZ), inLine, isAtWall) - 1; n >= 0; n--) {
    const j = scratch.found[n];
    let dx = agents.x[j] - agents.x[i];
    let dz = agents.z[j] - agents.z[i];
    const bodies = agents.radius[i] + agents.radius[j];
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
    const slowing = troopOf(i).slowing;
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
