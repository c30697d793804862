import { isPresent } from './agents.ts';
import { GLANCE } from './clock.ts';
import { Grid } from './grid.ts';
import type { Memory } from './memory.ts';
import type { World } from './world.ts';

export const MOST_NEIGHBOURS = 10;
/** Agents are indexed where they will be this many seconds on, midway through the time for which a list serves. */
export const LEAD = 0.6 * GLANCE;
/** Metres above or below, slopes aside, at which someone is on another floor and no neighbour. */
const OTHER_FLOOR = 1.9;
/** Rings of cells that a search may cover. */
const MOST_RINGS = 24;

/** Each agent's nearest neighbours, nearest first, from `MOST_NEIGHBOURS * slot` on in `list`. */
export function createNeighbours(count: number, widestRadius: number, memory: Memory) {
  return {
    list: memory.ints(count * MOST_NEIGHBOURS),
    count: memory.ints(count),
    grid: new Grid(count, Math.max(2, 5 * widestRadius), memory),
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

const distances = new Float64Array(MOST_NEIGHBOURS);

/** Searches ring after ring of cells, until no nearer neighbour can lie in the next. */
function findNearest({ agents, neighbours, scene }: World, i: number, range: number): number {
  const { list, grid } = neighbours;
  const { starts, items, x: gridX, z: gridZ, cell } = grid;
  const { stream, y } = agents;
  const hasFloors = scene.set !== undefined;
  const x = neighbours.leadX[i];
  const z = neighbours.leadZ[i];
  const column = grid.cellOf(x);
  const row = grid.cellOf(z);
  const base = i * MOST_NEIGHBOURS;
  let count = 0;
  let farthest = range * range;
  for (let ring = 0; ring <= MOST_RINGS; ring++) {
    for (let r = row - ring; r <= row + ring; r++) {
      const gapZ = r === row ? 0 : r < row ? z - (r + 1) * cell : r * cell - z;
      const stride = r === row - ring || r === row + ring ? 1 : 2 * ring;
      for (let c = column - ring; c <= column + ring; c += stride) {
        const gapX = c === column ? 0 : c < column ? x - (c + 1) * cell : c * cell - x;
        if (gapX * gapX + gapZ * gapZ > farthest) continue;
        const bucket = grid.bucketOf(c, r);
        for (let entry = starts[bucket], end = starts[bucket + 1]; entry < end; entry++) {
          const dx = gridX[entry] - x;
          const dz = gridZ[entry] - z;
          const squared = dx * dx + dz * dz;
          const other = items[entry];
          if (squared > farthest || other === i) continue;
          if (hasFloors && Math.abs(y[other] - y[i]) > OTHER_FLOOR + Math.sqrt(squared) / 2) continue;
          let at = count;
          while (at > 0) {
            const before = distances[at - 1];
            if (before < squared || (before === squared && stream[list[base + at - 1]] < stream[other])) break;
            if (at < MOST_NEIGHBOURS) {
              distances[at] = before;
              list[base + at] = list[base + at - 1];
            }
            at--;
          }
          if (at === MOST_NEIGHBOURS) continue;
          distances[at] = squared;
          list[base + at] = other;
          if (count < MOST_NEIGHBOURS) count++;
          if (count === MOST_NEIGHBOURS) farthest = distances[count - 1];
        }
      }
    }
    if (ring * cell * ring * cell > farthest) break;
  }
  return count;
}

export function findNeighbours(world: World): void {
  const { agents, neighbours, troops } = world;
  for (let i = world.from; i < world.to; i++) {
    neighbours.count[i] = isPresent(agents.state[i]) ? findNearest(world, i, troops[agents.troop[i]].sightRange) : 0;
  }
}
