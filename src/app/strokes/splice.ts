import { lerp, smoothRamp } from '../../geometry/scalar.ts';
import type { Point, Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { evenPlaces, type Foot, footOn, type Line, lengthsAlong, lookUp, roundedPoint } from './line-geometry.ts';
import { hasPressure, isTimed, reversed, timesOf } from './stroke-timing.ts';

/** The share of a stroke, at each end, in which a hand gathers and loses speed. */
const EASING = 0.15;

/** The patch with its ends drawn onto the stroke, so that the seams show no step. */
function welded(patch: Line, start: Foot, end: Foot | undefined, reach: number): Point[] {
  const lengths = lengthsAlong(patch);
  const last = patch.length - 1;
  const blend = Math.min(4 * reach, lengths[last] / 2);
  return patch.map((point, i) => {
    const [head, tail] = [smoothRamp(lengths[i], blend, 0), smoothRamp(lengths[last] - lengths[i], blend, 0)];
    const moved = (axis: 0 | 1): number =>
      point[axis] +
      head * (start.place[axis] - patch[0][axis]) +
      (end ? tail * (end.place[axis] - patch[last][axis]) : 0);
    return [moved(0), moved(1)];
  });
}

/** Seconds and pressure by metres along a stroke. */
function penProfile(stroke: Stroke) {
  const lengths = lengthsAlong(stroke);
  const times = timesOf(stroke);
  const pressures = stroke.map((point) => point[3] ?? 0);
  const fields = hasPressure(stroke) ? 4 : isTimed(stroke) ? 3 : 2;
  return {
    lengths,
    times,
    total: lengths[stroke.length - 1],
    time: (along: number) => lookUp(lengths, times, along),
    pressure: (along: number) => lookUp(lengths, pressures, along),
    point: ([x, z]: Line[number], time: number, pressure = 0) =>
      roundedPoint([x, z, time, pressure].slice(0, fields) as StrokePoint),
  };
}

/** The new stretch takes over the speeds and pressures of the old. */
function replaceStretch(stroke: Stroke, path: Point[], start: Foot, end: Foot): Stroke {
  const pen = penProfile(stroke);
  const lengths = lengthsAlong(path);
  const size = lengths[path.length - 1];
  // Where next to nothing is replaced, as for an added loop, the neighbourhood lends its speed.
  const margin = Math.max(0, EASING * pen.total - (end.along - start.along)) / 2;
  const [from, to] = [Math.max(0, start.along - margin), Math.min(pen.total, end.along + margin)];
  const timeAt = (share: number): number =>
    pen.time(start.along) + ((pen.time(lerp(from, to, share)) - pen.time(from)) * size) / (to - from);
  const stretch = path.map((place, i) =>
    pen.point(place, timeAt(lengths[i] / size), pen.pressure(lerp(start.along, end.along, lengths[i] / size))),
  );
  const delay = timeAt(1) - pen.time(end.along);
  const rest = stroke.slice(end.index + 1).map((point) => pen.point(point, (point[2] ?? 0) + delay, point[3]));
  return [...stroke.slice(0, start.index + 1), ...stretch, ...rest];
}

/** The new end goes at the stroke's usual speed, and so does the old end, where the hand slowed only to stop. */
function replaceEnd(stroke: Stroke, path: Point[], start: Foot): Stroke {
  const pen = penProfile(stroke);
  const [steadyFrom, steadyTo] = [EASING * pen.total, (1 - EASING) * pen.total];
  const slowness = (pen.time(steadyTo) - pen.time(steadyFrom)) / (steadyTo - steadyFrom);
  const seam = Math.min(start.along, steadyTo);
  const onward = (place: Line[number], along: number): StrokePoint =>
    pen.point(place, pen.time(seam) + (along - seam) * slowness, pen.pressure(seam));
  const kept = stroke
    .slice(0, start.index + 1)
    .map((point, i) => (pen.lengths[i] > seam ? onward(point, pen.lengths[i]) : point));
  return [...kept, ...lengthsAlong(path).map((along, i) => onward(path[i], start.along + along))];
}

/** Whether a patch that leaves the stroke for good makes a new end for it, and not a new beginning. */
function leadsOnward(stroke: Stroke, patch: Line, start: Foot, reach: number): boolean {
  const total = lengthsAlong(stroke)[stroke.length - 1];
  const [from, to] = evenPlaces(patch, 6);
  const [behind, ahead] = [start.along - 2 * reach, start.along + 2 * reach];
  if (behind <= 0 || ahead >= total) return start.along > total / 2;
  const [a, b] = [footOn(stroke, from, behind, behind).place, footOn(stroke, from, ahead, ahead).place];
  return (to[0] - from[0]) * (b[0] - a[0]) + (to[1] - from[1]) * (b[1] - a[1]) >= 0;
}

/**
 * Draws a patch over a stroke. One that leaves the stroke and comes back replaces the stretch between; one that
 * touches it at one end only becomes its new end or beginning. Undefined if neither end is within `reach` metres.
 */
export function spliced(stroke: Stroke, patch: Line, reach: number): Stroke | undefined {
  const [start, end] = [patch[0], patch[patch.length - 1]].map((point) => footOn(stroke, point));
  if (start.distance > reach) return end.distance > reach ? undefined : spliced(stroke, patch.toReversed(), reach);
  if (end.distance <= reach) {
    if (end.along < start.along) return spliced(stroke, patch.toReversed(), reach);
    return replaceStretch(stroke, welded(patch, start, end, reach), start, end);
  }
  const path = welded(patch, start, undefined, reach);
  if (leadsOnward(stroke, patch, start, reach)) return replaceEnd(stroke, path, start);
  const backward = reversed(stroke);
  return reversed(replaceEnd(backward, path, footOn(backward, patch[0])));
}
