import { draw, namedStream } from '../geometry/random.ts';
import { lerp, ramp, smoothRamp } from '../geometry/scalar.ts';

/** Metres. Bodies of other heights move alike at the same Froude number, so their speeds scale by the root of height. */
export const STANDARD_HEIGHT = 1.75;

/** Metres that the feet travel for each radian of a turn on the spot. */
const TURN_ARC = 0.2;

/** 0 for a walk and 1 for a run, at a speed in m/s of a body of the standard height. */
export const runShare = (speed: number): number => smoothRamp(speed, 1.95, 2.45);

/**
 * Walk cycles (two steps) a second, at a speed in m/s and a turn in rad/s, for a body of a height in metres.
 * A walker's cadence and stride both grow as the root of speed; a runner mostly lengthens the stride.
 */
export function cadence(speed: number, turn: number, height: number): number {
  const quickness = Math.sqrt(STANDARD_HEIGHT / height);
  const onTheSpot = TURN_ARC * turn * ramp(speed, 1, 0);
  const effort = Math.sqrt(speed * speed + onTheSpot * onTheSpot) * quickness;
  // Slow steps get shorter rather than slower, and below a creep the feet rest.
  const walking = 0.78 * Math.sqrt(effort + 0.2) * smoothRamp(effort, 0.02, 0.16);
  const running = 1.14 + 0.06 * effort + 0.004 * effort * effort;
  return quickness * lerp(walking, running, runShare(effort));
}

/** Where in its walk cycle an agent begins, so that a crowd does not march in step. The left heel lands at 0. */
export const startingPhase = (agentStream: number): number => draw(namedStream(agentStream, 'phase'), 0);

/** m/s: the fastest walk, and m/s² at which a runner slows to it. */
export const FASTEST_WALK = 1.9;
export const PULLING_UP = 2;

/** m/s between which people run from a danger. Choices: a jog, and what most adults keep up for some seconds. */
export const FLIGHT = { slowest: 3, fastest: 4.6 };

/** m/s at which people step sideways or backward. To go faster they turn first. */
export const SIDESTEP = 0.5;
