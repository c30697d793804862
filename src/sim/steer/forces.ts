import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { clearanceOf, MOST_WALLS } from '../space/near-walls.ts';
import { GUIDING, isStanding, isUnderWay } from '../state/agents.ts';
import { FITTED } from '../state/fitted.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { type Method, type World, wayOf } from '../world.ts';

/** The push of a metre of intrusion, against a pull of 1. */
const PERSON_WEIGHT = 2;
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
const [DOOR, GATE] = [0.5, 0.8];

const push = new Vector();

function pushOfPeople({ agents, neighbours, widestRadius }: World, i: number): void {
  const { x, z, state, radius } = agents;
  const widest = Math.max(agents.personalSpace[i], radius[i] + widestRadius + ARMS_LENGTH);
  // Those who keep only an arm's length need look no further than the closest.
  const count = widest <= radius[i] + widestRadius + CLOSE ? neighbours.close[i] : neighbours.count[i];
  const ownX = x[i];
  const ownZ = z[i];
  let sumX = 0;
  let sumZ = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + count; n < end; n++) {
    const j = neighbours.list[n];
    const dx = ownX - x[j];
    const dz = ownZ - z[j];
    const squared = dx * dx + dz * dz;
    if (squared >= widest * widest) continue;
    // The drawn spacing is kept within a crowd; strangers and standers are passed at arm's length.
    const isOwn = agents.troop[j] === agents.troop[i] && isUnderWay(state[j]);
    const space = isOwn
      ? agents.personalSpace[i]
      : radius[i] + radius[j] + lerp(ARMS_LENGTH, BRUSHING, agents.opposed[i]);
    if (squared >= space * space || squared === 0 || agents.party[j] === agents.party[i]) continue;
    const strength = PERSON_WEIGHT * (space / Math.sqrt(squared) - 1);
    sumX += dx * strength;
    sumZ += dz * strength;
  }
  // In a queue people put up with less room.
  const scale = ((agents.queued[i] ? FITTED.queuePush : 1) * MOST_PUSH) / Math.max(MOST_PUSH, length(sumX, sumZ));
  push.x = sumX * scale;
  push.z = sumZ * scale;
}

/** The edge of the band stops spacing from spreading the crowd wider than it was drawn. */
function holdInBand(world: World, i: number): void {
  const { agents, detours } = world;
  if (detours.active[i]) return;
  const { flow } = wayOf(world, i).course;
  const k = stationAt(flow, agents.progress[i]);
  const rightX = -flow.tangentZ[k];
  const rightZ = flow.tangentX[k];
  const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
  const across = push.x * rightX + push.z * rightZ;
  const outside = across > 0 ? offset - flow.rails[flow.rails.length - 1][k] : flow.rails[0][k] - offset;
  const held = across * ramp(outside, -0.4, 0.1);
  push.x -= held * rightX;
  push.z -= held * rightZ;
}

/** Only the push across the way counts: an obstacle turns a walker, and never holds it back. */
function addPushOfObstacles({ agents, nearWalls }: World, i: number): void {
  let across = 0;
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end && nearWalls.gap[n] < FITTED.wallSpace; n++) {
    const side = nearWalls.normalZ[n] * agents.pullX[i] - nearWalls.normalX[n] * agents.pullZ[i];
    across += FITTED.wallPush * (FITTED.wallSpace - nearWalls.gap[n]) * side;
  }
  if (across === 0) return;
  across *= lerp(FITTED.loneWall, 1, ramp(clearanceOf(nearWalls, i), GATE, DOOR));
  push.x -= across * agents.pullZ[i];
  push.z += across * agents.pullX[i];
}

/** The force model: the route's pull and the pushes of people and obstacles, summed into a preferred velocity. */
function sumForces(world: World): void {
  const { agents } = world;
  const keepsSpacing = world.scene.avoidance !== 'contact';
  for (let i = world.from; i < world.to; i++) {
    push.x = push.z = 0;
    if (!isUnderWay(agents.state[i])) {
      if (agents.state[i] === GUIDING) continue;
      // One who stands may be stepping aside, or back to its place.
      const speed = isStanding(agents.state[i]) ? agents.cruise[i] : 0;
      agents.wishX[i] = speed && speed * agents.pullX[i];
      agents.wishZ[i] = speed && speed * agents.pullZ[i];
      continue;
    }
    if (keepsSpacing) pushOfPeople(world, i);
    if (push.x !== 0 || push.z !== 0) holdInBand(world, i);
    addPushOfObstacles(world, i);
    const sumX = agents.pullX[i] + push.x;
    const sumZ = agents.pullZ[i] + push.z;
    const scale = (agents.cruise[i] * MOST_URGE) / Math.max(MOST_URGE, length(sumX, sumZ));
    const sine = agents.deflection[i];
    const cosine = sine === 0 ? 1 : Math.sqrt(1 - sine * sine);
    agents.wishX[i] = (cosine * sumX - sine * sumZ) * scale;
    agents.wishZ[i] = (cosine * sumZ + sine * sumX) * scale;
  }
}

export const forces: Method = () => ({ each: sumForces });
