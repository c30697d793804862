import { lerp } from '../../geometry/scalar.ts';
import { NEVER } from '../../sim/state/agents.ts';
import type { Motion } from '../../sim/state/motion.ts';
import { CHANNELS, sampleIndex, UNITS } from '../../sim/state/samples.ts';
import { blockOf, lastStepOf, type Recording } from '../recording.ts';

/** Where each quantity lies in a step of a walk, as in a recording. */
export const [X, Z, YAW, PHASE, Y] = [0, 1, 2, 3, 4];

/** One person's whole way through a loop, which may last many loops. Times are steps. */
export interface Walk {
  start: number;
  /** `CHANNELS` for each step, in metres, radians and walk cycles. */
  values: Float64Array;
  arrived: number;
  route: number;
  /** After its last step it is gone, stays there, or is back at its first. */
  ending: 'leaves' | 'stays' | 'closes';
}

export const stepsOf = ({ values }: Walk): number => values.length / CHANNELS;

/** A slot's steps from `origin` on and up to `until`, counted from `origin`. One who never moves gets one step. */
export function readWalk(recording: Recording, slot: number, origin: number, until = Infinity): Walk | undefined {
  if (recording.entered[slot] === NEVER) return undefined;
  const last = Math.min(lastStepOf(recording, slot), until);
  const first = Math.min(Math.max(recording.entered[slot], origin), last);
  const values = new Float64Array((last - first + 1) * CHANNELS);
  for (let step = first, at = 0; step <= last; step++, at += CHANNELS) {
    const [block, from] = [blockOf(recording, step), sampleIndex(slot, step)];
    for (let channel = 0; channel < CHANNELS; channel++) values[at + channel] = block[from + channel] / UNITS;
    values[at + X] += recording.origins[2 * slot];
    values[at + Z] += recording.origins[2 * slot + 1];
  }
  const leaves = recording.left[slot] !== NEVER;
  const isStill = !leaves && values.every((value, n) => value === values[n % CHANNELS]);
  return {
    start: Math.max(0, first - origin),
    values: isStill ? values.slice(0, CHANNELS) : values,
    arrived: recording.arrived[slot] === NEVER ? NEVER : Math.max(0, recording.arrived[slot] - origin),
    route: recording.routes[slot],
    ending: leaves ? 'leaves' : 'stays',
  };
}

export function lockedWalk({ originX, originZ, entered, arrived, samples }: Motion): Walk | undefined {
  if (entered === NEVER) return undefined;
  const origins = [originX, originZ, 0, 0, 0];
  const values = Float64Array.from(samples, (sample, n) => sample / UNITS + origins[n % CHANNELS]);
  return { start: entered, values, arrived, route: 0, ending: 'leaves' };
}

/** A channel at a step that may be fractional. The ends are held. */
export function channelAt(values: Float64Array, step: number, channel: number): number {
  const last = values.length / CHANNELS - 1;
  const before = Math.max(0, Math.min(Math.floor(step), last));
  const share = before < last ? Math.max(0, step - before) : 0;
  const at = before * CHANNELS + channel;
  return share === 0 ? values[at] : lerp(values[at], values[at + CHANNELS], share);
}

/** `count` steps, of which the nth is the step `from + n * stride` of these. */
export const resampled = (values: Float64Array, count: number, from: number, stride: number): Float64Array =>
  new Float64Array(count * CHANNELS).map((_, at) =>
    channelAt(values, from + Math.floor(at / CHANNELS) * stride, at % CHANNELS),
  );
