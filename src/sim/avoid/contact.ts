import { cos, DEGREE, length, sin } from '../../geometry/portable.ts';
import { Vector } from '../../geometry/vector.ts';
import { STEP, STEPS_PER_SECOND } from '../clock.ts';
import { separate } from '../space/rectangles.ts';
import { isPresent, isSimulated, isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';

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

/** m/s under which an agent counts as standing, and its facing stands for its direction. */
const STANDING = 0.35;
/** Seconds over which an agent's approach is remembered, since it brakes in the last instant. */
const MEMORY = 0.3;

function createContact({ agents: { count }, memory }: World) {
  return {
    /** The unit direction that decides the kind of a collision. */
    wayX: memory.floats(count),
    wayZ: memory.floats(count),
    approachX: memory.floats(count),
    approachZ: memory.floats(count),
  };
}

type Contact = ReturnType<typeof createContact>;

/** Notes how each body is turned and how it has been moving, for the others to read. */
function poseBodies(world: World, contact: Contact): void {
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(agents.state[i])) continue;
    agents.facingX[i] = sin(agents.yaw[i]);
    agents.facingZ[i] = cos(agents.yaw[i]);
    contact.approachX[i] += ((agents.velocityX[i] - contact.approachX[i]) * STEP) / MEMORY;
    contact.approachZ[i] += ((agents.velocityZ[i] - contact.approachZ[i]) * STEP) / MEMORY;
    const speed = length(contact.approachX[i], contact.approachZ[i]);
    const forward = contact.approachX[i] * agents.facingX[i] + contact.approachZ[i] * agents.facingZ[i];
    contact.wayX[i] = forward > STANDING ? contact.approachX[i] / speed : agents.facingX[i];
    contact.wayZ[i] = forward > STANDING ? contact.approachZ[i] / speed : agents.facingZ[i];
  }
}

const apart = { gap: 0, x: 0, z: 0 };
const change = new Vector();

function kindOf({ wayX, wayZ }: Contact, i: number, j: number): number {
  const cosine = wayX[i] * wayX[j] + wayZ[i] * wayZ[j];
  return cosine >= NEARLY_IN_LINE ? REAR_END : cosine <= -NEARLY_IN_LINE ? HEAD_ON : SIDE;
}

/** The hitter has the other nearer to straight ahead. One who stands hits nobody. */
function isHitter({ agents }: World, { wayX, wayZ }: Contact, i: number, j: number): boolean {
  if (agents.cruise[i] === 0 || agents.cruise[j] === 0) return agents.cruise[i] > 0;
  const lead = (agents.x[j] - agents.x[i]) * (wayX[i] + wayX[j]) + (agents.z[j] - agents.z[i]) * (wayZ[i] + wayZ[j]);
  return lead > 0 || (lead === 0 && agents.stream[i] > agents.stream[j]);
}

const strengthOf = ({ approachX, approachZ }: Contact, i: number, j: number): number =>
  (approachX[i] - approachX[j]) * apart.x + (approachZ[i] - approachZ[j]) * apart.z;

function noteCollision({ hits, step }: World, contact: Contact, i: number, j: number, kind: number): void {
  const strength = strengthOf(contact, i, j);
  const isRecovering = hits.hitAt[i] > 0 && step - hits.hitAt[i] < RECOVERY_STEPS;
  if (strength < LEAST_STRENGTH || isRecovering) return;
  hits.hit[i] = j;
  hits.hitAt[i] = step + 1;
  hits.kind[i] = kind;
  hits.strength[i] = strength;
}

/** Adds to `change` what touching j does to agent i's velocity. */
function collide(world: World, contact: Contact, i: number, j: number): void {
  const { agents } = world;
  const kind = kindOf(contact, i, j);
  const hits = isHitter(world, contact, i, j);
  if (hits) noteCollision(world, contact, i, j, kind);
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
    if (strengthOf(contact, i, j) < LEAST_STRENGTH) return;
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

function avoidByContact(world: World, contact: Contact): void {
  const { agents, neighbours } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(agents.state[i])) continue;
    change.x = change.z = 0;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      if (!isPresent(agents.state[j])) continue;
      const dx = agents.x[j] - agents.x[i];
      const dz = agents.z[j] - agents.z[i];
      separate(agents, i, j, dx || 1e-12 * (agents.stream[j] - agents.stream[i]), dz, apart);
      if (isUnderWay(agents.state[i])) brace(world, i, j, dx, dz);
      if (apart.gap < TOUCH) collide(world, contact, i, j);
    }
    if (!isSimulated(agents.state[i])) continue;
    const wantedX = agents.wishX[i] + change.x - agents.velocityX[i];
    const wantedZ = agents.wishZ[i] + change.z - agents.velocityZ[i];
    const most = STEP * Math.max(BRACING, 2 * agents.cruise[i]);
    const share = most / Math.max(most, length(wantedX, wantedZ));
    world.kernel.chooseWithinWalls(i, agents.velocityX[i] + share * wantedX, agents.velocityZ[i] + share * wantedZ);
  }
}

export const contact: Method = (world) => {
  if (world.scene.avoidance !== 'contact') return false;
  const own = createContact(world);
  return { each: () => poseBodies(world, own), after: [() => avoidByContact(world, own)] };
};
