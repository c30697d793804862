import type { Pair } from '../../geometry/polyline.ts';
import type { Memory } from './memory.ts';

/** Least x, least z, greatest x, greatest z. */
export type Box = [number, number, number, number];

export function boxAround(points: readonly Pair[], margin: number): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    box[0] = Math.min(box[0], point[0] - margin);
    box[1] = Math.min(box[1], point[1] - margin);
    box[2] = Math.max(box[2], point[0] + margin);
    box[3] = Math.max(box[3], point[1] + margin);
  }
  return box;
}

export const widened = ([left, top, right, bottom]: Box, by: number): Box => [
  left - by,
  top - by,
  right + by,
  bottom + by,
];

/** Metres across a cell, and the cells that are told apart along each axis. Others share their bits, which errs on the safe side. */
const CELL = 1.5;
const SIDE = 512;

const cellOf = (metres: number): number => Math.floor(metres / CELL);
const bitOf = (column: number, row: number): number => (column & (SIDE - 1)) + SIDE * (row & (SIDE - 1));

/** The ground on which anyone has stood or looked for a way, a bit for each cell. An edit elsewhere has changed nothing yet. */
export class Touched {
  constructor(readonly bits: Int32Array) {}

  static in(memory: Memory): Touched {
    return new Touched(memory.ints((SIDE * SIDE) / 32));
  }

  /** Marks the box between two points, and `margin` metres round it. Any thread may. */
  mark(x0: number, z0: number, x1: number, z1: number, margin: number): void {
    const { bits } = this;
    if (margin === Infinity) return void bits.fill(-1);
    const [left, top] = [cellOf(Math.min(x0, x1) - margin), cellOf(Math.min(z0, z1) - margin)];
    const right = Math.min(cellOf(Math.max(x0, x1) + margin), left + SIDE - 1);
    const bottom = Math.min(cellOf(Math.max(z0, z1) + margin), top + SIDE - 1);
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column = (column | 31) + 1) {
        const word = bitOf(column, row) >> 5;
        const run = (-1 << (column & 31)) & (-1 >>> (31 - (Math.min(right, column | 31) & 31)));
        if ((bits[word] & run) !== run) Atomics.or(bits, word, run);
      }
    }
  }

  meets([left, top, right, bottom]: Box): boolean {
    for (let row = cellOf(top), rows = 0; row <= cellOf(bottom) && rows < SIDE; row++, rows++) {
      for (let column = cellOf(left), columns = 0; column <= cellOf(right) && columns < SIDE; column++, columns++) {
        const bit = bitOf(column, row);
        if (this.bits[bit >> 5] & (1 << (bit & 31))) return true;
      }
    }
    return false;
  }
}
