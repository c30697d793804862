import { cos, length, sin } from '../../geometry/portable.ts';
import { type Agents, isPresent } from '../agents.ts';
import { STEP } from '../clock.ts';
import type { Memory } from '../memory.ts';
import type { World } from '../world.ts';

/** m/s under which an agent counts as standing, and its facing stands for its direction. */
const STANDING = 0.35;
/** Seconds over which an agent's approach is remembered, since it brakes in the last instant. */
const MEMORY = 0.3;

export function createContact({ radius }: Agents, count: number, memory: Memory) {
  return {
    radius,
    facingX: memory.floats(count),
    facingZ: memory.floats(count),
    /** The unit direction that decides the kind of a collision. */
    wayX: memory.floats(count),
    wayZ: memory.floats(count),
    approachX: memory.floats(count),
    approachZ: memory.floats(count),
    /** Seconds that a yielder has stood for others; negative while it presses on. */
    standoff: memory.floats(count),
    /** The agent's last collision as the hitter: whom it hit, at which step (0 for none), its kind and its strength. */
    hit: memory.ints(count),
    hitAt: memory.ints(count),
    kind: memory.ints(count),
    strength: memory.floats(count),
  };
}

export type Contact = ReturnType<typeof createContact>;

/** Notes how each body is turned and how it has been moving, for the others to read in the avoid phase. */
export function poseBodies(world: World): void {
  const { agents, contact } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(agents.state[i])) continue;
    contact.facingX[i] = sin(agents.yaw[i]);
    contact.facingZ[i] = cos(agents.yaw[i]);
    contact.approachX[i] += ((agents.velocityX[i] - contact.approachX[i]) * STEP) / MEMORY;
    contact.approachZ[i] += ((agents.velocityZ[i] - contact.approachZ[i]) * STEP) / MEMORY;
    const speed = length(contact.approachX[i], contact.approachZ[i]);
    const forward = contact.approachX[i] * contact.facingX[i] + contact.approachZ[i] * contact.facingZ[i];
    contact.wayX[i] = forward > STANDING ? contact.approachX[i] / speed : contact.facingX[i];
    contact.wayZ[i] = forward > STANDING ? contact.approachZ[i] / speed : contact.facingZ[i];
  }
}
