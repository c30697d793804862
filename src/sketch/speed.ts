import type { EvenLine } from '../geometry/polyline.ts';
import { clamp } from '../geometry/scalar.ts';
import { blur, limitSlope, mean, movingMedian } from '../geometry/series.ts';
import { LIMITS } from '../scene/limits.ts';
import type { Stroke } from '../scene/schema/shapes.ts';
import type { Frame } from './frame.ts';
import { stationTimes } from './pen-clock.ts';

/** Multiples of the pace between which the drawn speed stays. */
const SLOWEST = 0.45;
const FASTEST = 1.85;
/** The share of the route at each end in which a hand is still speeding up or slowing down. */
const EASING = 0.08;

/** The share of its pace, a second, at which a runner leans into a bend: 3.5 m/s² at 5 m/s. */
const LEAN = 0.7;
/** m/s from which a pace is a run, and the most by which a runner speeds up to make good the time lost in bends. */
export const RUN = 2.2;
/** m/s² that anyone's legs give with ease, and that a runner's do for each m/s. */
export const [LEAST_LEGS, LEGS_PER_SPEED] = [1.9, 1.1];
const MOST_MADE_GOOD = 1.08;

/** m/s², along the way or across it, that is comfortable at a speed in m/s. Runners lean harder. */
export const comfortableAcceleration = (speed: number): number => Math.max(LEAST_LEGS, LEGS_PER_SPEED * speed);

/** Seconds a metre, in any unit, with rests and the easing at both ends taken out. */
function handSlowness(times: Float64Array, step: number): Float64Array {
  const stations = times.length;
  // A rest piles time onto a few stations, which a median ignores.
  const typical = movingMedian(times, Math.max(2.5 / step, 0.03 * stations));
  const steady = times.map((time, k) => Math.min(time, 1.5 * typical[k]));
  const margin = Math.floor(EASING * stations);
  const inner = blur(steady.slice(margin, stations - margin), Math.max(1.5 / step, 0.015 * stations));
  return times.map((_, k) => Math.max(1e-12, inner[clamp(k - margin, 0, inner.length - 1)]));
}

/** The most that legs can do at each station, braking ahead of tight bends. */
function legLimit({ curvature }: Frame, pace: number, step: number): Float64Array {
  const grip = comfortableAcceleration(pace / 2);
  const top = Math.min(FASTEST * pace, LIMITS.pace);
  const squared = curvature.map((bend) => {
    const radius = 1 / (Math.abs(bend) + 1e-9);
    return Math.min(top * top, Math.max(comfortableAcceleration(0), LEAN * pace) * radius);
  });
  return limitSlope(squared, grip * step, grip * step).map((value) =>
    Math.max(SLOWEST * Math.min(pace, 3), Math.sqrt(value)),
  );
}

/** m/s at each station: the pen's rhythm, scaled so that the whole route takes its length ÷ `pace`. */
export function drawnSpeed(main: Stroke, centre: EvenLine, frame: Frame, pace: number): Float64Array {
  const times = stationTimes(main, centre);
  const slowness = times ? handSlowness(times, centre.step) : centre.x.map(() => 1);
  const limit = legLimit(frame, pace, centre.step);
  const speedsAt = (scale: number, top: Float64Array): Float64Array =>
    slowness.map((value, k) => Math.min(Math.max(scale / value, SLOWEST * pace), top[k]));
  // Clamping changes the total time, so the scale is corrected until it settles.
  const scaleUnder = (top: Float64Array): number => {
    let scale = pace * mean(slowness);
    for (let round = 0; round < 12; round++) scale *= pace * mean(speedsAt(scale, top).map((speed) => 1 / speed));
    return scale;
  };
  const most = pace < RUN ? Infinity : MOST_MADE_GOOD * scaleUnder(limit.map(() => FASTEST * pace));
  return speedsAt(Math.min(scaleUnder(limit), most), limit);
}
