// Walks that must end as they began.
import { length, TAU, wrapAngle } from '../../geometry/portable.ts';
import { smoothRamp } from '../../geometry/scalar.ts';
import { STEP } from '../../sim/clock.ts';
import { NEVER } from '../../sim/state/agents.ts';
import { CHANNELS } from '../../sim/state/samples.ts';
import { channelAt, PHASE, resampled, stepsOf, type Walk, X, YAW, Z } from './walk.ts';

/** Steps in which one who stands turns and steps back to how it began. */
const RETURNING = 3 / STEP;
/** Steps that one who has just entered a ring takes to fall in with the others, and over which its two ends are blended. */
const [FALLING_IN, BLENDING] = [5, 12];

/** What a channel may have gained in a walk that closes: whole turns and whole walk cycles. */
export function allowedGain(channel: number, gain: number): number {
  if (channel === YAW) return gain - wrapAngle(gain);
  return channel === PHASE ? Math.round(gain) : 0;
}

/** What a closed walk's channel does gain. */
export function gainOf({ values }: Walk, channel: number): number {
  const gain = values[values.length - CHANNELS + channel] - values[channel];
  return channel === YAW ? TAU * Math.round(gain / TAU) : allowedGain(channel, gain);
}

/** Takes away what each channel is off by at the end, by the share that `shareAt` gives for each step. */
export function takeBack(values: Float64Array, last: number, shareAt: (step: number) => number): void {
  for (let channel = 0; channel < CHANNELS; channel++) {
    const gain = values[last * CHANNELS + channel] - values[channel];
    const excess = gain - allowedGain(channel, gain);
    for (let step = 0; step < values.length / CHANNELS; step++)
      values[step * CHANNELS + channel] -= excess * shareAt(step);
  }
}

export function closedInPlace(walk: Walk, steps: number): Walk {
  if (stepsOf(walk) === 1) return walk;
  const values = resampled(walk.values, steps + 1, 0, 1);
  takeBack(values, steps, (step) => smoothRamp(step, Math.max(steps / 2, steps - RETURNING), steps));
  return { ...walk, values, ending: 'closes' };
}

/** The step, in the last stretch of a walk, at which it comes nearest to where it was at an early one. */
function stepBack({ values }: Walk, early: number, metres: number): number {
  const gap = (a: number, b: number): number =>
    length(channelAt(values, a, X) - channelAt(values, b, X), channelAt(values, a, Z) - channelAt(values, b, Z));
  let best = values.length / CHANNELS - 1;
  for (let step = best, back = 0; step > early + 1 && back < Math.min(8, metres / 2); step -= 0.25) {
    back += gap(step, step - 0.25);
    if (gap(step, early) < gap(best, early)) best = step;
  }
  return best;
}

/** A walk round a ring of `metres` and a little further, as one that is back at its start after exactly `steps`. */
export function closedRound(walk: Walk, steps: number, metres: number): Walk {
  const stride = (stepBack(walk, FALLING_IN, metres) - FALLING_IN) / steps;
  const spare = Math.floor((stepsOf(walk) - 1 - FALLING_IN) / stride) - steps;
  const blending = Math.max(0, Math.min(BLENDING, spare, steps >> 1));
  const values = resampled(walk.values, steps + 1 + blending, FALLING_IN, stride);
  takeBack(values, steps, (step) => step / steps);
  const closed: Walk = {
    ...walk,
    start: walk.start + FALLING_IN,
    arrived: NEVER,
    ending: 'closes',
    values: values.slice(0, (steps + 1) * CHANNELS),
  };
  for (let channel = 0; channel < CHANNELS; channel++) {
    const gain = gainOf(closed, channel);
    for (let step = 0; step < blending; step++) {
      const goingOn = values[(steps + step) * CHANNELS + channel] - gain;
      closed.values[step * CHANNELS + channel] +=
        (goingOn - values[step * CHANNELS + channel]) * smoothRamp(step, blending, 0);
    }
  }
  return closed;
}
