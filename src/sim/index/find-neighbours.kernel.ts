import { isPresent, shareFloor } from '../state/agents.kernel';
import { GLANCE, LEAD, MOST_NEIGHBOURS, STILL } from '../state/constants.kernel';
import { agents, grid, neighbours, scratch, troops, world } from '../state/given.kernel';
import { bucketOf, cellOf } from '../state/grid.kernel';
import { lower, square } from '../state/maths.kernel';

/** Cells either side that a search may cover. */
const MOST_CELLS: f64 = 28;
/** Metres that cover a shove and a change of speed; and seconds by which a step may end after its lead. */
const SLACK = 0.12;
const AFTER_LEAD = GLANCE - LEAD;

// The list that is being made is in `scratch.nearest`, with each one's distance squared in `scratch.squares`, and a spare place
// for one who falls off its end. `scratch.listedIn` has the last search in which each agent was already on it.
let listed = 0;
let searches = 0;

/** Sorts j into agent i's list. Equals, as in ranks and files, go in the order of their streams. */
function insert(i: i32, j: i32, squared: f64): void {
  if (!shareFloor(i, j)) return;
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
  listed += i32(listed < MOST_NEIGHBOURS);
}

/** Most of the last list are still the nearest, and nearly in order, so they are quick to sort and bound the search. */
function relist(i: i32, farthest: f64): void {
  listed = 0;
  scratch.listedIn[i] = ++searches;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    scratch.listedIn[j] = searches;
    const squared =
      square(neighbours.leadX[j] - neighbours.leadX[i]) + square(neighbours.leadZ[j] - neighbours.leadZ[i]);
    // One who has left is at NaN, and so fails this.
    if (squared < farthest) insert(i, j, squared);
  }
}

function addNewcomers(i: i32, farthest: f64): void {
  const x = neighbours.leadX[i];
  const z = neighbours.leadZ[i];
  const reach = sqrt(farthest);
  const column = cellOf(x - reach);
  const columns = cellOf(x + reach) - column + 1;
  for (let row = cellOf(z - reach), lastRow = cellOf(z + reach); row <= lastRow; row++) {
    // A row's cells are one run of buckets, or two where it wraps round the end of the table.
    for (let first = bucketOf(column, row), left = columns; left > 0; first = 0) {
      const run = min(left, grid.mask + 1 - first);
      left -= run;
      for (let entry = grid.starts[first], end = grid.starts[first + run]; entry < end; entry++) {
        const squared = square(grid.x[entry] - x) + square(grid.z[entry] - z);
        const j = grid.items[entry];
        // One branch that is seldom taken costs far less than two that each go either way.
        if (i32(squared <= farthest) & i32(scratch.listedIn[j] !== searches)) insert(i, j, squared);
      }
    }
  }
}

/** `fastest` is in m/s. */
export function listNeighbours(from: i32, to: i32, fastest: f64): void {
  for (let i = from; i < to; i++) {
    listed = 0;
    if (isPresent(agents.state[i]) && agents.state[i] !== STILL) {
      const range = square(lower(troops.sightRange[agents.troop[i]], MOST_CELLS * grid.cell));
      relist(i, range);
      addNewcomers(i, listed < MOST_NEIGHBOURS ? range : scratch.squares[MOST_NEIGHBOURS - 1]);
    }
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
