import { DEGREE } from '../geometry/portable.ts';
import { UNITS } from '../sim/state/samples.ts';
import { isStill, newPlacement, PHASE, ROW, SPEED, samplePlacement, sampleRun, X, Y, YAW, Z } from './sample.ts';
import type { Take, Track } from './take.ts';

/** Metres. */
export const DEFAULT_TOLERANCE = 0.01;

/** One agent's keys, rounded to four decimals. Values are linear between keys. */
export interface Keys {
  frames: number[];
  /** x, y and z of each key in turn. */
  position: number[];
  yaw: number[];
  speed: number[];
  phase: number[];
}

/** What linear keys may miss by, in radians, m/s and walk cycles. The yaw's leaves room for rounding. */
const YAW_TOLERANCE = 0.99 * DEGREE;
const SPEED_TOLERANCE = 0.1;
const PHASE_TOLERANCE = 0.02;

/** Adding zero turns -0 into 0. */
const rounded = (value: number): number => Math.round(value * UNITS) / UNITS + 0;

/** Every frame of the track in hand. It is kept for the next, since tracks come by the thousand. */
let rows = new Float64Array(0);

/** A quantity that keys must follow: every `stride`th of `values` from `start`, one for each frame. */
export interface Signal {
  values: Float64Array;
  start: number;
  stride: number;
  tolerance: number;
}

/** The last row, up to `limit`, that a straight line from `key` can reach. Each row passed narrows the slopes that remain. */
function reach({ values, start, stride, tolerance }: Signal, key: number, limit: number): number {
  const from = values[key * stride + start];
  let lowest = -Infinity;
  let highest = Infinity;
  for (let row = key + 1, at = row * stride + start; row <= limit; row++, at += stride) {
    const perFrame = 1 / (row - key);
    const slope = (values[at] - from) * perFrame;
    if (+(slope < lowest) | +(slope > highest)) return row - 1;
    const slack = tolerance * perFrame;
    if (slope - slack > lowest) lowest = slope - slack;
    if (slope + slack < highest) highest = slope + slack;
  }
  return limit;
}

/** Frames: no signal is searched further than this for one key, unless all get that far. */
const FIRST_LOOK = 64;

function nextKey(key: number, lastRow: number, signals: readonly Signal[]): number {
  for (let look = FIRST_LOOK; ; look *= 8) {
    let limit = Math.min(key + look, lastRow);
    for (const signal of signals) limit = reach(signal, key, limit);
    if (limit < key + look) return limit;
  }
}

function isLevel(lastRow: number): boolean {
  for (let row = 1; row <= lastRow; row++) if (rows[row * ROW + Y] !== rows[Y]) return false;
  return true;
}

/** Keys at some frames, of one who `isStill`. */
export function stillKeys(take: Take, track: Track, frames: number[]): Keys {
  const { x, y, z, yaw, phase } = samplePlacement(take, track, track.first, newPlacement());
  const [place, held] = [[x, y, z].map(rounded), (value: number): number[] => frames.map(() => value)];
  const position: number[] = [];
  for (let key = 0; key < frames.length; key++) position.push(place[0], place[1], place[2]);
  return { frames, position, yaw: held(rounded(yaw)), speed: held(0), phase: held(rounded(phase)) };
}

/**
 * Drops keys while every frame stays within `tolerance` metres and 1° of yaw. A tolerance of 0 keeps every frame.
 * `also` is shown the `sampleRun` of the whole track, and gives further signals for the keys to follow.
 */
export function reduceKeys(
  take: Take,
  track: Track,
  tolerance: number = DEFAULT_TOLERANCE,
  also?: (rows: Float64Array) => Signal[],
): Keys {
  const lastRow = track.last - track.first;
  if (!also && tolerance > 0 && isStill(take, track))
    return stillKeys(take, track, [...new Set([track.first, track.last])]);
  if (rows.length <= lastRow * ROW) rows = new Float64Array((lastRow + 1) * ROW);
  sampleRun(take, track, track.first, lastRow + 1, rows);
  // The three axes share what rounding leaves of the distance: 0.68² + 0.25² + 0.68² is just under 1.
  const metres = Math.max(0, tolerance - 2 / UNITS);
  const channel = (start: number, tolerance: number): Signal => ({ values: rows, start, stride: ROW, tolerance });
  // Those come first that most often end a line, so that the others are searched least far.
  const signals = [
    channel(YAW, YAW_TOLERANCE),
    ...(also?.(rows) ?? []),
    channel(X, 0.68 * metres),
    channel(Z, 0.68 * metres),
    channel(SPEED, SPEED_TOLERANCE),
    channel(PHASE, PHASE_TOLERANCE),
  ];
  if (!isLevel(lastRow)) signals.push(channel(Y, 0.25 * metres));
  const keys: Keys = { frames: [], position: [], yaw: [], speed: [], phase: [] };
  for (let row = 0; ; row = tolerance > 0 ? nextKey(row, lastRow, signals) : row + 1) {
    const i = row * ROW;
    keys.frames.push(track.first + row);
    keys.position.push(rounded(rows[i + X]), rounded(rows[i + Y]), rounded(rows[i + Z]));
    keys.yaw.push(rounded(rows[i + YAW]));
    keys.speed.push(rounded(rows[i + SPEED]));
    keys.phase.push(rounded(rows[i + PHASE]));
    if (row === lastRow) return keys;
  }
}
