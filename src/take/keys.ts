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

/** Every frame of the track in hand. It is kept for the next, since tracks come by the thousand. */
let rows = new Float64Array(0);
const at = newPlacement();

function sampleFrames(take: Take, track: Track): void {
  const size = (track.last - track.first + 1) * WIDTH;
  if (rows.length < size) rows = new Float64Array(size);
  const out = rows;
  for (let frame = track.first, i = 0; frame <= track.last; frame++, i += WIDTH) {
    samplePlacement(take, track, frame, at);
    out[i] = at.x;
    out[i + 1] = at.y;
    out[i + 2] = at.z;
    out[i + 3] = at.yaw;
    out[i + 4] = at.speed;
    out[i + 5] = at.phase;
  }
}

/** The last row, up to `limit`, that a straight line from `key` can reach in one channel. Each row passed narrows the slopes that remain. */
function reachInChannel(values: Float64Array, channel: number, key: number, limit: number, tolerance: number): number {
  const start = values[key * WIDTH + channel];
  let lowest = -Infinity;
  let highest = Infinity;
  for (let row = key + 1; row <= limit; row++) {
    const perFrame = 1 / (row - key);
    const slope = (values[row * WIDTH + channel] - start) * perFrame;
    if (slope < lowest || slope > highest) return row - 1;
    if (slope - tolerance * perFrame > lowest) lowest = slope - tolerance * perFrame;
    if (slope + tolerance * perFrame < highest) highest = slope + tolerance * perFrame;
  }
  return limit;
}

/** The channels, with those first that most often end a line, so that the others are searched least far. */
const ORDER = [3, 0, 2, 4, 5, 1];
/** Frames: no channel is searched further than this for one key, unless all get that far. */
const FIRST_LOOK = 64;

function nextKey(key: number, lastRow: number, tolerances: Float64Array): number {
  for (let look = FIRST_LOOK; ; look *= 8) {
    let limit = Math.min(key + look, lastRow);
    for (const channel of ORDER) limit = reachInChannel(rows, channel, key, limit, tolerances[channel]);
    if (limit < key + look) return limit;
  }
}

/** Drops keys while every frame stays within `tolerance` metres and 1° of yaw. A tolerance of 0 keeps every frame. */
export function reduceKeys(take: Take, track: Track, tolerance: number = DEFAULT_TOLERANCE): Keys {
  sampleFrames(take, track);
  const lastRow = track.last - track.first;
  // The three axes share what rounding leaves of the distance: 0.68² + 0.25² + 0.68² is just under 1.
  const metres = Math.max(0, tolerance - 2 / UNITS);
  const tolerances = Float64Array.of(
    0.68 * metres,
    0.25 * metres,
    0.68 * metres,
    YAW_TOLERANCE,
    SPEED_TOLERANCE,
    PHASE_TOLERANCE,
  );
  const keys: Keys = { frames: [], position: [], yaw: [], speed: [], phase: [] };
  for (let row = 0; ; row = tolerance > 0 ? nextKey(row, lastRow, tolerances) : row + 1) {
    const i = row * WIDTH;
    keys.frames.push(track.first + row);
    keys.position.push(rounded(rows[i]), rounded(rows[i + 1]), rounded(rows[i + 2]));
    keys.yaw.push(rounded(rows[i + 3]));
    keys.speed.push(rounded(rows[i + 4]));
    keys.phase.push(rounded(rows[i + 5]));
    if (row === lastRow) return keys;
  }
}
