// Rows of people, as the drawing and the set give them: which way they face, and what they sit or stand on.
import { distancesAlong, nearestShare, simplify, toPolyline } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { indexOf, valueAt } from '../geometry/series.ts';
import { type Crowd, chiefLine } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import type { Stroke } from '../scene/schema/shapes.ts';
import type { Spot } from '../sketch/lane.ts';
import { topNear } from './heights-along.ts';

/** Metres: a seat's usual height, and from its middle, which is on the row, to its front edge and to the sitter's ankles. */
export const SEAT = { height: 0.45, toEdge: 0.2, toFeet: 0.38 };
/** Metres: the least and the most that a set's step or bench may rise to be sat on, and how far from the row its edge may be. */
const [LOWEST, HIGHEST, FARTHEST] = [0.14, 0.75, 0.9];
const PROBE = 0.05;
/** Metres to either side over which a row's direction is taken, which evens out a hand's tremor. */
const STEADY = 0.6;

/** A point of a row, and the unit direction that is faced there. */
export interface RowPoint extends Spot {
  aheadX: number;
  aheadZ: number;
}

export interface Row {
  /** Metres. */
  length: number;
  at(metres: number): RowPoint;
  /** Metres along it to each of its bends, and to its ends. */
  bends: Float64Array;
  /** Metres by which its floor is built up, and the height near which it is looked for in a set. */
  lift: number;
  level: number | undefined;
}

/** Where a person's feet are. For a sitter: the seat's height above them, and whether the set provides it. */
export interface Footing extends Spot {
  y: number;
  seat: number;
  isInSet: boolean;
}

/** A row that faces its pen's right hand for a `side` of 1, and its left for -1. */
function rowOf(stroke: Stroke, side: number, lift: number, level: number | undefined): Row {
  const line = toPolyline(simplify(stroke, 0.02));
  const bends = distancesAlong(line);
  const placeAt = (metres: number): Spot => {
    const index = indexOf(bends, metres);
    return { x: valueAt(line.x, index), z: valueAt(line.z, index) };
  };
  return {
    length: bends[bends.length - 1],
    bends,
    lift,
    level,
    at(metres) {
      const [before, after] = [placeAt(metres - STEADY), placeAt(metres + STEADY)];
      const span = side * length(after.x - before.x, after.z - before.z) || Infinity;
      return { ...placeAt(metres), aheadX: (before.z - after.z) / span, aheadZ: (after.x - before.x) / span };
    },
  };
}

/** The set's step or bench at a point of a row: under it with its edge ahead, or just behind it. */
function seatInSet(
  set: SetEntry,
  { x, z, aheadX, aheadZ }: RowPoint,
  under: number,
  ways = [1, -1],
): Footing | undefined {
  for (const way of ways) {
    for (let metres = PROBE; metres < (way > 0 ? FARTHEST : FARTHEST / 2); metres += PROBE) {
      const top = topNear(set, x + way * metres * aheadX, z + way * metres * aheadZ, under);
      // A set may be only a bench, on the open ground.
      const there = Number.isNaN(top) ? 0 : top;
      if (Math.abs(there - under) < LOWEST) continue;
      const seat = way * (under - there);
      if (seat < 0 || seat > HIGHEST) break;
      const toFeet = way * (metres - PROBE / 2) + SEAT.toFeet - SEAT.toEdge;
      return { x: x + toFeet * aheadX, y: Math.min(under, there), z: z + toFeet * aheadZ, seat, isInSet: true };
    }
  }
  return undefined;
}

/** The height of the set under a point of a row, or of the open ground. Without a level, that is what is seen from above. */
export const groundUnder = (set: SetEntry | undefined, { level }: Pick<Row, 'level'>, { x, z }: Spot): number =>
  (set && topNear(set, x, z, level ?? 1e9)) || 0;

export function footingAt({ set }: Scene, crowd: Crowd, row: Row, point: RowPoint): Footing {
  const under = groundUnder(set, row, point);
  const y = under + row.lift;
  if (!crowd.seated) return { x: point.x, y, z: point.z, seat: Number.NaN, isInSet: false };
  const [x, z] = [point.x + SEAT.toFeet * point.aheadX, point.z + SEAT.toFeet * point.aheadZ];
  const found = set && !crowd.rise ? seatInSet(set, point, under) : undefined;
  return found ?? { x, y, z, seat: crowd.seatHeight ?? SEAT.height, isInSet: false };
}

