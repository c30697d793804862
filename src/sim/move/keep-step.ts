import { length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import { isUnderWay } from '../state/agents.ts';
import { cadence, STANDARD_HEIGHT } from '../stride.ts';
import type { Method, Troop, World } from '../world.ts';

/** The share by which anyone may quicken or slow its own cadence to fall in with the beat. */
const MOST_ADJUSTMENT = 0.5;

/** Walk cycles that the crowd's mean walker, of the standard height, does in this step. */
function beatOf({ agents }: World, { first, end }: Troop): number {
  let [sum, walking] = [0, 0];
  for (let i = first; i < end; i++) {
    if (!isUnderWay(agents.state[i])) continue;
    sum += length(agents.moveX[i], agents.moveZ[i]) / STEP;
    walking++;
  }
  return walking > 0 ? STEP * cadence(sum / walking, 0, STANDARD_HEIGHT) : 0;
}

function fallIn({ agents, from, to }: World, { first, end }: Troop, beat: number): void {
  for (let i = Math.max(from, first); i < Math.min(to, end); i++) {
    if (!isUnderWay(agents.state[i])) continue;
    const most = MOST_ADJUSTMENT * STEP * cadence(length(agents.moveX[i], agents.moveZ[i]) / STEP, 0, agents.height[i]);
    const late = beat - agents.phase[i];
    agents.phase[i] += clamp(late - Math.floor(late + 0.5), -most, most);
  }
}

/** With `inStep`, a crowd has one beat, and the tall and the short suit their strides to it. */
export const keepStep: Method = (world) => {
  const marching = world.troops.filter(({ crowd }) => crowd.inStep && !crowd.locked);
  const beats = world.memory.floats(marching.length);
  return (
    marching.length > 0 && {
      start() {
        for (const { first, end } of marching) world.agents.phase.fill(0, first, end);
      },
      lead() {
        for (let n = 0; n < marching.length; n++) beats[n] += beatOf(world, marching[n]);
      },
      each() {
        for (let n = 0; n < marching.length; n++) fallIn(world, marching[n], beats[n]);
      },
    }
  );
};
