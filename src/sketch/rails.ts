import { clamp, smoothRamp } from '../geometry/scalar.ts';
import { blur, bridgeGaps, mean } from '../geometry/series.ts';
import type { Side } from './auxiliary.ts';

/** Auxiliary strokes on one side, joined into one line along the whole route. */
export interface Rail {
  /** 1 on the walker's right, -1 on the left. */
  hand: number;
  offsets: Float64Array;
  roughness: Float64Array;
  /** 1 where the strokes reach, fading to 0 past their ends. */
  presence: Float64Array;
}

/** Two strokes that share no more than this much of the shorter are pieces of one line. */
const JOINING_OVERLAP = 0.4;
/** Strokes that stop within this share of the route's end were meant to reach it. */
const NEARLY_THERE = 0.12;
/** Metres. */
const SHORTEST_FADE = 5;
/** More lines than this on a side add nothing that a crowd can show, so the rest merge into those nearest to them. */
const MOST_RAILS = 6;

const lastOf = (side: Side): number => side.first + side.offsets.length - 1;

function chain(sides: Side[]): Side[][] {
  const chains: Side[][] = [];
  for (const side of sides.toSorted((a, b) => a.first - b.first)) {
    const continues = (pieces: Side[]): boolean => {
      const end = pieces[pieces.length - 1];
      return lastOf(end) - side.first <= JOINING_OVERLAP * Math.min(end.offsets.length, side.offsets.length);
    };
    const jump = (pieces: Side[]): number => Math.abs((pieces.at(-1)?.offsets.at(-1) ?? 0) - side.offsets[0]);
    const open = chains.length < MOST_RAILS ? chains.filter(continues) : chains;
    const [nearest] = open.toSorted((a, b) => jump(a) - jump(b));
    if (nearest) nearest.push(side);
    else chains.push([side]);
  }
  return chains;
}

/** The pieces' mean where they overlap, a straight join across gaps, and level past the ends. */
function join(pieces: Side[], quantity: 'offsets' | 'roughness', stations: number): Float64Array {
  const [sums, counts] = [new Float64Array(stations), new Float64Array(stations)];
  for (const piece of pieces) {
    for (const [i, value] of piece[quantity].entries()) {
      sums[piece.first + i] += value;
      counts[piece.first + i]++;
    }
  }
  const joined = bridgeGaps(sums.map((sum, k) => sum / counts[k]));
  const [first, last] = [counts.findIndex(Boolean), counts.findLastIndex(Boolean)];
  return joined.map((_, k) => joined[clamp(k, first, last)]);
}

function toRail(pieces: Side[], hand: number, stations: number, step: number): Rail {
  const offsets = blur(join(pieces, 'offsets', stations), 0.75 / step);
  const first = pieces[0].first;
  const last = Math.max(...pieces.map(lastOf));
  const fade = (k: number): number => Math.max(SHORTEST_FADE, 2 * Math.abs(offsets[k])) / step;
  const presence = offsets.map((_, k) => {
    if (k < first && first > NEARLY_THERE * stations) return smoothRamp(k, first - fade(first), first);
    if (k > last && last < (1 - NEARLY_THERE) * stations) return smoothRamp(k, last + fade(last), last);
    return 1;
  });
  return { hand, offsets, roughness: join(pieces, 'roughness', stations), presence };
}

export function joinSides(sides: Side[], stations: number, step: number): Rail[] {
  return [-1, 1].flatMap((hand) => {
    const onThisHand = sides.filter((side) => (mean(side.offsets) < 0 ? -1 : 1) === hand);
    return chain(onThisHand).map((pieces) => toRail(pieces, hand, stations, step));
  });
}
