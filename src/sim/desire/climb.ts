import { length } from '../../geometry/portable.ts';
import { STEP } from '../clock.ts';
import { climbedAfter, isLevel, paceOnSlope } from '../space/slopes.ts';
import { isUnderWay } from '../state/agents.ts';
import type { Method } from '../world.ts';

/** m/s that even a slow climber can muster to get out of the way. */
const LEAST_TOP_SPEED = 0.8;

/** Slows each walker by how steeply its way goes up or down. */
export const climb: Method = ({ scene, agents, memory }) => {
  if (!scene.set) return false;
  const climbed = memory.floats(agents.count);
  return {
    each({ from, to }) {
      for (let i = from; i < to; i++) {
        if (!isUnderWay(agents.state[i])) continue;
        const grade = agents.slopeX[i] * agents.pullX[i] + agents.slopeZ[i] * agents.pullZ[i];
        if (isLevel(grade) && climbed[i] === 0) continue;
        climbed[i] = climbedAfter(climbed[i], grade, STEP * length(agents.velocityX[i], agents.velocityZ[i]));
        const share = paceOnSlope(grade, climbed[i]);
        agents.cruise[i] *= share;
        agents.topSpeed[i] = Math.max(share * agents.topSpeed[i], LEAST_TOP_SPEED);
      }
    },
  };
};
