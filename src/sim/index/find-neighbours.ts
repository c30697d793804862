import { square } from '../../geometry/scalar.ts';
import { GLANCE } from '../clock.ts';
import { isPresent, STILL } from '../state/agents.ts';
import type { Neighbours } from '../state/neighbours.ts';
import { fillGrid, LEAD, MOST_NEIGHBOURS, shareFloor } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';

/** Cells either side that a search may cover. */
const MOST_CELLS = 28;

/** This thread's note of the last search in which each agent was already on the list. */
interface Notes {
  listedIn: Int32Array;
  searches: number;
}

/** The list that is being made, with each one's distance squared, and a spare place for one who falls off its end. */
const nearest = new Int32Array(MOST_NEIGHBOURS + 1);
const squares = new Float64Array(MOST_NEIGHBOURS + 1);
let listed = 0;

const leadSquared = ({ leadX, leadZ }: Neighbours, i: number, j: number): number =>
  square(leadX[j] - leadX[i]) + square(leadZ[j] - leadZ[i]);

/** Sorts j into agent i's list. Equals, as in ranks and files, go in the order of their streams. */
function insert({ agents, neighbours, scene }: World, i: number, j: number): void {
  const squared = leadSquared(neighbours, i, j);
  if (scene.set && !shareFloor(agents, i, j, scene.set)) return;
  const { stream } = agents;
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
function relist(world: World, notes: Notes, i: number): void {
  const { neighbours } = world;
  const { list } = neighbours;
  const { listedIn } = notes;
  const farthest = square(rangeOf(world, i));
  const search = ++notes.searches;
  listed = 0;
  listedIn[i] = search;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = list[n];
    listedIn[j] = search;
    // One who has left is at NaN, and so fails this.
    if (leadSquared(neighbours, i, j) < farthest) insert(world, i, j);
  }
}

function addNewcomers(world: World, { listedIn, searches }: Notes, i: number): void {
  const { grid, leadX, leadZ } = world.neighbours;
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

/** Metres that cover a shove and a change of speed; and seconds by which a step may end after its lead. */
const SLACK = 0.12;
const AFTER_LEAD = GLANCE - LEAD;

function countClose({ agents, widestRadius, fastest, flight }: World, i: number): number {
  const within = square(
    1.2 * (agents.radius[i] + widestRadius) + SLACK + 2 * AFTER_LEAD * Math.max(fastest, flight[0]),
  );
  let close = 0;
  while (close < listed && squares[close] < within) close++;
  return close;
}

function listNeighbours(world: World, notes: Notes): void {
  const { state } = world.agents;
  const { list, count, close } = world.neighbours;
  for (let i = world.from; i < world.to; i++) {
    if (!isPresent(state[i]) || state[i] === STILL) {
      count[i] = close[i] = 0;
      continue;
    }
    relist(world, notes, i);
    addNewcomers(world, notes, i);
    for (let n = 0; n < listed; n++) list[i * MOST_NEIGHBOURS + n] = nearest[n];
    count[i] = listed;
    close[i] = countClose(world, i);
  }
}

export const findNeighbours: Method = (world) => {
  const notes = { listedIn: new Int32Array(world.agents.count), searches: 0 };
  return {
    atGlances: true,
    lead: () => fillGrid(world.agents, world.neighbours),
    after: [() => listNeighbours(world, notes)],
  };
};
