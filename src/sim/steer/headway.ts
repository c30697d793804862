import { length } from '../../geometry/portable.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import { MOST_WALLS } from '../space/near-walls.ts';
import { isUnderWay } from '../state/agents.ts';
import { FITTED } from '../state/fitted.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay, leadOf } from '../state/queue.ts';
import type { Method, World } from '../world.ts';

/** Seconds behind the one in front, and the share of its speed that is counted on, for a crowd without `slowing`. */
const LEAST_HEADWAY = 0.3;
const MOST_TRUST = 0.8;
/** Metres left between bodies in a standing queue. */
const QUEUE_GAP = 0.03;
/** m/s² at which a follower could stop if the one in front did. */
const BRAKING = 1.2;

function keepHeadways(world: World): void {
  const { agents, neighbours, troops } = world;
  const { x, z, wishX, wishZ, pullX, pullZ, radius, state } = agents;
  const { reach, forward, against } = FITTED;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(state[i])) continue;
    const wanted = length(wishX[i], wishZ[i]);
    if (wanted === 0) continue;
    const { slowing } = troops[agents.troop[i]].crowd;
    const headway = lerp(LEAST_HEADWAY, FITTED.headway, slowing);
    const trust = lerp(MOST_TRUST, FITTED.trust, slowing);
    const wayX = wishX[i] / wanted;
    const wayZ = wishZ[i] / wanted;
    const braking = Math.max(BRAKING, 0.85 * wanted);
    const claim =
      troops[agents.troop[i]].roadmap.obstacles.count > 0 && world.nearWalls.room[i] < FITTED.near ? FITTED.claim : 0;
    const aslant = claim > 0 ? FITTED.aslant : lerp(3, FITTED.aslantOpen, slowing);
    let speed = wanted;
    let felt = 0;
    let backX = 0;
    let backZ = 0;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      let dx = x[j] - x[i];
      let dz = z[j] - z[i];
      if (slowing > 0 && agents.party[j] !== agents.party[i]) {
        const distance = length(dx, dz) || reach;
        const facing = pullX[i] * pullX[j] + pullZ[i] * pullZ[j];
        felt +=
          Math.max(0, 1 - distance / reach) *
          Math.max(0, 1 + (forward * (dx * pullX[i] + dz * pullZ[i])) / distance) *
          (1 + against * (1 - facing));
      }
      if (!isUnderWay(state[j]) || !goSameWay(agents, i, j) || leadOf(agents, j, i) <= 0) continue;
      const claimed = clamp(-dx * pullX[j] - dz * pullZ[j], 0, claim * radius[j]);
      dx += claimed * pullX[j];
      dz += claimed * pullZ[j];
      const distance = length(dx, dz) || 1;
      const room = distance - radius[i] - radius[j];
      if (claimed > 0 && room < QUEUE_GAP) {
        const back = Math.min(FITTED.backOff, (QUEUE_GAP - room) / STEP) / distance;
        backX -= back * dx;
        backZ -= back * dz;
      }
      const cosine = (dx * wayX + dz * wayZ) / distance;
      if (cosine <= 0) continue;
      const gap = Math.max(0, room - QUEUE_GAP);
      const theirs = Math.max(0, (agents.velocityX[j] * dx + agents.velocityZ[j] * dz) / distance);
      const closing = Math.min(Math.sqrt(theirs * theirs + 2 * gap * braking), gap / headway + trust * theirs);
      speed = Math.min(speed, closing / cosine + (aslant * (1 - cosine * cosine) * gap) / headway);
    }
    agents.queued[i] = speed < wanted ? 1 : 0;
    let walled = 0;
    for (let n = i * MOST_WALLS, end = n + world.nearWalls.count[i]; n < end; n++)
      walled += Math.max(0, 1 - world.nearWalls.gap[n] / FITTED.wallReach);
    const excess = Math.max(
      0,
      ((3 * felt) / (Math.PI * reach * reach)) * (1 + FITTED.wallMul * walled) + FITTED.wallAdd * walled - FITTED.free,
    );
    speed = Math.min(
      speed,
      wanted * lerp(1, 1 / (1 + excess * (FITTED.slowing + FITTED.crush * excess * excess)), slowing),
    );
    wishX[i] = speed * wayX + backX;
    wishZ[i] = speed * wayZ + backZ;
  }
}

export const keepHeadway: Method = () => ({ each: keepHeadways });
