import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay, leadOf } from '../state/queue.ts';
import type { World } from '../world.ts';

/** Seconds behind the one in front: the least that anyone keeps, and what recorded people keep. */
const LEAST_HEADWAY = 0.3;
const REAL_HEADWAY = 0.45;
/** Metres left between bodies in a standing queue. */
const QUEUE_GAP = 0.03;

/** The share of the speed of the one in front that a follower counts on, without `slowing` and with it. */
const MOST_TRUST = 0.8;
const REAL_TRUST = 0.32;
/** m/s² at which a follower could stop if the one in front did. */
const BRAKING = 1.2;
/** One who is offset by less than this share of two radii is fully in the way. */
const IN_LINE = 0.3;

/** People slow as the gap ahead closes. Of two who converge, only the one behind waits, so they take turns. */
export function keepHeadway(world: World): void {
  const { agents, neighbours, troops } = world;
  const { x, z, wishX, wishZ, radius, state } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(state[i])) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted === 0) continue;
    const { slowing } = troops[agents.troop[i]].crowd;
    const headway = lerp(LEAST_HEADWAY, REAL_HEADWAY, slowing);
    const trust = lerp(MOST_TRUST, REAL_TRUST, slowing);
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    const ownX = x[i];
    const ownZ = z[i];
    const ownRadius = radius[i];
    const braking = Math.max(BRAKING, 0.85 * wanted);
    let speed = wanted;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      const dx = x[j] - ownX;
      const dz = z[j] - ownZ;
      const bodies = ownRadius + radius[j];
      const across = Math.abs(dz * wayX - dx * wayZ);
      // One branch that is seldom taken costs far less than two that each go either way.
      if (+(across > bodies) | +(dx * wayX + dz * wayZ <= 0)) continue;
      const theirs = Math.max(0, agents.velocityX[j] * wayX + agents.velocityZ[j] * wayZ);
      const gap = Math.max(0, length(dx, dz) - bodies - QUEUE_GAP);
      const allowed = Math.min(Math.sqrt(theirs * theirs + 2 * gap * braking), gap / headway + trust * theirs);
      if (allowed >= speed || !isUnderWay(state[j]) || !goSameWay(agents, i, j) || leadOf(agents, j, i) <= 0) continue;
      speed = Math.min(speed, lerp(wanted, allowed, ramp(across, bodies, IN_LINE * bodies)));
    }
    agents.queued[i] = speed < wanted ? 1 : 0;
    wishX[i] = speed * wayX;
    wishZ[i] = speed * wayZ;
  }
}
