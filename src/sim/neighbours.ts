import { square } from '../geometry/scalar.ts';
import { isPresent } from './agents.ts';
import { GLANCE } from './clock.ts';
import { Grid } from './grid.ts';
import type { Memory } from './memory.ts';
import type { World } from './world.ts';

export const MOST_NEIGHBOURS = 10;
/** Agents are indexed where they will be this many seconds on, midway through the time for which a list serves. */
export const LEAD = 0.6 * GLANCE;
/** Metres above or below, slopes aside, at which someone is on another floor and no neighbour. */
export const OTHER_FLOOR = 1.9;
/** Cells either side that a search may cover. */
const MOST_CELLS = 28;

/** Each agent's nearest neighbours, nearest first, from `MOST_NEIGHBOURS * slot` on in `list`. */
export function createNeighbours(count: number, widestRadius: number, memory: Memory) {
  return {
    list: memory.ints(count * MOST_NEIGHBOURS),
    count: memory.ints(count),
    grid: new Grid(count, Math.max(1, 4 * widestRadius), memory),
    /** This thread's note of the last search in which each agent was already on the list. */
    listedIn: new Int32Array(count),
    searches: 0,
    leadX: memory.floats(count),
    leadZ: memory.floats(count),
  };
}

export type Neighbours = ReturnType<typeof createNeighbours>;

/** Notes where an agent will be, for the grid. One who is not in the shot is at NaN. */
export function noteLead({ agents, neighbours: { leadX, leadZ } }: World, i: number): void {
  leadX[i] = agents.x[i] + LEAD * agents.velocityX[i];
  leadZ[i] = agents.z[i] + LEAD * agents.velocityZ[i];
  if (!isPresent(agents.state[i])) leadX[i] = Number.NaN;
}

export function noteLeads(world: World): void {
  for (let i = world.from; i < world.to; i++) noteLead(world, i);
}

export function fillGrid({ neighbours: { grid, leadX, leadZ } }: World): void {
  grid.fill(leadX, leadZ);
}

/** The list that is being made, with each one's distance squared, and a spare place for one who falls off its end. */
const nearest = new Int32Array(MOST_NEIGHBOURS + 1);
const squares = new Float64Array(MOST_NEIGHBOURS + 1);
let listed = 0;

const leadSquared = ({ leadX, leadZ }: Neighbours, i: number, j: number): number =>
  square(leadX[j] - leadX[i]) + square(leadZ[j] - leadZ[i]);

/** Sorts j into agent i's list. Equals, as in ranks and files, go in the order of their streams. */
function insert({ agents: { stream, y }, neighbours, scene }: World, i: number, j: number): void {
  const squared = leadSquared(neighbours, i, j);
  if (scene.set && Math.abs(y[j] - y[i]) > OTHER_FLOOR + Math.sqrt(squared) / 2) return;
  let place = listed;
  for (; place > 0 && squared <= squares[place - 1]; place--) {
    if (squared === squares[place - 1] && stream[j] > stream[nearest[place - 1]]) break;
    nearest[place] = nearest[place - 1];
    squares[place] = squares[place - 1];
  }
  nearest[place] = j;
  squares[place] = squared;
  if (listed < MOST_NEIGHBOURS) listed++;
}

const rangeOf = ({ troops, agents, neighbours }: World, i: number): number =>
  Math.min(troops[agents.troop[i]].sightRange, MOST_CELLS * neighbours.grid.cell);

/** Most of the last list are still the nearest, and nearly in order, so they are quick to sort and bound the search. */
function relist(world: World, i: number): void {
  const { neighbours } = world;
  const { list, listedIn } = neighbours;
  const farthest = square(rangeOf(world, i));
  const search = ++neighbours.searches;
  listed = 0;
  listedIn[i] = search;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = list[n];
    listedIn[j] = search;
    // One who has left is at NaN, and so fails this.
    if (leadSquared(neighbours, i, j) < farthest) insert(world, i, j);
  }
}

function addNewcomers(world: World, i: number): void {
  const { grid, leadX, leadZ, listedIn, searches } = world.neighbours;
  const { starts, items, x: gridX, z: gridZ, mask } = grid;
  const x = leadX[i];
  const z = leadZ[i];
  const farthest = listed < MOST_NEIGHBOURS ? square(rangeOf(world, i)) : squares[MOST_NEIGHBOURS - 1];
  const reach = Math.sqrt(farthest);
  const column = grid.cellOf(x - reach);
  const columns = grid.cellOf(x + reach) - column + 1;
  for (let row = grid.cellOf(z - reach), lastRow = grid.cellOf(z + reach); row <= lastRow; row++) {
    // A row's cells are one run of buckets, or two where it wraps round the end of the table.
    for (let first = grid.bucketOf(column, row), left = columns; left > 0; first = 0) {
      const run = Math.min(left, mask + 1 - first);
      left -= run;
      for (let entry = starts[first], end = starts[first + run]; entry < end; entry++) {
        const squared = square(gridX[entry] - x) + square(gridZ[entry] - z);
        // One branch that is seldom taken costs far less than two that each go either way.
        if (+(squared <= farthest) & +(listedIn[items[entry]] !== searches)) insert(world, i, items[entry]);
      }
    }
  }
}

export function findNeighbours(world: World): void {
  const { state } = world.agents;
  const { list, count } = world.neighbours;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(state[i])) {
      count[i] = 0;
      continue;
    }
    relist(world, i);
    addNewcomers(world, i);
    for (let n = 0; n < listed; n++) list[i * MOST_NEIGHBOURS + n] = nearest[n];
    count[i] = listed;
  }
}
