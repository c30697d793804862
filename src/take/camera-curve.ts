import { square } from '../geometry/scalar.ts';
import type { Camera, CameraKey } from '../scene/schema/camera.ts';

export type KeyedPose = Required<Omit<CameraKey, 'time'>>;

const sizeOf = (vector: readonly number[]): number => Math.sqrt(vector.reduce((sum, value) => sum + square(value), 0));

/** Each slope is weighted by the other's size. So a curve never overshoots, and is level beside a hold or a turn back. */
function tangentBetween(before: number[], after: number[]): number[] {
  const [a, b] = [sizeOf(before), sizeOf(after)];
  return before.map((slope, i) => (a + b > 0 ? (slope * b + after[i] * a) / (a + b) : 0));
}

/** The last key that is not after a time, or else the first. */
export function keyBefore(keys: readonly CameraKey[], time: number): number {
  let [low, high] = [0, keys.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (keys[middle].time <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A camera at a time in seconds, on smooth curves through its keys. */
export function keyedPose(camera: Camera, keys: readonly CameraKey[], time: number): KeyedPose {
  const from = keyBefore(keys, time);
  const last = keys.length - 1;
  function valueAt(read: (key: CameraKey) => readonly number[]): number[] {
    const start = read(keys[from]);
    if (from === last || time <= keys[from].time) return [...start];
    const slopeAfter = (n: number): number[] =>
      read(keys[n + 1]).map((value, i) => (value - read(keys[n])[i]) / (keys[n + 1].time - keys[n].time));
    const own = slopeAfter(from);
    const atEnd = camera.eased ? own.map(() => 0) : own;
    const leaving = from > 0 ? tangentBetween(slopeAfter(from - 1), own) : atEnd;
    const arriving = from + 1 < last ? tangentBetween(own, slopeAfter(from + 1)) : atEnd;
    const elapsed = time - keys[from].time;
    const t = elapsed / (keys[from + 1].time - keys[from].time);
    return start.map((value, i) => {
      const [bend, twist] = [3 * own[i] - 2 * leaving[i] - arriving[i], leaving[i] + arriving[i] - 2 * own[i]];
      return value + elapsed * (leaving[i] + t * (bend + t * twist));
    });
  }
  return {
    position: valueAt((key) => key.position) as KeyedPose['position'],
    target: valueAt((key) => key.target) as KeyedPose['target'],
    roll: valueAt((key) => [key.roll ?? camera.roll ?? 0])[0],
    focalLength: valueAt((key) => [key.focalLength ?? camera.focalLength])[0],
  };
}
