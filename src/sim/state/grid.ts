import { clamp } from '../../geometry/scalar.ts';
import type { Memory } from './memory.ts';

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

  /** As `collect`, for a strip that runs `depth` from a place in a unit direction, and `breadth` to either side. */
  collectAhead(
    x: number,
    z: number,
    wayX: number,
    wayZ: number,
    depth: number,
    breadth: number,
    out: Int32Array,
  ): number {
    const { starts, items, mask, cell, x: gridX, z: gridZ } = this;
    const runX = Math.min(depth, (this.row / 2 - 2) * cell) * wayX;
    const runZ = Math.min(depth, (this.row / 2 - 2) * cell) * wayZ;
    const asideX = breadth * Math.abs(wayZ);
    const asideZ = breadth * Math.abs(wayX);
    const lastRow = this.cellOf(z + Math.max(0, runZ) + asideZ);
    let count = 0;
    for (let row = this.cellOf(z + Math.min(0, runZ) - asideZ); row <= lastRow; row++) {
      // The part of the strip's middle line whose cross-sections touch this row.
      const from = runZ === 0 ? 0 : runX * clamp((row * cell - asideZ - z) / runZ, 0, 1);
      const to = runZ === 0 ? runX : runX * clamp(((row + 1) * cell + asideZ - z) / runZ, 0, 1);
      const column = this.cellOf(x + Math.min(from, to) - asideX);
      const columns = this.cellOf(x + Math.max(from, to) + asideX) - column + 1;
      // A row's cells are one run of buckets, or two where it wraps round the end of the table.
      for (let first = this.bucketOf(column, row), left = columns; left > 0; first = 0) {
        const run = Math.min(left, mask + 1 - first);
        left -= run;
        for (let entry = starts[first], end = starts[first + run]; entry < end && count < out.length; entry++) {
          const along = (gridX[entry] - x) * wayX + (gridZ[entry] - z) * wayZ;
          const across = (gridZ[entry] - z) * wayX - (gridX[entry] - x) * wayZ;
          out[count] = items[entry];
          count += +(along > 0) & +(along < depth) & +(Math.abs(across) < breadth);
        }
      }
    }
    return count;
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
