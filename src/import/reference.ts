import { fromBase64, toBase64 } from '../scene/base64.ts';
import { InputError } from '../scene/input-error.ts';
import type { Point } from '../scene/schema/shapes.ts';
import type { RecordedTrack } from './recording.ts';

/** One person of a reference layer: seconds, x and z of each sample in turn. */
export type ReferenceTrack = Float32Array;

// The stored form, in float32: the version, and then for each person the count of samples and the samples.
const VERSION = 1;
/** Seconds between the samples that are kept. */
const INTERVAL = 0.1;
/** Metres from the origin past which float32 is too coarse. */
const FAR = 2000;

/** A recording as a scene keeps it. Its y, which points up a plot, becomes -z, so that the plan looks like the plot. */
export function encodeTracks(tracks: readonly RecordedTrack[]): { data: string; offset: Point } {
  const start = tracks.reduce((least, { time }) => Math.min(least, time[0]), Infinity);
  const [firstX, firstZ] = [tracks[0].x[0], -tracks[0].y[0]];
  const offset: Point = Math.hypot(firstX, firstZ) > FAR ? [Math.round(firstX), Math.round(firstZ)] : [0, 0];
  const values = [VERSION];
  for (const { time, x, y } of tracks) {
    const slot = (i: number): number => Math.floor(time[i] / INTERVAL);
    const kept = [...time.keys()].filter((i) => i === 0 || i === time.length - 1 || slot(i) !== slot(i - 1));
    values.push(kept.length);
    for (const i of kept) values.push(time[i] - start, x[i] - offset[0], -y[i] - offset[1]);
  }
  const floats = new Float32Array(values);
  if (!floats.every(Number.isFinite)) throw new InputError('some of its numbers are too large');
  return { data: toBase64(new Uint8Array(floats.buffer)), offset };
}

export function decodeTracks(data: string): ReferenceTrack[] {
  const damaged = new InputError('reference.data is damaged: import the recording again');
  const { buffer } = fromBase64(data, 'reference.data');
  const values = new Float32Array(buffer, 0, buffer.byteLength >> 2);
  if (values[0] !== VERSION || !values.every(Number.isFinite)) throw damaged;
  const tracks: ReferenceTrack[] = [];
  for (let at = 1; at < values.length; at += 1 + 3 * values[at]) {
    if (!Number.isInteger(values[at]) || values[at] < 1 || at + 3 * values[at] >= values.length) throw damaged;
    tracks.push(values.subarray(at + 1, at + 1 + 3 * values[at]));
  }
  return tracks;
}

/** Where a person is at a time, if in the recording then. */
export function referencePlace(track: ReferenceTrack, time: number): Point | undefined {
  if (!(time >= track[0] && time <= track[track.length - 3])) return undefined;
  let at = 0;
  while (at + 3 < track.length && track[at + 3] < time) at += 3;
  const next = Math.min(at + 3, track.length - 3);
  const share = (time - track[at]) / (track[next] - track[at] || 1);
  return [1, 2].map((axis) => track[at + axis] + (track[next + axis] - track[at + axis]) * share) as Point;
}
