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
    /** Metres within which the last search found a full list: where the next one begins. */
    enough: memory.floats(count),
    leadX: memory.floats(count),
    leadZ: memory.floats(count),
  };
}

export type Neighbours = ReturnType<typeof createNeighbours>;

export function fillGrid({ agents, neighbours }: World): void {
  const { leadX, leadZ } = neighbours;
  for (let i = 0; i < agents.count; i++) {
    leadX[i] = isPresent(agents.state[i]) ? agents.x[i] + LEAD * agents.velocityX[i] : Number.NaN;
    leadZ[i] = agents.z[i] + LEAD * agents.velocityZ[i];
  }
  neighbours.grid.fill(leadX, leadZ);
}

const MOST_CANDIDATES = 1024;
const candidates = new Int32Array(MOST_CANDIDATES + 1);
const squares = new Float64Array(MOST_CANDIDATES + 1);

/** Fills `candidates` with everyone within `reach` of agent i, itself among them, and returns how many. */
function collect({ grid, leadX, leadZ }: Neighbours, i: number, reach: number): number {
  const { starts, items, x: gridX, z: gridZ, mask } = grid;
  const x = leadX[i];
  const z = leadZ[i];
  const column = grid.cellOf(x - reach);
  const columns = grid.cellOf(x + reach) - column + 1;
  let count = 0;
  for (let row = grid.cellOf(z - reach), lastRow = grid.cellOf(z + reach); row <= lastRow; row++) {
    // A row's cells are one run of buckets, or two where it wraps round the end of the table.
    for (let first = grid.bucketOf(column, row), left = columns; left > 0; first = 0) {
      const run = Math.min(left, mask + 1 - first);
      left -= run;
      for (let entry = starts[first], end = starts[first + run]; entry < end && count < MOST_CANDIDATES; entry++) {
        const dx = gridX[entry] - x;
        const dz = gridZ[entry] - z;
        candidates[count] = items[entry];
        squares[count] = dx * dx + dz * dz;
        // Counting by arithmetic spares the processor a branch that it could not predict.
        count += +(squares[count] < reach * reach);
      }
    }
  }
  return count;
}

/** Drops agent i itself, and those on other floors. */
function keepOthers({ agents: { y }, scene }: World, i: number, count: number): number {
  let kept = 0;
  for (let n = 0; n < count; n++) {
    const other = candidates[n];
    if (scene.set && Math.abs(y[other] - y[i]) > OTHER_FLOOR + Math.sqrt(squares[n]) / 2) continue;
    candidates[kept] = other;
    squares[kept] = squares[n];
    kept += +(other !== i);
  }
  return kept;
}

/** Lists the nearest candidates in order. Each one's place is the number that come before it, found without branches. */
function listNearest({ agents: { stream }, neighbours }: World, i: number, count: number): void {
  const { list } = neighbours;
  let placed = 0;
  for (let n = 0; n < count; n++) {
    const squared = squares[n];
    let place = 0;
    for (let m = 0; m < count; m++) place += +(squares[m] < squared);
    if (place >= MOST_NEIGHBOURS) continue;
    // Equals, as in ranks and files, go in the order of their streams.
    let other = candidates[n];
    for (; place < MOST_NEIGHBOURS && placed & (1 << place); place++) {
      const rival = list[i * MOST_NEIGHBOURS + place];
      if (stream[other] > stream[rival]) continue;
      list[i * MOST_NEIGHBOURS + place] = other;
      other = rival;
    }
    if (place === MOST_NEIGHBOURS) continue;
    list[i * MOST_NEIGHBOURS + place] = other;
    placed |= 1 << place;
    if (place === MOST_NEIGHBOURS - 1) neighbours.enough[i] = 1.08 * Math.sqrt(squared) + 0.02;
  }
  neighbours.count[i] = Math.min(count, MOST_NEIGHBOURS);
}

export function findNeighbours(world: World): void {
  const { agents, neighbours, troops } = world;
  const farthest = MOST_CELLS * neighbours.grid.cell;
  for (let i = world.from; i < world.to; i++) {
    neighbours.count[i] = 0;
    if (!isPresent(agents.state[i])) continue;
    const range = Math.min(troops[agents.troop[i]].sightRange, farthest);
    let reach = Math.min(neighbours.enough[i] || 5 * agents.radius[i], range);
    let count = keepOthers(world, i, collect(neighbours, i, reach));
    while (count < MOST_NEIGHBOURS && reach < range) {
      reach = Math.min(1.3 * reach, range);
      count = keepOthers(world, i, collect(neighbours, i, reach));
    }
    neighbours.enough[i] = range;
    listNearest(world, i, count);
  }
}
