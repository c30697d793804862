import { MinHeap } from '../../geometry/heap.ts';
import { draw, substream } from '../../geometry/random.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { StandingRoom } from './standing-room.ts';

/** A lattice on the ground, and the order in which its cells are to be filled. */
export interface Layout {
  /** A free point from which the places spread. */
  seed: Spot;
  /** The place of a cell; its row and column may be fractional. */
  at(row: number, column: number): Spot;
  /** Cheaper cells are filled first; Infinity keeps a cell out. */
  cost(row: number, column: number): number;
  /** The least that a cell costs more than the one it is reached from, so that the far side of a wall fills last. */
  stepCost: number;
  /** Metres between bodies. */
  room: number;
  /** The random stream that scatters places within their cells; without one they stand in ranks and files. */
  scatter: number | undefined;
}

const TRIES = 8;
/** The lattice's size, and where its cell (0, 0) lies in it. Its cells number under 2³⁰, so their keys are small integers. */
const [ROWS, COLUMNS, FIRST_ROW, FIRST_COLUMN] = [1 << 18, 1 << 12, 1 << 14, 1 << 11];
const STEPS = [
  [1, 0],
  [0, 1],
  [0, -1],
  [-1, 0],
] as const;

function placeIn(
  space: StandingRoom,
  layout: Layout,
  row: number,
  column: number,
  centre: Spot,
  radius: number,
): Spot | undefined {
  if (layout.scatter !== undefined) {
    const stream = substream(substream(layout.scatter, row), column);
    for (let n = 0; n < TRIES; n++) {
      const spot = layout.at(row + draw(stream, 2 * n) - 0.5, column + draw(stream, 2 * n + 1) - 0.5);
      if (centre.y !== undefined) spot.y = centre.y;
      if (space.fits(spot, radius, layout.room) && space.walls.isClear(centre, spot, 0)) return spot;
    }
  }
  return space.fits(centre, radius, Math.min(layout.room, 0.1)) ? centre : undefined;
}

/** Takes up to `count` places by flooding out from the seed, never through a wall. */
export function spread(space: StandingRoom, layout: Layout, count: number, radius: number): Spot[] {
  const places: Spot[] = [];
  const open = new MinHeap();
  const reached = new Set<number>();
  const { floor } = space.obstacles;
  /** On a set, the height at which each cell was reached. */
  const levels = new Map<number, number>();
  const reach = (from: Spot, row: number, column: number, least: number): void => {
    const key = (row + FIRST_ROW) * COLUMNS + column + FIRST_COLUMN;
    if (Math.abs(column) >= FIRST_COLUMN || key < 0 || key >= ROWS * COLUMNS || reached.has(key)) return;
    const cost = Math.max(layout.cost(row, column), least);
    const to = layout.at(row, column);
    if (cost === Infinity || !space.walls.isClear(from, to, 0.01)) return;
    if (floor) levels.set(key, floor.follow(from, to.x, to.z));
    reached.add(key);
    open.push(key, cost);
  };
  reach(layout.seed, 0, 0, 0);
  for (const [row, column] of STEPS) reach(layout.seed, row, column, 0);
  // Ground that is all taken or blocked must not be searched for ever.
  for (let budget = 40 * count + 250_000; places.length < count && open.size > 0 && budget > 0; budget--) {
    const cost = open.lowestCost;
    const key = open.pop();
    const row = Math.floor(key / COLUMNS) - FIRST_ROW;
    const column = (key % COLUMNS) - FIRST_COLUMN;
    const here = layout.at(row, column);
    if (floor) here.y = levels.get(key);
    const place = placeIn(space, layout, row, column, here, radius);
    if (place) {
      space.take(place, radius);
      places.push(place);
    }
    for (const step of STEPS) reach(here, row + step[0], column + step[1], cost + layout.stepCost);
  }
  return places;
}

/** Packs a crowd tighter and tighter, from `spacing` metres between centres, until it fits or bodies touch. */
export function packed(
  space: StandingRoom,
  spacing: number,
  count: number,
  radius: number,
  fill: (pitch: number) => Spot[],
) {
  const tightest = 2 * radius + 0.11;
  for (let pitch = Math.max(spacing, tightest); ; pitch = Math.max(tightest, 0.85 * pitch)) {
    const places = fill(pitch);
    if (places.length >= count || pitch === tightest) return places;
    space.release(places);
  }
}
