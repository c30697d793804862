import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { isUnderWay } from '../agents.ts';
import { MOST_NEIGHBOURS } from '../neighbours.ts';
import type { World } from '../world.ts';

/** Seconds behind the one in front: the least that anyone keeps, and what recorded people keep. */
const LEAST_HEADWAY = 0.3;
const REAL_HEADWAY = 0.8;
/** Metres left between bodies in a standing queue. */
const QUEUE_GAP = 0.03;

/** People slow as the gap ahead closes. Of two who converge, only the one behind waits, so they take turns. */
export function keepHeadway(world: World): void {
  const { agents, neighbours, troops } = world;
  const { x, z, pullX, pullZ, wishX, wishZ, radius, state } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(state[i])) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted === 0) continue;
    const { slowing } = troops[agents.troop[i]].crowd;
    const headway = lerp(LEAST_HEADWAY, REAL_HEADWAY, slowing);
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    let speed = wanted;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      const dx = x[j] - x[i];
      const dz = z[j] - z[i];
      const bodies = radius[i] + radius[j];
      const across = Math.abs(dz * wayX - dx * wayZ);
      if (across > bodies || dx * wayX + dz * wayZ <= 0 || !isUnderWay(state[j])) continue;
      if (pullX[i] * pullX[j] + pullZ[i] * pullZ[j] < -0.2) continue;
      if (dx * (pullX[i] + pullX[j]) + dz * (pullZ[i] + pullZ[j]) <= 0) continue;
      const theirs = Math.max(0, agents.velocityX[j] * wayX + agents.velocityZ[j] * wayZ);
      const allowed = Math.max(0, (length(dx, dz) - bodies - QUEUE_GAP) / headway + 0.8 * (1 - slowing) * theirs);
      speed = Math.min(speed, lerp(wanted, allowed, ramp(across, bodies, 0.7 * bodies)));
    }
    wishX[i] = speed * wayX;
    wishZ[i] = speed * wayZ;
  }
}
