import { isSimulated, NEVER } from '../agents.ts';
import type { World } from '../world.ts';

/** Puts each agent on its floor of the set. Height never changes where anyone walks. */
export function keepToGround({ agents, troops, scene, from, to, step }: World): void {
  if (!scene.set) return;
  for (let i = from; i < to; i++) {
    const isSeen = isSimulated(agents.state[i]) || (agents.left[i] !== NEVER && agents.left[i] === step);
    const { floor, crowd } = troops[agents.troop[i]];
    if (!isSeen || !floor || (crowd.locked && !isSimulated(agents.state[i]))) continue;
    agents.y[i] = floor.heightAt(agents.x[i], agents.z[i], agents.entered[i] === step ? Number.NaN : agents.y[i]);
  }
}
