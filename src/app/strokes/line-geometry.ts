import { simplify } from '../../geometry/polyline.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';

/** Any list of places: a stroke, a wall or an outline. */
export type Line = readonly Readonly<StrokePoint>[];
type Place = Readonly<StrokePoint>;

export const distance = (a: Place, b: Place): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const placeOf = ([x, z]: Place): Point => [x, z];

export const between = (a: Place, b: Place, share: number): Point => [lerp(a[0], b[0], share), lerp(a[1], b[1], share)];

/** To a tenth of a millimetre, which keeps files short. Adding zero turns -0 into 0, as saving would. */
export const rounded = (value: number): number => Math.round(value * 1e4) / 1e4 + 0;

export const roundedPoint = <Numbers extends Place>(point: Numbers): Numbers =>
  point.map((value) => rounded(value ?? 0)) as unknown as Numbers;

export const closing = (line: Line, closed: boolean): Line => (closed ? [...line, line[0]] : line);

/** Metres from the line's start to each point. */
export function lengthsAlong(line: Line): number[] {
  const lengths = [0];
  for (let i = 1; i < line.length; i++) lengths.push(lengths[i - 1] + distance(line[i - 1], line[i]));
  return lengths;
}

/** The value of `ys` where the rising `xs` reach `x`; level past the ends. */
export function lookUp(xs: readonly number[], ys: readonly number[], x: number): number {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  const span = xs[high] - xs[low];
  return lerp(ys[low], ys[high], span > 0 ? clamp((x - xs[low]) / span, 0, 1) : 1);
}

export interface Foot {
  place: Point;
  distance: number;
  /** Metres from the line's start. */
  along: number;
  /** The point before it. */
  index: number;
  /** The line's direction there, of length 1. */
  tangent: Point;
}

/** The nearest place on a line, or on its stretch between `from` and `to` metres. */
export function footOn(line: Line, point: Place, from = 0, to = Infinity): Foot {
  let best: Foot = { place: placeOf(line[0]), distance: Infinity, along: from, index: 0, tangent: [1, 0] };
  for (let index = 0, start = 0; index < line.length - 1 && start <= to; index++) {
    const [a, b] = [line[index], line[index + 1]];
    const size = distance(a, b);
    if (size > 0 && start + size >= from) {
      const tangent: Point = [(b[0] - a[0]) / size, (b[1] - a[1]) / size];
      const ahead = (point[0] - a[0]) * tangent[0] + (point[1] - a[1]) * tangent[1];
      const run = clamp(ahead, Math.max(0, from - start), Math.min(size, to - start));
      const place = between(a, b, run / size);
      const gap = distance(place, point);
      if (gap < best.distance) best = { place, distance: gap, along: start + run, index, tangent };
    }
    start += size;
  }
  return best;
}

/** `count` places evenly spaced along a line, its ends among them. */
export function evenPlaces(line: Line, count: number): Point[] {
  const lengths = lengthsAlong(line);
  const [xs, zs] = [line.map(([x]) => x), line.map(([, z]) => z)];
  return Array.from({ length: count }, (_, i) => {
    const along = (lengths[line.length - 1] * i) / (count - 1);
    return [lookUp(lengths, xs, along), lookUp(lengths, zs, along)];
  });
}

/** The corners that keep a line within `tolerance` metres. */
export const corners = (line: Line, tolerance: number): Point[] => simplify(line, tolerance).map(placeOf);

export interface Bounds {
  low: Point;
  high: Point;
}

export function boundsOf(places: Line): Bounds | undefined {
  if (places.length === 0) return undefined;
  const [low, high] = [placeOf(places[0]), placeOf(places[0])];
  for (const place of places) {
    for (const axis of [0, 1] as const) {
      low[axis] = Math.min(low[axis], place[axis]);
      high[axis] = Math.max(high[axis], place[axis]);
    }
  }
  return { low, high };
}

export const middleOf = ({ low, high }: Bounds): Point => between(low, high, 0.5);

export const boxCorners = ({ low, high }: Bounds): Point[] => [low, [high[0], low[1]], high, [low[0], high[1]]];