/** The height of the seat of one whose feet are at a point. */
export function seatBehind({ set }: Scene, crowd: Crowd, feet: RowPoint, y: number): number {
  const found = set && !crowd.rise ? seatInSet(set, feet, y, [-1]) : undefined;
  return found?.seat ?? crowd.seatHeight ?? SEAT.height;
}

const SAMPLES = 9;
const samplesOf = (row: Row): RowPoint[] =>
  Array.from({ length: SAMPLES }, (_, n) => row.at((row.length * (n + 0.5)) / SAMPLES));

/** What a crowd watches, as it was drawn. */
export function watchedLine({ crowds, movers = [] }: Scene, { watch }: Crowd): Stroke | undefined {
  if (typeof watch !== 'string') return watch && [watch, watch];
  const crowd = crowds.find(({ name }) => name === watch);
  return crowd ? chiefLine(crowd) : movers.find(({ name }) => name === watch)?.path;
}

/** The point of a line that is nearest to a place. */
export function nearestOn(line: Stroke, { x, z }: Spot): Spot {
  let [best, least] = [{ x: line[0][0], z: line[0][1] }, Infinity];
  for (let n = 1; n < line.length; n++) {
    const [spanX, spanZ] = [line[n][0] - line[n - 1][0], line[n][1] - line[n - 1][1]];
    const share = nearestShare(x - line[n - 1][0], z - line[n - 1][1], spanX, spanZ);
    const spot = { x: line[n - 1][0] + share * spanX, z: line[n - 1][1] + share * spanZ };
    if (length(spot.x - x, spot.z - z) < least) [best, least] = [spot, length(spot.x - x, spot.z - z)];
  }
  return best;
}

/** More than 0 if a line is mostly ahead of a row, and less if behind. */
const sideOf = (row: Row, line: Stroke): number =>
  samplesOf(row).reduce((sum, point) => {
    const { x, z } = nearestOn(line, point);
    return sum + Math.sign((x - point.x) * point.aheadX + (z - point.z) * point.aheadZ);
  }, 0);

/** How many of a row's samples have a step of the set that falls away ahead. */
const seatsAhead = (set: SetEntry, row: Row): number =>
  samplesOf(row).filter((point) => seatInSet(set, point, groundUnder(set, row, point))).length;

/** More than 0 if a row curves round what is ahead of it, less if round what is behind, and 0 if it is about straight. */
function bowOf(row: Row): number {
  const [first, middle, last] = [0, 0.5, 1].map((share) => row.at(share * row.length));
  const depth =
    ((first.x + last.x) / 2 - middle.x) * middle.aheadX + ((first.z + last.z) / 2 - middle.z) * middle.aheadZ;
  return Math.abs(depth) > 0.05 * row.length ? depth : 0;
}

/** Each row faces what the crowd watches; or else down the set's steps, away from the row behind, or into its own curve. */
export function rowsOf(scene: Scene, crowd: Crowd): Row[] {
  const { rows = [], rise = 0, level } = crowd;
  const watched = watchedLine(scene, crowd);
  return rows.map((stroke, n) => {
    const [right, left] = [1, -1].map((side) => rowOf(stroke, side, n * rise, level));
    const side =
      (watched && sideOf(right, watched)) ||
      (scene.set && !rise && seatsAhead(scene.set, right) - seatsAhead(scene.set, left)) ||
      (n > 0 ? sideOf(right, rows[n - 1]) : rows[1] && -sideOf(right, rows[1])) ||
      bowOf(right) ||
      1;
    return side > 0 ? right : left;
  });
}

/** Whether a crowd's rows are seats, or steps that it could not leave without a fall. */
export function standsOnSteps(scene: Scene, crowd: Crowd): boolean {
  const { set } = scene;
  if (!crowd.rows || crowd.seated || crowd.rise) return !!crowd.rows;
  if (!set) return false;
  const rows = rowsOf(scene, crowd);
  const onSteps = rows.reduce((sum, row) => sum + seatsAhead(set, row), 0);
  const heights = rows.map((row) => groundUnder(set, row, row.at(row.length / 2)));
  return onSteps > 0 && heights.some((height) => Math.abs(height - heights[0]) > LOWEST);
}
