import { length } from './portable.ts';
import { clamp, square } from './scalar.ts';
import { pinnedAverage, valueAt } from './series.ts';

export interface Polyline {
  x: Float64Array;
  z: Float64Array;
}

/** A polyline whose points lie `step` metres apart along another. */
export interface EvenLine extends Polyline {
  step: number;
  /** Each point's fractional index in the line that it was taken from. */
  source: Float64Array;
}

/** Anything that begins with x and z. */
export type Pair = readonly [number, number, ...unknown[]];

export const toPolyline = (points: readonly Pair[]): Polyline => ({
  x: Float64Array.from(points, (point) => point[0]),
  z: Float64Array.from(points, (point) => point[1]),
});

/** Metres from the start to each point. */
export function distancesAlong({ x, z }: Polyline): Float64Array {
  const along = new Float64Array(x.length);
  for (let i = 1; i < x.length; i++) along[i] = along[i - 1] + length(x[i] - x[i - 1], z[i] - z[i - 1]);
  return along;
}

/** Points at most `step` apart, from the first point to the last. */
export function resample(line: Polyline, step: number): EvenLine {
  const along = distancesAlong(line);
  const total = along[along.length - 1];
  const pieces = Math.max(1, Math.ceil(total / step - 1e-9));
  let i = 0;
  const source = new Float64Array(pieces + 1).map((_, k) => {
    const distance = (total * k) / pieces;
    while (i < along.length - 2 && along[i + 1] <= distance) i++;
    return i + clamp((distance - along[i]) / (along[i + 1] - along[i] || 1), 0, 1);
  });
  return { x: carry(line.x, source), z: carry(line.z, source), step: total / pieces, source };
}

/** A quantity of the original line, at the points of a resampled one. */
export const carry = (values: Float64Array, source: Float64Array): Float64Array =>
  source.map((index) => valueAt(values, index));

/** `radius` counts points. The ends stay put. */
export const smooth = ({ x, z }: Polyline, radius: number): Polyline => ({
  x: pinnedAverage(x, radius),
  z: pinnedAverage(z, radius),
});

/** The share of the way along a segment at which it is nearest to a point; both are given from the segment's start. */
export function nearestShare(pointX: number, pointZ: number, spanX: number, spanZ: number): number {
  const spanSquared = spanX * spanX + spanZ * spanZ;
  return spanSquared === 0 ? 0 : clamp((pointX * spanX + pointZ * spanZ) / spanSquared, 0, 1);
}

/** From a point to a segment; both are given from the segment's start. */
export function squaredGap(pointX: number, pointZ: number, spanX: number, spanZ: number): number {
  const share = nearestShare(pointX, pointZ, spanX, spanZ);
  return square(pointX - share * spanX) + square(pointZ - share * spanZ);
}

/** Drops points that lie within `tolerance` of the line through those kept (Douglas and Peucker). */
export function simplify<Point extends Pair>(points: readonly Point[], tolerance: number): Point[] {
  const kept = new Uint8Array(points.length);
  // Spans of bounded size keep the worst case linear.
  const spans: [number, number][] = [];
  for (let from = 0; from < points.length - 1; from += 512) spans.push([from, Math.min(from + 512, points.length - 1)]);
  for (const [from, to] of spans) {
    kept[from] = kept[to] = 1;
    const [x, z] = points[from];
    let worst = -1;
    let worstGap = square(tolerance);
    for (let i = from + 1; i < to; i++) {
      const gap = squaredGap(points[i][0] - x, points[i][1] - z, points[to][0] - x, points[to][1] - z);
      if (gap > worstGap) [worst, worstGap] = [i, gap];
    }
    if (worst >= 0) spans.push([from, worst], [worst, to]);
  }
  return points.filter((_, i) => kept[i]);
}

/** By the even-odd rule. */
export function encloses(outline: readonly Pair[], x: number, z: number): boolean {
  let inside = false;
  for (let i = 0, j = outline.length - 1; i < outline.length; j = i++) {
    const a = outline[i];
    const b = outline[j];
    if (a[1] > z !== b[1] > z && x < a[0] + ((b[0] - a[0]) * (z - a[1])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}
