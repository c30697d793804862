import { cos, length, sin } from '../../geometry/portable.ts';
import { STEP } from '../clock.ts';
import { GONE, NEVER, SCRIPTED } from '../state/agents.ts';
import { lastStep, sampleOf } from '../state/motion.ts';
import type { Method, World } from '../world.ts';

/** Puts locked crowds where they were at a step, with the velocity that the others must reckon with. */
function replayAt({ agents, replays, from, to }: World, step: number): void {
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

export const replay: Method = (world) =>
  world.replays.length > 0 && { start: () => replayAt(world, 0), after: [() => replayAt(world, world.step + 1)] };
