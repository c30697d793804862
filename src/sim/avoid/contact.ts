import { cos, DEGREE, length } from '../../geometry/portable.ts';
import { Vector } from '../../geometry/vector.ts';
import { isPresent, isUnderWay, SCRIPTED } from '../agents.ts';
import { STEP, STEPS_PER_SECOND } from '../clock.ts';
import { MOST_NEIGHBOURS } from '../neighbours.ts';
import type { World } from '../world.ts';
import { separate } from './rectangles.ts';
import { chooseWithinWalls } from './wall-planes.ts';

// Oishi's contact model: bodies are rectangles that may touch, and the kind of a collision decides what each does.

/** Indices into `COLLISION_KINDS`. */
const [REAR_END, SIDE, HEAD_ON] = [0, 1, 2];
const NEARLY_IN_LINE = cos(20 * DEGREE);
/** Metres within which bodies touch. */
const TOUCH = 0.03;
/** Shares of the hitter's velocity: what the one hit from behind gets, and what each keeps or gets in a side collision. */
const REAR_PUSH = 0.4;
const SIDE_SHARE = 0.5;
/** m/s at which two who meet head-on shift apart. */
const SHIFT = 0.8;
/** m/s². Nobody's velocity jumps: people brace just before they touch, and meet at `IMPACT` m/s. */
const BRACING = 3.6;
const IMPACT = 0.5;
/** Metres short of the other by which that braking is done. */
const ARMS = 0.1;
/** A touch stops or pushes only if its axis is within this cosine of the hitter's way. */
const SQUARE_ON = 0.6;
/** m/s of closing speed under which a touch is a brush and no event. */
const LEAST_STRENGTH = 0.3;
/** One who has just collided is still recovering, and a further touch is the same event. */
const RECOVERY_STEPS = STEPS_PER_SECOND;

const apart = { gap: 0, x: 0, z: 0 };
const change = new Vector();

function kindOf({ contact: { wayX, wayZ } }: World, i: number, j: number): number {
  const cosine = wayX[i] * wayX[j] + wayZ[i] * wayZ[j];
  return cosine >= NEARLY_IN_LINE ? REAR_END : cosine <= -NEARLY_IN_LINE ? HEAD_ON : SIDE;
}

/** The hitter has the other nearer to straight ahead. One who stands hits nobody. */
function isHitter({ agents, contact: { wayX, wayZ } }: World, i: number, j: number): boolean {
  if (agents.cruise[i] === 0 || agents.cruise[j] === 0) return agents.cruise[i] > 0;
  const lead = (agents.x[j] - agents.x[i]) * (wayX[i] + wayX[j]) + (agents.z[j] - agents.z[i]) * (wayZ[i] + wayZ[j]);
  return lead > 0 || (lead === 0 && agents.stream[i] > agents.stream[j]);
}

const strengthOf = ({ contact: { approachX, approachZ } }: World, i: number, j: number): number =>
  (approachX[i] - approachX[j]) * apart.x + (approachZ[i] - approachZ[j]) * apart.z;

function noteCollision(world: World, i: number, j: number, kind: number): void {
  const { contact, step } = world;
  const strength = strengthOf(world, i, j);
  const isRecovering = contact.hitAt[i] > 0 && step - contact.hitAt[i] < RECOVERY_STEPS;
  if (strength < LEAST_STRENGTH || isRecovering) return;
  contact.hit[i] = j;
  contact.hitAt[i] = step + 1;
  contact.kind[i] = kind;
  contact.strength[i] = strength;
}

/** Adds to `change` what touching j does to agent i's velocity. */
function collide(world: World, i: number, j: number): void {
  const { agents, contact } = world;
  const kind = kindOf(world, i, j);
  const hits = isHitter(world, i, j);
  if (hits) noteCollision(world, i, j, kind);
  // Shoulders that only brush in passing stop nobody.
  const first = hits ? i : j;
  if ((apart.x * contact.wayX[first] + apart.z * contact.wayZ[first]) * (hits ? 1 : -1) < SQUARE_ON) return;
  if (kind === HEAD_ON && isUnderWay(agents.state[i])) {
    const across =
      (agents.z[j] - agents.z[i]) * (contact.wayX[i] - contact.wayX[j]) -
      (agents.x[j] - agents.x[i]) * (contact.wayZ[i] - contact.wayZ[j]);
    const shift = across > 0.02 ? -SHIFT : SHIFT;
    change.x += -shift * contact.wayZ[i] - agents.wishX[i];
    change.z += shift * contact.wayX[i] - agents.wishZ[i];
  } else if (hits) {
    const lost = kind === SIDE ? SIDE_SHARE : 1;
    change.x -= lost * agents.velocityX[i];
    change.z -= lost * agents.velocityZ[i];
  } else {
    // People are jolted by a blow, but hold their ground against a steady push.
    if (strengthOf(world, i, j) < LEAST_STRENGTH) return;
    const gained = kind === SIDE ? SIDE_SHARE : REAR_PUSH;
    change.x += gained * agents.velocityX[j];
    change.z += gained * agents.velocityZ[j];
  }
}

/** Takes from `change` i's half of the closing speed that the two could not lose before they touch. */
function brace({ agents }: World, i: number, j: number, dx: number, dz: number): void {
  const closingX = agents.velocityX[i] - agents.velocityX[j];
  const closingZ = agents.velocityZ[i] - agents.velocityZ[j];
  const squared = closingX * closingX + closingZ * closingZ;
  const closing = closingX * apart.x + closingZ * apart.z;
  const willMiss = Math.abs(dx * closingZ - dz * closingX) > (agents.radius[i] + agents.radius[j]) * Math.sqrt(squared);
  const excess = closing - IMPACT - Math.sqrt(3 * BRACING * Math.max(0, apart.gap - ARMS - (STEP * closing) / 2));
  if (willMiss || excess <= 0) return;
  change.x -= excess * apart.x;
  change.z -= excess * apart.z;
}

export function avoidByContact(world: World): void {
  const { agents, neighbours, contact } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(agents.state[i])) continue;
    change.x = change.z = 0;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      if (!isPresent(agents.state[j])) continue;
      const dx = agents.x[j] - agents.x[i];
      const dz = agents.z[j] - agents.z[i];
      separate(contact, i, j, dx || 1e-12 * (agents.stream[j] - agents.stream[i]), dz, apart);
      if (isUnderWay(agents.state[i])) brace(world, i, j, dx, dz);
      if (apart.gap < TOUCH) collide(world, i, j);
    }
    if (agents.state[i] === SCRIPTED) continue;
    const wantedX = agents.wishX[i] + change.x - agents.velocityX[i];
    const wantedZ = agents.wishZ[i] + change.z - agents.velocityZ[i];
    const most = STEP * Math.max(BRACING, 2 * agents.cruise[i]);
    const share = most / Math.max(most, length(wantedX, wantedZ));
    chooseWithinWalls(world, i, agents.velocityX[i] + share * wantedX, agents.velocityZ[i] + share * wantedZ);
  }
}
