import type { Memory } from './memory.ts';

/** The most points that a look down the way takes in. */
export const MOST_FOUND = 1024;

/**
 * Points sorted into square cells. Cells share buckets, row after row, so that memory follows the number of points and
 * not the size of the ground; cells less than 60 apart never share one.
 */
export class Grid {
  /** A bucket's entries are `starts[bucket]` up to `starts[bucket + 1]`. */
  readonly starts: Int32Array;
  /** Each entry's point, and that point's place. */
  readonly items: Int32Array;
  readonly x: Float64Array;
  readonly z: Float64Array;
  readonly mask: number;
  /** Buckets from one row of cells to the next. */
  readonly row: number;
  private readonly buckets: Int32Array;

  constructor(
    capacity: number,
    readonly cell: number,
    memory: Memory,
  ) {
    let side = 64;
    while (side * side < 2 * capacity) side *= 2;
    this.mask = side * side - 1;
    this.row = side + 1;
    this.starts = memory.ints(side * side + 2);
    this.items = memory.ints(capacity);
    this.x = memory.floats(capacity);
    this.z = memory.floats(capacity);
    this.buckets = new Int32Array(capacity);
  }

  cellOf(coordinate: number): number {
    return Math.floor(coordinate / this.cell) | 0;
  }

  bucketOf(column: number, row: number): number {
    return (column + Math.imul(row, this.row)) & this.mask;
  }

  /** Sorts the points in, leaving out those whose x is NaN. */
  fill(x: Float64Array, z: Float64Array): void {
    const { starts, buckets, items } = this;
    starts.fill(0);
    for (let i = 0; i < x.length; i++) {
      buckets[i] = Number.isNaN(x[i]) ? -1 : this.bucketOf(this.cellOf(x[i]), this.cellOf(z[i]));
      if (buckets[i] >= 0) starts[buckets[i] + 2]++;
    }
    for (let bucket = 2; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
    for (let i = 0; i < x.length; i++) {
      if (buckets[i] < 0) continue;
      const entry = starts[buckets[i] + 1]++;
      items[entry] = i;
      this.x[entry] = x[i];
      this.z[entry] = z[i];
    }
  }

  /** Writes the points within `reach` of a place into `out`, until it is full, and returns how many. */
  collect(x: number, z: number, reach: number, out: Int32Array): number {
    const { starts } = this;
    const span = Math.min(reach, (this.row / 2 - 2) * this.cell);
    let count = 0;
    for (let row = this.cellOf(z - span); row <= this.cellOf(z + span); row++) {
      for (let column = this.cellOf(x - span); column <= this.cellOf(x + span); column++) {
        const bucket = this.bucketOf(column, row);
        for (let entry = starts[bucket]; entry < starts[bucket + 1] && count < out.length; entry++) {
          const dx = this.x[entry] - x;
          const dz = this.z[entry] - z;
          if (dx * dx + dz * dz < reach * reach) out[count++] = this.items[entry];
        }
      }
    }
    return count;
  }
}
