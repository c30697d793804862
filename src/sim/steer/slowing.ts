import { length } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { World } from '../world.ts';

/** Metres within which others count toward the density that a walker feels. */
const REACH = 2.2;
/** People a square metre up to which nobody slows, and how quickly speed falls beyond that. */
const FREE_DENSITY = 0.2;
const SLOWING = 0.52;

/** People a square metre round agent i, by a cone-shaped kernel in which those ahead count for more than those behind. */
function feltDensity({ agents, neighbours }: World, i: number): number {
  let sum = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = agents.x[j] - agents.x[i];
    const dz = agents.z[j] - agents.z[i];
    const distance = length(dx, dz);
    if (distance >= REACH || distance === 0) continue;
    sum += (1 - distance / REACH) * (1 + (0.7 * (dx * agents.pullX[i] + dz * agents.pullZ[i])) / distance);
  }
  return (3 * sum) / (Math.PI * REACH * REACH);
}

/** With `slowing`, people walk slower as the space ahead fills, as recorded people do. */
export function slowInCrowds(world: World): void {
  const { agents, troops } = world;
  for (let i = world.from; i < world.to; i++) {
    const { slowing } = troops[agents.troop[i]].crowd;
    if (slowing === 0 || !isUnderWay(agents.state[i])) continue;
    const share = lerp(1, 1 / (1 + SLOWING * Math.max(0, feltDensity(world, i) - FREE_DENSITY)), slowing);
    agents.wishX[i] *= share;
    agents.wishZ[i] *= share;
  }
}
