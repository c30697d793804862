import { deflateSync, Inflate } from 'fflate';
import { InputError } from '../../scene/input-error.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Spot } from '../../sketch/lane.ts';
import { STEPS_PER_SECOND } from '../clock.ts';
import { NEVER } from './agents.ts';
import { CHANNELS, UNITS } from './samples.ts';

/** One agent of a locked crowd. Times are steps, or `NEVER`; one who stays holds its last sample. */
export interface Motion {
  originX: number;
  originZ: number;
  entered: number;
  arrived: number;
  left: number;
  /** `CHANNELS` for each step from `entered` on, counted from the origin. */
  samples: Int32Array;
}

// Stored as base64 of deflated variable-length integers. Each sample is the change in its channel's rate, which is small.

const MOST_STEPS = LIMITS.seconds * STEPS_PER_SECOND + 1;

export function encodeMotions(motions: readonly Motion[]): string {
  const bytes = new Uint8Array(motions.reduce((sum, { samples }) => sum + 6 * (samples.length + 6), 0));
  let size = 0;
  const put = (value: number): void => {
    let rest = value < 0 ? -2 * value - 1 : 2 * value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes[size++] = 128 + (rest % 128);
    bytes[size++] = rest;
  };
  for (const { originX, originZ, entered, arrived, left, samples } of motions) {
    for (const value of [originX, originZ, entered, arrived, left, samples.length / CHANNELS]) put(value);
    for (let channel = 0; channel < CHANNELS; channel++) {
      for (let at = channel, previous = 0, rate = 0; at < samples.length; at += CHANNELS) {
        put(samples[at] - previous - rate);
        [rate, previous] = [samples[at] - previous, samples[at]];
      }
    }
  }
  const packed = deflateSync(bytes.subarray(0, size));
  let text = '';
  for (let at = 0; at < packed.length; at += 8192) text += String.fromCharCode(...packed.subarray(at, at + 8192));
  return btoa(text);
}

/** Unpacks a little at a time, so that a text which swells past the limit is refused before it fills the memory. */
function unpack(text: string): Uint8Array[] {
  const packed = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((chunk) => {
    size += chunk.length;
    if (size > LIMITS.takeBytes / 4) throw new RangeError('too large');
    if (chunk.length > 0) chunks.push(chunk);
  });
  for (let at = 0; at < packed.length; at += 16_384) {
    stream.push(packed.subarray(at, at + 16_384), at + 16_384 >= packed.length);
  }
  return chunks;
}

function readMotions(chunks: Uint8Array[], count: number): Motion[] {
  let [chunk, at] = [0, 0];
  const take = (): number => {
    let rest = 0;
    for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
      if (chunk >= chunks.length || scale > 1e12) throw new RangeError('cut short');
      byte = chunks[chunk][at++];
      rest += (byte % 128) * scale;
      if (at === chunks[chunk].length) [chunk, at] = [chunk + 1, 0];
    }
    return rest % 2 ? -(rest + 1) / 2 : rest / 2;
  };
  const motions = Array.from({ length: count }, () => {
    const [originX, originZ, entered, arrived, left, steps] = [take(), take(), take(), take(), take(), take()];
    const inTime = [entered, arrived, left, steps].every((step) => step >= NEVER && step <= MOST_STEPS);
    if (!inTime || (entered === NEVER) !== (steps === 0)) throw new RangeError('out of range');
    const samples = new Int32Array(steps * CHANNELS);
    for (let channel = 0; channel < CHANNELS; channel++) {
      for (let n = channel, value = 0, rate = 0; n < samples.length; n += CHANNELS) {
        rate += take();
        value += rate;
        samples[n] = value;
      }
    }
    return { originX, originZ, entered, arrived, left, samples };
  });
  if (chunk < chunks.length) throw new RangeError('more agents than the count');
  return motions;
}

export function decodeMotions(text: string, count: number, field: string): Motion[] {
  try {
    return readMotions(unpack(text), count);
  } catch {
    throw new InputError(`${field} is damaged, or is not for ${count} agents: remove "locked" to bake the crowd anew`);
  }
}

/** A locked crowd: its slots, and the motion that each agent repeats. */
export interface Replay {
  first: number;
  end: number;
  motions: Motion[];
}

export function sampleOf({ samples, entered }: Motion, step: number, channel: number): number {
  return samples[Math.min((step - entered) * CHANNELS, samples.length - CHANNELS) + channel] / UNITS;
}

export const placeAt = (motion: Motion, step: number): Spot => ({
  x: motion.originX + sampleOf(motion, step, 0),
  y: sampleOf(motion, step, 4),
  z: motion.originZ + sampleOf(motion, step, 1),
});

export const lastStep = ({ entered, samples }: Motion): number => entered + samples.length / CHANNELS - 1;
