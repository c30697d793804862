import { length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { Place } from '../../geometry/vector.ts';
import type { Floor } from '../../ground/floor.ts';
import { GLANCE_STEPS } from '../clock.ts';
import { isPresent, NEVER, placeOf } from '../state/agents.ts';
import type { Method } from '../world.ts';

/** Metres of the set's highest step that a body takes a moment later, so that it does not jump; and the least that it takes at once. */
const [HELD_BACK, LEAST_LIFT] = [0.2, 0.2];

/** Metres that one may move on even ground without a look at it. */
const UNSEEN = 0.3;

const before = new Place();

/** Keeps each agent on its floor of the set, and tells it how that slopes. */
export const keepToGround: Method = (world) => {
  const { agents, troops, memory, scene } = world;
  if (!scene.set) return false;
  const lift = Math.max(LEAST_LIFT, scene.set.step - HELD_BACK);
  /** Where each last looked at the floor, the floor's height there, and 1 if it was even. */
  const [lastX, lastY, lastZ] = [0, 1, 2].map(() => memory.floats(agents.count));
  const wasEven = memory.ints(agents.count);
  const { x, y, z, slopeX, slopeZ, state, left, entered } = agents;

  function look(floor: Floor, i: number, from: Place): void {
    lastY[i] = floor.heightAfter(from, x[i], z[i]);
    lastX[i] = x[i];
    lastZ[i] = z[i];
    slopeX[i] = floor.slope.x;
    slopeZ[i] = floor.slope.z;
    wasEven[i] = +floor.slope.isEven;
  }

  function walk(floor: Floor, i: number): void {
    const dx = x[i] - lastX[i];
    const dz = z[i] - lastZ[i];
    const moved = length(dx, dz);
    if (wasEven[i] && moved < UNSEEN) {
      y[i] = lastY[i] + slopeX[i] * dx + slopeZ[i] * dz;
      return;
    }
    if (moved > 0) look(floor, i, before.set(lastX[i], lastY[i], lastZ[i]));
    const most = lift + floor.steepest * moved;
    y[i] = clamp(lastY[i], y[i] - most, y[i] + most);
    if (y[i] !== lastY[i]) wasEven[i] = 0;
  }

  function each(): void {
    const { step } = world;
    for (let i = world.from; i < world.to; i++) {
      const { floor, crowd } = troops[agents.troop[i]];
      if (!floor || !(isPresent(state[i]) || (left[i] !== NEVER && left[i] === step))) continue;
      if (crowd.locked && i < world.walkerCount) {
        if (step % GLANCE_STEPS === 0) look(floor, i, placeOf(agents, i));
      } else if (entered[i] === step) {
        look(floor, i, placeOf(agents, i));
        y[i] = lastY[i];
      } else walk(floor, i);
    }
  }
  return { each };
};
