import { MOST_FOUND } from './constants.kernel';
import { grid, scratch } from './given.kernel';
import { clamp, higher, lower } from './maths.kernel';
import { and, both, cross, dot, isAbove, isBelow, keep, lanesBefore, minus } from './pairs.kernel';

// Searches of the grid that grid.ts fills.

export function cellOf(coordinate: f64): i32 {
  return i32(floor(coordinate / grid.cell));
}

export function bucketOf(column: i32, row: i32): i32 {
  return (column + row * grid.row) & grid.mask;
}

/** Puts in `scratch.found` the points of a strip that runs `depth` from a place in a unit direction, and `breadth` to either side. */
export function collectAhead(x: f64, z: f64, wayX: f64, wayZ: f64, depth: f64, breadth: f64): i32 {
  const cell = grid.cell;
  const runX = lower(depth, (f64(grid.row) / 2 - 2) * cell) * wayX;
  const runZ = lower(depth, (f64(grid.row) / 2 - 2) * cell) * wayZ;
  const asideX = breadth * abs(wayZ);
  const asideZ = breadth * abs(wayX);
  const lastRow = cellOf(z + higher(0, runZ) + asideZ);
  let count = 0;
  for (let row = cellOf(z + lower(0, runZ) - asideZ); row <= lastRow; row++) {
    // The part of the strip's middle line whose cross-sections touch this row.
    const from = runZ === 0 ? 0.0 : runX * clamp((f64(row) * cell - asideZ - z) / runZ, 0, 1);
    const to = runZ === 0 ? runX : runX * clamp((f64(row + 1) * cell + asideZ - z) / runZ, 0, 1);
    const column = cellOf(x + lower(from, to) - asideX);
    const columns = cellOf(x + higher(from, to) + asideX) - column + 1;
    // A row's cells are one run of buckets, or two where it wraps round the end of the table.
    for (let first = bucketOf(column, row), left = columns; left > 0; first = 0) {
      const run = min(left, grid.mask + 1 - first);
      left -= run;
      for (
        let entry = grid.starts[first], end = grid.starts[first + run];
        entry < end && count < MOST_FOUND;
        entry += 2
      ) {
        const dx = minus(grid.x.twoFrom(entry), both(x));
        const dz = minus(grid.z.twoFrom(entry), both(z));
        const along = dot(dx, dz, both(wayX), both(wayZ));
        const isAbreast = isBelow(f64x2.abs(cross(both(wayX), both(wayZ), dx, dz)), both(breadth));
        const isIn = and(and(isAbove(along, both(0)), isBelow(along, both(depth))), isAbreast);
        count = keep(
          scratch.found,
          count,
          and(isIn, lanesBefore(entry, end)),
          grid.items[entry],
          grid.items[entry + 1],
        );
      }
    }
  }
  return count;
}

export function foundAt(): usize {
  return changetype<usize>(scratch.found);
}
