import { cos, length, sin } from '../../geometry/portable.ts';
import type { Spot } from '../../sketch/lane.ts';
import { GONE, NEVER, SCRIPTED } from '../agents.ts';
import { STEP } from '../clock.ts';
import type { Motion } from '../motion.ts';
import { CHANNELS, UNITS } from '../samples.ts';
import type { World } from '../world.ts';

/** A locked crowd: its slots, and the motion that each agent repeats. */
export interface Replay {
  first: number;
  end: number;
  motions: Motion[];
}

function sampleOf({ samples, entered }: Motion, step: number, channel: number): number {
  return samples[Math.min((step - entered) * CHANNELS, samples.length - CHANNELS) + channel] / UNITS;
}

export const placeAt = (motion: Motion, step: number): Spot => ({
  x: motion.originX + sampleOf(motion, step, 0),
  z: motion.originZ + sampleOf(motion, step, 1),
});

export const lastStep = ({ entered, samples }: Motion): number => entered + samples.length / CHANNELS - 1;

/** Puts locked crowds where they were at a step, with the velocity that the others must reckon with. */
export function replay({ agents, replays, step, from, to }: World): void {
  for (const { first, end, motions } of replays) {
    for (let i = Math.max(first, from); i < Math.min(end, to); i++) {
      const motion = motions[i - first];
      if (motion.entered === NEVER || step < motion.entered || agents.state[i] === GONE) continue;
      agents.state[i] = step === motion.left ? GONE : SCRIPTED;
      agents.entered[i] = motion.entered;
      if (step === motion.arrived) agents.arrived[i] = step;
      if (step === motion.left) agents.left[i] = step;
      if (step <= lastStep(motion)) agents.gainedAt[i] = step;
      agents.x[i] = motion.originX + sampleOf(motion, step, 0);
      agents.z[i] = motion.originZ + sampleOf(motion, step, 1);
      agents.y[i] = sampleOf(motion, step, 4);
      agents.yaw[i] = sampleOf(motion, step, 2);
      agents.phase[i] = sampleOf(motion, step, 3);
      agents.chosenX[i] = agents.velocityX[i] = (sampleOf(motion, step + 1, 0) - sampleOf(motion, step, 0)) / STEP;
      agents.chosenZ[i] = agents.velocityZ[i] = (sampleOf(motion, step + 1, 1) - sampleOf(motion, step, 1)) / STEP;
      agents.cruise[i] = length(agents.velocityX[i], agents.velocityZ[i]);
      agents.routeX[i] = agents.pullX[i] = sin(agents.yaw[i]);
      agents.routeZ[i] = agents.pullZ[i] = cos(agents.yaw[i]);
    }
  }
}
