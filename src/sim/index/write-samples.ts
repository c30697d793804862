import { isPresent } from '../state/agents.ts';
import { sampleIndex, UNITS } from '../state/samples.ts';
import type { Method, World } from '../world.ts';

/** To the nearest. Math.round takes several times as long. */
const toUnits = (value: number): number => Math.floor(value * UNITS + 0.5);

/** Writes this step into the world's block, from which the recorder copies it. */
function writeStep({ agents, origins, block, step, preroll, from, to }: World): void {
  for (let i = from; i < to; i++) {
    if (!isPresent(agents.state[i]) && agents.left[i] !== step) continue;
    const at = sampleIndex(i, step - preroll);
    block[at] = toUnits(agents.x[i] - origins[2 * i]);
    block[at + 1] = toUnits(agents.z[i] - origins[2 * i + 1]);
    block[at + 2] = toUnits(agents.yaw[i]);
    block[at + 3] = toUnits(agents.phase[i]);
    block[at + 4] = toUnits(agents.y[i]);
  }
}

export const writeSamples: Method = () => ({ each: writeStep });
