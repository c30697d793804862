import { square } from '../../geometry/scalar.ts';
import { comfortableAcceleration } from '../../sketch/speed.ts';
import type { Agents } from '../state/agents.ts';
import type { Memory } from '../state/memory.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { HalfPlanes } from './half-planes.ts';

export const MOST_WALLS = 5;
/** The cosine between two walls' normals under which they stand on different hands, as the posts of a door just ahead do. */
const FACING = 0.5;
/** Seconds that a walker takes to react to a wall, after which it brakes or turns comfortably. */
const REACTION = 0.12;

const brakingFor = (topSpeed: number): number => comfortableAcceleration(0.65 * topSpeed);

/** m/s at which one may still walk at a wall that is `gap` metres off. */
export function safeApproach(gap: number, topSpeed: number): number {
  const braking = brakingFor(topSpeed);
  return Math.sqrt(2 * braking * Math.max(0, gap) + square(braking * REACTION)) - braking * REACTION;
}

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

/** Metres left between a body and the walls on its two hands; Infinity for one who is in no passage. */
export function clearanceOf({ count, gap, normalX, normalZ }: NearWalls, i: number): number {
  const first = i * MOST_WALLS;
  for (let n = first + 1; n < first + count[i]; n++) {
    if (normalX[n] * normalX[first] + normalZ[n] * normalZ[first] < FACING) return gap[first] + gap[n];
  }
  return Infinity;
}

interface Walkers {
  agents: Agents;
  nearWalls: NearWalls;
}

const planes = new HalfPlanes(MOST_WALLS + MOST_NEIGHBOURS);

/** The conditions on an agent's velocity, begun anew with those that its walls set. */
export function wallPlanes({ agents, nearWalls }: Walkers, i: number): HalfPlanes {
  planes.count = 0;
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
    planes.add(nearWalls.normalX[n], nearWalls.normalZ[n], -safeApproach(nearWalls.gap[n], agents.topSpeed[i]));
  }
  return planes;
}

/** Gives an agent the velocity nearest to this one that takes it into no wall. */
export function chooseWithinWalls(world: Walkers, i: number, x: number, z: number): void {
  const { agents } = world;
  const walls = wallPlanes(world, i);
  walls.solve(x, z, 1.3 * agents.topSpeed[i], walls.count);
  agents.chosenX[i] = walls.x;
  agents.chosenZ[i] = walls.z;
}
