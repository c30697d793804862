import { lerp } from '../../geometry/scalar.ts';
import type { Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { distance, footOn, type Line, lengthsAlong, lookUp, roundedPoint } from './line-geometry.ts';

export const isTimed = (stroke: Line): boolean => stroke.every((point) => point[2] !== undefined);

export const hasPressure = (stroke: Line): boolean => stroke.every((point) => point[3] !== undefined);

/** An untimed stroke goes at a metre a second. */
export const timesOf = (stroke: Line): number[] =>
  isTimed(stroke) ? stroke.map((point) => point[2] ?? 0) : lengthsAlong(stroke);

const withTimes = (stroke: Line, times: readonly number[]): Stroke =>
  stroke.map(([x, z, , ...pressure], i) => roundedPoint<StrokePoint>([x, z, times[i], ...pressure]));

/** The same line from its other end, fast and slow in the same places. */
export function reversed(stroke: Stroke): Stroke {
  const backward = stroke.toReversed();
  if (!isTimed(stroke)) return backward;
  const times = timesOf(backward);
  return withTimes(
    backward,
    times.map((time) => times[0] - time),
  );
}

const MOST_ADDED_POINTS = 2000;

/** The same line with no long straight pieces, so that it can bend and change speed anywhere. */
export function subdivided(stroke: Stroke): Stroke {
  const longest = Math.max(0.5, lengthsAlong(stroke)[stroke.length - 1] / MOST_ADDED_POINTS);
  return stroke.flatMap((to, i) => {
    const from = stroke[Math.max(0, i - 1)];
    const pieces = Math.max(1, Math.ceil(distance(from, to) / longest));
    const mix = (share: number) =>
      to.map((value = 0, field) => lerp(from[field] ?? value, value, share)) as StrokePoint;
    return Array.from({ length: pieces }, (_, k) => (k === pieces - 1 ? to : roundedPoint(mix((k + 1) / pieces))));
  });
}

/** The share of a stroke past which a tracing is taken to mean all of it. */
const NEARLY_ALL = 0.8;
const TOO_LITTLE = 0.05;

/** Metres along the stroke at each point of a tracing. It never falls and never leaps, so loops cannot mislead it. */
function progressOf(stroke: Stroke, tracing: Stroke, reach: number): number[] {
  const progress = [distance(stroke[0], tracing[0]) < reach ? 0 : footOn(stroke, tracing[0]).along];
  for (let i = 1; i < tracing.length; i++) {
    const from = progress[i - 1];
    progress.push(footOn(stroke, tracing[i], from, from + 3 * distance(tracing[i - 1], tracing[i])).along);
  }
  return progress;
}

/** The stroke with the timing of a tracing over all or part of it; undefined if the tracing does not follow it. */
export function retimed(
  original: Stroke,
  tracing: Stroke,
  reach: number,
): { stroke: Stroke; whole: boolean } | undefined {
  const progress = progressOf(original, tracing, reach);
  const stroke = subdivided(original);
  const lengths = lengthsAlong(stroke);
  const total = lengths[stroke.length - 1];
  const [from, to] = [progress[0], progress[progress.length - 1]];
  if (to - from < Math.max(TOO_LITTLE * total, 0.3 * lengthsAlong(tracing)[tracing.length - 1])) return undefined;
  const clock = timesOf(tracing);
  const traced = (along: number): number => lookUp(progress, clock, along) - lookUp(progress, clock, from);
  if (to - from > NEARLY_ALL * total) {
    return {
      stroke: withTimes(
        stroke,
        lengths.map((along) => traced(lerp(from, to, along / total))),
      ),
      whole: true,
    };
  }
  // A ruled stroke has no pen speed to compare with, so the tracing's mean stands for it.
  const unit = isTimed(stroke) ? 1 : traced(to) / (to - from);
  const old = timesOf(stroke).map((time) => time * unit);
  const [start, end] = [lookUp(lengths, old, from), lookUp(lengths, old, to)];
  const times = lengths.map((along, i) =>
    along <= from ? old[i] : start + traced(Math.min(along, to)) + (along > to ? old[i] - end : 0),
  );
  return { stroke: withTimes(stroke, times), whole: false };
}
