import { atan2, length, wrapAngle } from '../../geometry/portable.ts';
import { clamp, ramp } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import { GATHERING, GUIDING, isSimulated, isStanding } from '../state/agents.ts';
import { cadence, SIDESTEP } from '../stride.ts';
import type { Method, World } from '../world.ts';

/** rad/s and rad/s². The second is low enough that a turn cannot visibly reverse between two frames. */
const FASTEST_TURN = 4.5;
const TURN_ACCELERATION = 13;
/** The turn rate, in rad/s, for each radian still to turn. */
const TURN_GAIN = 6;
/** For one who stands: that gain, rad/s at most, and the radians that are left unturned. */
const [EASY_GAIN, EASY_TURN, FACED] = [3, 1.8, 0.04];
/** m/s. */
const STILL = 0.005;
/** A walker making less than this share of its speed is held up. */
const HELD_UP = 0.3;

/** A walker faces where it goes, or in a shuffle where it wants to go. One who stands turns only to its rest yaw. */
function turnBody({ agents, scene }: World, i: number, velocityX: number, velocityZ: number, speed: number): void {
  let wanted = 0;
  if (isStanding(agents.state[i]) && agents.cruise[i] <= SIDESTEP) {
    const error = wrapAngle(agents.restYaw[i] - agents.yaw[i]);
    if (Math.abs(error) > FACED) wanted = clamp(EASY_GAIN * error, -EASY_TURN, EASY_TURN);
  } else {
    const intent = 0.05 + (scene.avoidance === 'contact' ? 2 * ramp(speed, 1.1, 0.6) : 0.6 * ramp(speed, 0.7, 0.25));
    const heading = atan2(velocityX + intent * agents.pullX[i], velocityZ + intent * agents.pullZ[i]);
    const error = wrapAngle(heading - agents.yaw[i]);
    const stoppable = Math.min(FASTEST_TURN, Math.sqrt(1.6 * TURN_ACCELERATION * Math.abs(error)));
    wanted =
      clamp(TURN_GAIN * (1 - 0.5 * ramp(agents.stall[i], 0.5, 1.5)) * error, -stoppable, stoppable) *
      (agents.state[i] === GATHERING ? ramp(agents.cruise[i], 0.15, 0.6) : 1);
  }
  agents.turn[i] += clamp(wanted - agents.turn[i], -TURN_ACCELERATION * STEP, TURN_ACCELERATION * STEP);
  agents.yaw[i] += agents.turn[i] * STEP;
}

/** Makes the planned moves, and lets facing and gait follow them. */
function makeMoves(world: World): void {
  const { agents, nearWalls } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isSimulated(agents.state[i])) continue;
    const velocityX = agents.moveX[i] / STEP;
    const velocityZ = agents.moveZ[i] / STEP;
    const speed = length(velocityX, velocityZ);
    agents.x[i] += agents.moveX[i];
    agents.z[i] += agents.moveZ[i];
    if (speed > STILL) agents.movedAt[i] = world.step + 1;
    nearWalls.room[i] -= speed * STEP;
    // Half of a shove is kept as velocity: all of it would bounce, and none would let bodies press on for ever.
    agents.velocityX[i] = (velocityX + agents.chosenX[i]) / 2;
    agents.velocityZ[i] = (velocityZ + agents.chosenZ[i]) / 2;
    turnBody(world, i, velocityX, velocityZ, speed);
    agents.phase[i] += cadence(speed, agents.turn[i], agents.height[i]) * STEP;
    const isHeldUp =
      velocityX * agents.pullX[i] + velocityZ * agents.pullZ[i] < HELD_UP * Math.min(1, agents.cruise[i]);
    agents.stall[i] =
      isHeldUp && agents.cruise[i] > 0 && agents.state[i] !== GUIDING
        ? agents.stall[i] + STEP
        : Math.max(0, Math.min(agents.stall[i], 2) - 2 * STEP);
  }
}

export const moveBodies: Method = () => ({ each: makeMoves });
