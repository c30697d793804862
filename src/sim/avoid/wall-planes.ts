import { MOST_NEIGHBOURS } from '../neighbours.ts';
import { MOST_WALLS, safeApproach } from '../walls/touch.ts';
import type { World } from '../world.ts';
import { HalfPlanes } from './half-planes.ts';

const planes = new HalfPlanes(MOST_WALLS + MOST_NEIGHBOURS);

/** The conditions on an agent's velocity, begun anew with those that its walls set. */
export function wallPlanes({ agents, nearWalls }: World, i: number): HalfPlanes {
  planes.count = 0;
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
    planes.add(nearWalls.normalX[n], nearWalls.normalZ[n], -safeApproach(nearWalls.gap[n], agents.topSpeed[i]));
  }
  return planes;
}

/** Gives an agent the velocity nearest to this one that takes it into no wall. */
export function chooseWithinWalls(world: World, i: number, x: number, z: number): void {
  const { agents } = world;
  const walls = wallPlanes(world, i);
  walls.solve(x, z, 1.3 * agents.topSpeed[i], walls.count);
  agents.chosenX[i] = walls.x;
  agents.chosenZ[i] = walls.z;
}
