import { snapshots } from './snapshot.ts';
import type { Take } from './take.ts';

export interface DensityMap {
  /** The low corner, and the side of a cell, in metres. */
  x: number;
  z: number;
  cell: number;
  columns: number;
  rows: number;
  /** The most people a square metre that each cell ever sees, row by row. */
  values: Float32Array;
}

/** Metres, unless the ground is so large that the map would pass `MOST_CELLS` a side. */
const FINEST_CELL = 0.5;
const MOST_CELLS = 1024;
/** Each person is spread over a tent this many cells either side, about the space that one fills. */
const SPREAD = 3;
const SAMPLES_PER_SECOND = 4;

function emptyMap(take: Take): DensityMap {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, z } of snapshots(take, SAMPLES_PER_SECOND)) {
    for (let i = 0; i < x.length; i++) {
      if (Number.isNaN(x[i])) continue;
      left = Math.min(left, x[i]);
      right = Math.max(right, x[i]);
      top = Math.min(top, z[i]);
      bottom = Math.max(bottom, z[i]);
    }
  }
  if (left > right) [left, top, right, bottom] = [0, 0, 0, 0];
  const cell = Math.max(FINEST_CELL, Math.max(right - left, bottom - top) / MOST_CELLS);
  const margin = SPREAD + 1;
  const [columns, rows] = [right - left, bottom - top].map((span) => Math.ceil(span / cell) + 2 * margin + 1);
  return {
    x: left - margin * cell,
    z: top - margin * cell,
    cell,
    columns,
    rows,
    values: new Float32Array(columns * rows),
  };
}

/** Where a take gets crowded. */
export function densityMap(take: Take): DensityMap {
  const map = emptyMap(take);
  const { cell, columns, values } = map;
  const now = new Float32Array(values.length);
  const seenAt = new Int32Array(values.length).fill(-1);
  const perPerson = 1 / (SPREAD * SPREAD * cell * cell);
  for (const { frame, x, z } of snapshots(take, SAMPLES_PER_SECOND)) {
    for (let i = 0; i < x.length; i++) {
      const u = (x[i] - map.x) / cell - 0.5;
      const v = (z[i] - map.z) / cell - 0.5;
      for (let row = Math.ceil(v - SPREAD); row < v + SPREAD && !Number.isNaN(u); row++) {
        for (let column = Math.ceil(u - SPREAD); column < u + SPREAD; column++) {
          const at = row * columns + column;
          const weight = (1 - Math.abs(row - v) / SPREAD) * (1 - Math.abs(column - u) / SPREAD);
          now[at] = (seenAt[at] === frame ? now[at] : 0) + perPerson * weight;
          seenAt[at] = frame;
          values[at] = Math.max(values[at], now[at]);
        }
      }
    }
  }
  return map;
}
