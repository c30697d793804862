import { DEGREE } from '../geometry/portable.ts';
import { UNITS } from './recording.ts';
import { newPlacement, samplePlacement } from './sample.ts';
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

const WIDTH = 6;
/** What linear keys may miss by, in radians, m/s and walk cycles. The yaw's leaves room for rounding. */
const YAW_TOLERANCE = 0.99 * DEGREE;
const SPEED_TOLERANCE = 0.1;
const PHASE_TOLERANCE = 0.02;

/** Adding zero turns -0 into 0. */
const rounded = (value: number): number => Math.round(value * UNITS) / UNITS + 0;

function sampleFrames(take: Take, track: Track): Float64Array {
  const rows = new Float64Array((track.last - track.first + 1) * WIDTH);
  const at = newPlacement();
  for (let frame = track.first, i = 0; frame <= track.last; frame++) {
    samplePlacement(take, track, frame, at);
    rows[i++] = rounded(at.x);
    rows[i++] = rounded(at.y);
    rows[i++] = rounded(at.z);
    rows[i++] = rounded(at.yaw);
    rows[i++] = rounded(at.speed);
    rows[i++] = rounded(at.phase);
  }
  return rows;
}

const lowestSlope = new Float64Array(WIDTH);
const highestSlope = new Float64Array(WIDTH);

/** The last row that a straight line from `key` can reach. Each row passed narrows the slopes that remain. */
function nextKey(rows: Float64Array, key: number, tolerances: Float64Array): number {
  const count = rows.length / WIDTH;
  lowestSlope.fill(-Infinity);
  highestSlope.fill(Infinity);
  for (let row = key + 1; row < count; row++) {
    const perFrame = 1 / (row - key);
    for (let channel = 0; channel < WIDTH; channel++) {
      const slope = (rows[row * WIDTH + channel] - rows[key * WIDTH + channel]) * perFrame;
      if (slope < lowestSlope[channel] || slope > highestSlope[channel]) return row - 1;
      const play = tolerances[channel] * perFrame;
      if (slope - play > lowestSlope[channel]) lowestSlope[channel] = slope - play;
      if (slope + play < highestSlope[channel]) highestSlope[channel] = slope + play;
    }
  }
  return count - 1;
}

/** Drops keys while every frame stays within `tolerance` metres and 1° of yaw. A tolerance of 0 keeps every frame. */
export function reduceKeys(take: Take, track: Track, tolerance: number = DEFAULT_TOLERANCE): Keys {
  const rows = sampleFrames(take, track);
  const lastRow = track.last - track.first;
  // The three axes share the distance: 0.68² + 0.25² + 0.68² is just under 1.
  const level = 0.68 * tolerance;
  const tolerances = Float64Array.of(level, 0.25 * tolerance, level, YAW_TOLERANCE, SPEED_TOLERANCE, PHASE_TOLERANCE);
  const keys: Keys = { frames: [], position: [], yaw: [], speed: [], phase: [] };
  for (let row = 0; ; row = tolerance > 0 ? nextKey(rows, row, tolerances) : row + 1) {
    const i = row * WIDTH;
    keys.frames.push(track.first + row);
    keys.position.push(rows[i], rows[i + 1], rows[i + 2]);
    keys.yaw.push(rows[i + 3]);
    keys.speed.push(rows[i + 4]);
    keys.phase.push(rows[i + 5]);
    if (row === lastRow) return keys;
  }
}
