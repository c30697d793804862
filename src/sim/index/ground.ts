import { length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { Place, Vector } from '../../geometry/vector.ts';
import { GLANCE_STEPS } from '../clock.ts';
import { isPresent, NEVER, placeOf, SCRIPTED } from '../state/agents.ts';
import type { Method } from '../world.ts';

/** Metres of the set's highest step that a body takes a moment later, so that it does not jump; and the least that it takes at once. */
const [HELD_BACK, LEAST_LIFT] = [0.2, 0.2];

const before = new Place();
const slope = new Vector();

/** Keeps each agent on its floor of the set, and tells it how that slopes. */
export const keepToGround: Method = (world) => {
  const { agents, troops, memory, scene } = world;
  if (!scene.set) return false;
  const lift = Math.max(LEAST_LIFT, scene.set.step - HELD_BACK);
  /** Where each last stood on the floor itself. */
  const [lastX, lastY, lastZ] = [0, 1, 2].map(() => memory.floats(agents.count));

  function each(): void {
    const { x, y, z, state, left, entered } = agents;
    const { step } = world;
    for (let i = world.from; i < world.to; i++) {
      const { floor, crowd } = troops[agents.troop[i]];
      if (!floor || !(isPresent(state[i]) || (left[i] !== NEVER && left[i] === step))) continue;
      const isReplayed = state[i] === SCRIPTED || (crowd.locked !== undefined && i < world.walkerCount);
      if (entered[i] === step) {
        if (!isReplayed) y[i] = floor.heightAt(placeOf(agents, i));
        lastY[i] = y[i];
      } else if (!isReplayed) {
        const moved = length(x[i] - lastX[i], z[i] - lastZ[i]);
        if (moved > 0) lastY[i] = floor.heightAfter(before.set(lastX[i], lastY[i], lastZ[i]), x[i], z[i]);
        const most = lift + floor.steepest * moved;
        y[i] = clamp(lastY[i], y[i] - most, y[i] + most);
      }
      lastX[i] = x[i];
      lastZ[i] = z[i];
      if (step % GLANCE_STEPS !== 0) continue;
      floor.slopeAt(placeOf(agents, i), slope);
      agents.slopeX[i] = slope.x;
      agents.slopeZ[i] = slope.z;
    }
  }
  return { each };
};
