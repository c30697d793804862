import { isPresent } from './agents.ts';
import { sampleIndex, UNITS } from './samples.ts';
import type { World } from './world.ts';

/** To the nearest. Math.round takes several times as long. */
const toUnits = (value: number): number => Math.floor(value * UNITS + 0.5);

/** Samples count from whole metres near where each agent begins; a locked crowd's from where they were recorded. */
export function chooseOrigins({ agents, origins, replays }: World): void {
  for (let i = 0; i < agents.count; i++) {
    origins[2 * i] = Math.round(agents.x[i]);
    origins[2 * i + 1] = Math.round(agents.z[i]);
  }
  for (const { first, motions } of replays) {
    for (const [n, { originX, originZ }] of motions.entries()) origins.set([originX, originZ], 2 * (first + n));
  }
}

/** Writes this step into the world's block, from which the recorder copies it. */
export function writeSamples({ agents, origins, block, step, from, to }: World): void {
  for (let i = from; i < to; i++) {
    if (!isPresent(agents.state[i]) && agents.left[i] !== step) continue;
    const at = sampleIndex(i, step);
    block[at] = toUnits(agents.x[i] - origins[2 * i]);
    block[at + 1] = toUnits(agents.z[i] - origins[2 * i + 1]);
    block[at + 2] = toUnits(agents.yaw[i]);
    block[at + 3] = toUnits(agents.phase[i]);
    block[at + 4] = toUnits(agents.y[i]);
  }
}
