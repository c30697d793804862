import { square } from '../../geometry/scalar.ts';
import { comfortableAcceleration } from '../../sketch/speed.ts';
import type { Memory } from '../state/memory.ts';

export const MOST_WALLS = 5;
/** Seconds that a walker takes to react to a wall, after which it brakes or turns comfortably. */
export const REACTION = 0.12;

const brakingFor = (topSpeed: number): number => comfortableAcceleration(0.65 * topSpeed);

/** Metres beyond which no wall limits a walker. */
export const brakingDistance = (topSpeed: number): number =>
  square(topSpeed) / (2 * brakingFor(topSpeed)) + REACTION * topSpeed;

/** The walls within each agent's reach, nearest first, from `MOST_WALLS * slot` on. Each is a line not to be crossed. */
export function createNearWalls(count: number, memory: Memory) {
  return {
    count: memory.ints(count),
    /** The unit direction from the wall to the agent, and the metres between the wall and its body. */
    normalX: memory.floats(count * MOST_WALLS),
    normalZ: memory.floats(count * MOST_WALLS),
    gap: memory.floats(count * MOST_WALLS),
    /** No wall is nearer to the body than this. The move phase takes off what the agent walks. */
    room: memory.floats(count),
  };
}

export type NearWalls = ReturnType<typeof createNearWalls>;
