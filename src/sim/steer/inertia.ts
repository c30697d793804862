import { cos, length, sin } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import { isMakingWay, isSimulated } from '../state/agents.ts';
import { FASTEST_WALK, SIDESTEP } from '../stride.ts';
import { type Method, strengthOfLegs, type World } from '../world.ts';

/** Seconds in which velocity relaxes toward the wish. */
const RELAXATION = 0.3;
/** m/s² at which the last of a walk is braked away, so that one who wants to stand really does. */
const HALTING = 0.8;

/** Turns each wish, or the step aside that overrules it, into the velocity that legs can reach in this step. */
function applyInertia(world: World): void {
  const { state, wishX, wishZ, velocityX, velocityZ, yaw } = world.agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isSimulated(state[i])) continue;
    if (isMakingWay(world.agents, i)) {
      wishX[i] = world.agents.asideX[i];
      wishZ[i] = world.agents.asideZ[i];
    }
    const wanted = length(wishX[i], wishZ[i]);
    const speed = length(velocityX[i], velocityZ[i]);
    if (wanted === 0 && speed < HALTING * RELAXATION) {
      const kept = Math.max(0, 1 - (HALTING * STEP) / (speed || 1));
      wishX[i] = kept * velocityX[i];
      wishZ[i] = kept * velocityZ[i];
      continue;
    }
    let scale = 1;
    if (wanted > SIDESTEP) {
      const facing = (wishX[i] * sin(yaw[i]) + wishZ[i] * cos(yaw[i])) / wanted;
      scale = lerp(SIDESTEP / wanted, 1, ramp(facing, 0.2, 0.8));
    }
    if (speed > FASTEST_WALK && wanted > FASTEST_WALK) {
      // A runner who must turn sheds speed first, or it would swing wide.
      const inLine = (wishX[i] * velocityX[i] + wishZ[i] * velocityZ[i]) / (wanted * speed);
      scale = Math.min(scale, lerp(FASTEST_WALK / wanted, 1, ramp(inLine, 0.55, 0.92)));
    }
    const changeX = (scale * wishX[i] - velocityX[i]) / RELAXATION;
    const changeZ = (scale * wishZ[i] - velocityZ[i]) / RELAXATION;
    const most = strengthOfLegs(world, i, speed);
    const share = (STEP * most) / Math.max(most, length(changeX, changeZ));
    wishX[i] = velocityX[i] + share * changeX;
    wishZ[i] = velocityZ[i] + share * changeZ;
  }
}

export const inertia: Method = () => ({ each: applyInertia });
