import { length } from '../../geometry/portable.ts';
import { isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay, leadOf } from '../state/queue.ts';
import type { World } from '../world.ts';

/** The stretch of its way that one who goes first lays claim to, in body radii. */
const CLAIM = 2;
/** Seconds in which one who waits closes up to a claim, or backs out of it. */
const RESPECT = 0.3;
/** Metres kept from a claim, and the metres from a wall within which there can be a gap to wedge in. */
const CLAIM_MARGIN = 0.08;
const NEAR_WALL = 1.5;
/** m/s. */
const BACK_OFF = 0.4;

/** Two who converge on a gap that takes one would wedge. So the one behind keeps out of where the other is about to be. */
export function takeTurns(world: World): void {
  const { agents, neighbours, nearWalls } = world;
  const { x, z, pullX, pullZ, wishX, wishZ, radius, state } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (
      !isUnderWay(state[i]) ||
      nearWalls.room[i] > NEAR_WALL ||
      world.troops[agents.troop[i]].roadmap.obstacles.count === 0
    )
      continue;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      const along = (x[i] - x[j]) * pullX[j] + (z[i] - z[j]) * pullZ[j];
      if (along <= 0 || !isUnderWay(state[j]) || !goSameWay(agents, i, j) || leadOf(agents, j, i) <= 0) continue;
      const claimed = Math.min(along, CLAIM * radius[j]);
      const dx = x[j] + claimed * pullX[j] - x[i];
      const dz = z[j] + claimed * pullZ[j] - z[i];
      const distance = length(dx, dz) || 1;
      const allowed = Math.max(-BACK_OFF, (distance - radius[i] - radius[j] - CLAIM_MARGIN) / RESPECT);
      const excess = (wishX[i] * dx + wishZ[i] * dz) / distance - allowed;
      if (excess <= 0) continue;
      wishX[i] -= (excess * dx) / distance;
      wishZ[i] -= (excess * dz) / distance;
    }
  }
}
