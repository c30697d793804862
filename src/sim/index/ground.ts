import { isSimulated, NEVER } from '../state/agents.ts';
import type { Method, World } from '../world.ts';

/** Puts each agent on its floor of the set. Height never changes where anyone walks. */
function findHeights({ agents, troops, from, to, step }: World): void {
  for (let i = from; i < to; i++) {
    const isSeen = isSimulated(agents.state[i]) || (agents.left[i] !== NEVER && agents.left[i] === step);
    const { floor, crowd } = troops[agents.troop[i]];
    if (!isSeen || !floor || (crowd.locked && !isSimulated(agents.state[i]))) continue;
    agents.y[i] = floor.heightAt(agents.x[i], agents.z[i], agents.entered[i] === step ? Number.NaN : agents.y[i]);
  }
}

export const keepToGround: Method = ({ scene }) => scene.set !== undefined && { each: findHeights };
