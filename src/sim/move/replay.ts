import { cos, length, sin } from '../../geometry/portable.ts';
import { STEP } from '../clock.ts';
import { GONE, NEVER, SCRIPTED } from '../state/agents.ts';
import { lastStep, sampleOf } from '../state/motion.ts';
import type { Method, World } from '../world.ts';

/**
 * Puts locked crowds where they were at a step, with the velocity that the others must reckon with. They were recorded from
 * frame 0, so through a pre-roll they come straight toward their first places.
 */
function replayAt({ agents, replays, from, to, preroll }: World, now: number): void {
  const step = Math.max(0, now - preroll);
  const early = STEP * Math.max(0, preroll - now);
  for (const { first, end, motions } of replays) {
    for (let i = Math.max(first, from); i < Math.min(end, to); i++) {
      const motion = motions[i - first];
      if (motion.entered === NEVER || step < motion.entered || agents.state[i] === GONE) continue;
      agents.state[i] = now === preroll + motion.left && motion.left !== NEVER ? GONE : SCRIPTED;
      agents.entered[i] = motion.entered && preroll + motion.entered;
      if (step === motion.arrived) agents.arrived[i] = now;
      if (agents.state[i] === GONE) agents.left[i] = now;
      if (step <= lastStep(motion)) agents.gainedAt[i] = now;
      agents.x[i] = motion.originX + sampleOf(motion, step, 0);
      agents.z[i] = motion.originZ + sampleOf(motion, step, 1);
      agents.y[i] = sampleOf(motion, step, 4);
      agents.yaw[i] = sampleOf(motion, step, 2);
      agents.phase[i] = sampleOf(motion, step, 3);
      agents.chosenX[i] = agents.velocityX[i] = (sampleOf(motion, step + 1, 0) - sampleOf(motion, step, 0)) / STEP;
      agents.chosenZ[i] = agents.velocityZ[i] = (sampleOf(motion, step + 1, 1) - sampleOf(motion, step, 1)) / STEP;
      agents.x[i] -= early * agents.velocityX[i];
      agents.z[i] -= early * agents.velocityZ[i];
      agents.cruise[i] = length(agents.velocityX[i], agents.velocityZ[i]);
      agents.routeX[i] = agents.pullX[i] = sin(agents.yaw[i]);
      agents.routeZ[i] = agents.pullZ[i] = cos(agents.yaw[i]);
    }
  }
}

export const replay: Method = (world) =>
  world.replays.length > 0 && { start: () => replayAt(world, 0), after: [() => replayAt(world, world.step + 1)] };
