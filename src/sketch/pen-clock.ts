import { carry, distancesAlong, type EvenLine, toPolyline } from '../geometry/polyline.ts';
import type { Stroke } from '../scene/schema/shapes.ts';

/**
 * The pen's time at each of a stroke's points, in seconds from pen-down, or undefined where the stroke has no clock.
 * Points that share a time, or whose time runs backward, are spread by distance between the ticks around them.
 */
function pointTimes(stroke: Stroke): Float64Array | undefined {
  const along = distancesAlong(toPolyline(stroke));
  const times = new Float64Array(stroke.length);
  const origin = stroke[0][2];
  if (origin === undefined) return undefined;
  let tick = 0;
  for (let i = 1; i < stroke.length; i++) {
    const time = (stroke[i][2] ?? origin) - origin;
    if (!(time > times[tick] && Number.isFinite(time))) continue;
    for (let j = tick + 1; j <= i; j++) {
      const share = along[i] > along[tick] ? (along[j] - along[tick]) / (along[i] - along[tick]) : 1;
      times[j] = times[tick] + share * (time - times[tick]);
    }
    tick = i;
  }
  if (tick === 0 || along[tick] === 0) return undefined;
  // After the last tick the pen is taken to keep its mean speed.
  for (let j = tick + 1; j < stroke.length; j++) times[j] = times[tick] * (along[j] / along[tick]);
  return times;
}

/** The pen's time for each station, as a share of the whole, or undefined for a stroke of even speed. */
export function stationTimes(stroke: Stroke, centre: EvenLine): Float64Array | undefined {
  const times = pointTimes(stroke);
  if (!times) return undefined;
  const passed = carry(times, centre.source);
  const whole = passed[passed.length - 1] - passed[0];
  if (!(whole > 0 && Number.isFinite(whole))) return undefined;
  return passed.map((_, k) => {
    const from = Math.min(k, passed.length - 2);
    return (passed[from + 1] - passed[from]) / whole;
  });
}
