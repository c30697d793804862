import { ramp } from './scalar.ts';

/** A moment among keys: a share of the way from one to the next. */
export interface Moment {
  key: number;
  next: number;
  share: number;
}

export const newMoment = (): Moment => ({ key: 0, next: 0, share: 0 });

/** Outside the keys, the nearer end is held. */
export function findMoment(frames: readonly number[], frame: number, out: Moment): Moment {
  let [low, high] = [0, frames.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (frames[middle] <= frame) low = middle;
    else high = middle - 1;
  }
  out.key = low;
  out.next = Math.min(low + 1, frames.length - 1);
  out.share = out.next > low ? ramp(frame, frames[low], frames[out.next]) : 0;
  return out;
}

/** From a flat list with `width` values for each key. */
export function valueAt(values: readonly number[], { key, next, share }: Moment, width = 1, part = 0): number {
  const from = values[width * key + part];
  return from + (values[width * next + part] - from) * share;
}
