import { offsetFrom, stationOf } from '../space/band.kernel';
import { clearanceOf } from '../space/near-walls.kernel';
import { isStanding, isUnderWay } from '../state/agents.kernel';
import {
  cardOf,
  firstOf,
  firstOn,
  nextCard,
  PARTY_AND_TROOP,
  PLACE,
  RADIUS_AND_AIM,
  secondOf,
  secondOn,
} from '../state/cards.kernel';
import { GUIDING, MOST_NEIGHBOURS, MOST_WALLS } from '../state/constants.kernel';
import { agents, detours, FITTED, nearWalls, neighbours, world } from '../state/given.kernel';
import { higher, length, lerp, ramp } from '../state/maths.kernel';
import { addedTo, and, both, dot, isAbove, isBelow, minus, over, plus, times, unless } from '../state/pairs.kernel';

/** The push of a metre of intrusion, against a pull of 1. */
const PERSON_WEIGHT: f64 = 2;
/** The crowd's push never outweighs the route. */
const MOST_PUSH = 0.7;
/** The share of the cruising speed that a push from behind can bring. */
const MOST_URGE = 1.1;

/** Metres from other crowds: as a rule, and among thick oncomers. */
const ARMS_LENGTH = 0.25;
const BRUSHING = 0.1;
/** Metres between bodies within which a neighbour is surely among the close ones. */
const CLOSE = 0.36;

/** Metres to spare, both hands together, in a door, where people keep off the posts, and in a gate, where they brush past. */
const DOOR = 0.5;
const GATE = 0.8;

let pushX: f64 = 0;
let pushZ: f64 = 0;

function pushOfPeople(i: i32): void {
  const widest = higher(agents.personalSpace[i], agents.radius[i] + world.widestRadius + ARMS_LENGTH);
  // Those who keep only an arm's length need look no further than the closest.
  const count = widest <= agents.radius[i] + world.widestRadius + CLOSE ? neighbours.close[i] : neighbours.count[i];
  // The drawn spacing is kept within a crowd; strangers and standers are passed at arm's length.
  const ownSpace = both(agents.personalSpace[i]);
  const strangersSpace = both(lerp(ARMS_LENGTH, BRUSHING, agents.opposed[i]));
  const own = cardOf(i);
  let sums = both(0);
  for (let n = i * MOST_NEIGHBOURS, end = n + count; n < end; n += 2) {
    const a = cardOf(neighbours.list[n]);
    const b = nextCard(i, n, end);
    const dx = minus(firstOf(own, PLACE), firstOn(a, b, PLACE));
    const dz = minus(secondOf(own, PLACE), secondOn(a, b, PLACE));
    const squared = dot(dx, dz, dx, dz);
    const bodies = plus(firstOf(own, RADIUS_AND_AIM), firstOn(a, b, RADIUS_AND_AIM));
    const isOwn = f64x2.eq(secondOn(a, b, PARTY_AND_TROOP), secondOf(own, PARTY_AND_TROOP));
    const space = v128.bitselect(ownSpace, plus(bodies, strangersSpace), isOwn);
    const isCompanion = f64x2.eq(firstOn(a, b, PARTY_AND_TROOP), firstOf(own, PARTY_AND_TROOP));
    const intrudes = unless(and(isBelow(squared, times(space, space)), isAbove(squared, both(0))), isCompanion);
    const strength = and(times(both(PERSON_WEIGHT), minus(over(space, f64x2.sqrt(squared)), both(1))), intrudes);
    sums = addedTo(sums, times(dx, strength), times(dz, strength));
  }
  const sumX = f64x2.extract_lane(sums, 0);
  const sumZ = f64x2.extract_lane(sums, 1);
  // In a queue people put up with less room.
  const scale = ((agents.queued[i] ? FITTED.queuePush : 1) * MOST_PUSH) / higher(MOST_PUSH, length(sumX, sumZ));
  pushX = sumX * scale;
  pushZ = sumZ * scale;
}

/** The edge of the band stops spacing from spreading the crowd wider than it was drawn. */
function holdInBand(i: i32): void {
  if (detours.active[i]) return;
  const station = stationOf(i);
  const rightX = -station.tangentZ;
  const rightZ = station.tangentX;
  const offset = offsetFrom(station, agents.x[i], agents.z[i]);
  const across = pushX * rightX + pushZ * rightZ;
  const outside = across > 0 ? offset - station.rightEdge : station.leftEdge - offset;
  const held = across * ramp(outside, -0.4, 0.1);
  pushX -= held * rightX;
  pushZ -= held * rightZ;
}

/** Only the push across the way counts: an obstacle turns a walker, and never holds it back. */
function addPushOfObstacles(i: i32): void {
  let across: f64 = 0;
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end && nearWalls.gap[n] < FITTED.wallSpace; n++) {
    const side = nearWalls.normalZ[n] * agents.pullX[i] - nearWalls.normalX[n] * agents.pullZ[i];
    across += FITTED.wallPush * (FITTED.wallSpace - nearWalls.gap[n]) * side;
  }
  if (across === 0) return;
  across *= lerp(FITTED.loneWall, 1, ramp(clearanceOf(i), GATE, DOOR));
  pushX -= across * agents.pullZ[i];
  pushZ += across * agents.pullX[i];
}

/** The force model: the route's pull and the pushes of people and obstacles, summed into a preferred velocity. */
export function sumForces(from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    pushX = pushZ = 0;
    if (!isUnderWay(agents.state[i])) {
      if (agents.state[i] === GUIDING) continue;
      // One who stands may be stepping aside, or back to its place.
      const speed = isStanding(agents.state[i]) ? agents.cruise[i] : 0;
      agents.wishX[i] = speed === 0 ? 0 : speed * agents.pullX[i];
      agents.wishZ[i] = speed === 0 ? 0 : speed * agents.pullZ[i];
      continue;
    }
    if (!world.hasContact) pushOfPeople(i);
    if (pushX !== 0 || pushZ !== 0) holdInBand(i);
    addPushOfObstacles(i);
    const sumX = agents.pullX[i] + pushX;
    const sumZ = agents.pullZ[i] + pushZ;
    const scale = (agents.cruise[i] * MOST_URGE) / higher(MOST_URGE, length(sumX, sumZ));
    const sine = agents.deflection[i];
    const cosine = sine === 0 ? 1.0 : sqrt(1 - sine * sine);
    agents.wishX[i] = (cosine * sumX - sine * sumZ) * scale;
    agents.wishZ[i] = (cosine * sumZ + sine * sumX) * scale;
  }
}
