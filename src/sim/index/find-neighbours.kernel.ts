import { isPresent, shareFloor } from '../state/agents.kernel';
import { GLANCE, LEAD, MOST_FOUND, MOST_NEIGHBOURS, STILL } from '../state/constants.kernel';
import { agents, grid, neighbours, scratch, world } from '../state/given.kernel';
import { bucketOf, cellOf } from '../state/grid.kernel';
import { higher, lower, square } from '../state/maths.kernel';
import { and, both, dot, isBelow, keep, lanesBefore, minus } from '../state/pairs.kernel';
import { troopOf } from '../state/tables.kernel';

/** Cells either side that a search may cover. */
const MOST_CELLS: f64 = 28;
/** Metres that cover a shove and a change of speed; and seconds by which a step may end after its lead. */
const SLACK = 0.12;
const AFTER_LEAD = GLANCE - LEAD;

/** Candidates that can be sorted by counting, four in each of four registers. */
const MOST_COUNTED = 16;

function leadSquared(i: i32, j: i32): f64 {
  return square(neighbours.leadX[j] - neighbours.leadX[i]) + square(neighbours.leadZ[j] - neighbours.leadZ[i]);
}

/** The square of the distance within which to search. If the last list was full, the new one is no further off. */
function boundOf(i: i32): f64 {
  const range = square(lower(troopOf(i).sightRange, MOST_CELLS * grid.cell));
  if (neighbours.count[i] < MOST_NEIGHBOURS) return range;
  let farthest = both(0);
  let areInRange = i64x2.splat(-1);
  for (let n = i * MOST_NEIGHBOURS; n < (i + 1) * MOST_NEIGHBOURS; n += 2) {
    const a = neighbours.list[n];
    const b = neighbours.list[n + 1];
    if (world.unevenness < Infinity && !(shareFloor(i, a) && shareFloor(i, b))) return range;
    const dx = minus(neighbours.leadX.two(a, b), neighbours.leadX.twice(i));
    const dz = minus(neighbours.leadZ.two(a, b), neighbours.leadZ.twice(i));
    // One who has left is at NaN, and so fails this.
    areInRange = and(areInRange, isBelow(dot(dx, dz, dx, dz), both(range)));
    farthest = f64x2.pmax(farthest, dot(dx, dz, dx, dz));
  }
  return i64x2.all_true(areInRange) ? higher(f64x2.extract_lane(farthest, 0), f64x2.extract_lane(farthest, 1)) : range;
}

/** Sorts j into the list in `scratch.nearest`, and gives its new length. Equals, as in ranks and files, go by their streams. */
function insert(j: i32, squared: f64, listed: i32): i32 {
  const nearest = scratch.nearest;
  const squares = scratch.squares;
  let place = listed;
  for (; place > 0 && squared <= squares[place - 1]; place--) {
    if (squared === squares[place - 1] && agents.stream[j] > agents.stream[nearest[place - 1]]) break;
    nearest[place] = nearest[place - 1];
    squares[place] = squares[place - 1];
  }
  nearest[place] = j;
  squares[place] = squared;
  return min(listed + 1, MOST_NEIGHBOURS);
}

/** Sorts `count` of `scratch.found` into the list, and gives its new length. */
function insertAll(i: i32, count: i32, listed: i32): i32 {
  for (let n = 0; n < count; n++) {
    const j = scratch.found[n];
    if (j !== i && shareFloor(i, j)) listed = insert(j, leadSquared(i, j), listed);
  }
  return listed;
}

/**
 * The same for a few, with no branch that hangs on their order: each one's place is the number who are nearer. Gives -1 if two
 * are too alike to tell apart that way.
 */
function sortByCounting(i: i32, count: i32): i32 {
  const keys = changetype<usize>(scratch.keys);
  const ranks = changetype<usize>(scratch.ranks);
  for (let n = 0; n < count; n++) store<f32>(keys + 4 * n, f32(leadSquared(i, scratch.found[n])));
  for (let from = 0; from < count; from += 4) {
    const own = v128.load(keys + 4 * from);
    let nearer = i32x4.splat(0);
    for (let n = 0; n < count; n++) nearer = i32x4.sub(nearer, f32x4.lt(v128.load32_splat(keys + 4 * n), own));
    v128.store(ranks + 4 * from, nearer);
  }
  let taken = 0;
  for (let n = 0; n < count; n++) {
    const rank = scratch.ranks[n];
    const j = scratch.found[n];
    taken |= 1 << rank;
    // The nearest of all is the agent itself.
    const place = select(rank - 1, MOST_COUNTED, rank > 0);
    scratch.nearest[place] = j;
    scratch.squares[place] = leadSquared(i, j);
  }
  return taken === (1 << count) - 1 ? min(count - 1, MOST_NEIGHBOURS) : -1;
}

/** Makes agent i's list in `scratch.nearest`, with each one's distance squared in `scratch.squares`, and gives its length. */
function search(i: i32): i32 {
  const x = neighbours.leadX[i];
  const z = neighbours.leadZ[i];
  const bound = boundOf(i);
  const reach = sqrt(bound) + 1e-9;
  const column = cellOf(x - reach);
  const columns = cellOf(x + reach) - column + 1;
  let count = 0;
  let listed = 0;
  for (let row = cellOf(z - reach), lastRow = cellOf(z + reach); row <= lastRow; row++) {
    // A row's cells are one run of buckets, or two where it wraps round the end of the table.
    for (let first = bucketOf(column, row), left = columns; left > 0; first = 0) {
      const run = min(left, grid.mask + 1 - first);
      left -= run;
      for (let entry = grid.starts[first], end = grid.starts[first + run]; entry < end; entry += 2) {
        const dx = minus(grid.x.twoFrom(entry), both(x));
        const dz = minus(grid.z.twoFrom(entry), both(z));
        const isNear = and(f64x2.le(dot(dx, dz, dx, dz), both(bound)), lanesBefore(entry, end));
        count = keep(scratch.found, count, isNear, grid.items[entry], grid.items[entry + 1]);
        if (count < MOST_FOUND) continue;
        listed = insertAll(i, count, listed);
        count = 0;
      }
    }
  }
  const isFew = count > 0 && count <= MOST_COUNTED && listed === 0 && world.unevenness === Infinity;
  const counted = isFew ? sortByCounting(i, count) : -1;
  return counted >= 0 ? counted : insertAll(i, count, listed);
}

/** `fastest` is in m/s. */
export function listNeighbours(from: i32, to: i32, fastest: f64): void {
  for (let i = from; i < to; i++) {
    const listed = isPresent(agents.state[i]) && agents.state[i] !== STILL ? search(i) : 0;
    const within = square(1.2 * (agents.radius[i] + world.widestRadius) + SLACK + 2 * AFTER_LEAD * fastest);
    let close = 0;
    for (let n = 0; n < listed; n++) {
      neighbours.list[i * MOST_NEIGHBOURS + n] = scratch.nearest[n];
      close += i32(scratch.squares[n] < within);
    }
    neighbours.count[i] = listed;
    neighbours.close[i] = close;
  }
}
