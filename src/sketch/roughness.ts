import { type EvenLine, type Polyline, smooth } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { clamp, ramp, square } from '../geometry/scalar.ts';
import { movingAverage } from '../geometry/series.ts';

/** The deviation of a stroke's slope at which irregularity starts, and at which it is full. */
const STEADY = 0.2;
const SCRIBBLE = 0.6;
/** Metres either side. */
const WINDOW = 4;
/** One sharp corner is a shape, not a scribble, so no slope counts for more than this. */
const STEEPEST = 1.5;

/** A point may be off by half a pixel's diagonal: that much of its detail is the grid's, not the hand's. */
function withoutPixelSteps(line: EvenLine, pixel: number): Polyline {
  const calm = smooth(line, (4 * pixel) / line.step);
  const restore = (drawn: Float64Array, calmed: Float64Array): Float64Array =>
    drawn.map((value, i) => value - clamp(value - calmed[i], -0.7 * pixel, 0.7 * pixel));
  return { x: restore(line.x, calm.x), z: restore(line.z, calm.z) };
}

/** Irregularity from 0 to 1 at each point of a stroke: how much its slope against its own smoothed shape varies. */
export function roughness(line: EvenLine, shape: Polyline, pixel: number): Float64Array {
  const { x, z } = withoutPixelSteps(line, pixel);
  const slopes = x.map((_, i) => {
    const from = Math.min(i, x.length - 2);
    const [alongX, alongZ] = [shape.x[from + 1] - shape.x[from], shape.z[from + 1] - shape.z[from]];
    const advance = length(alongX, alongZ) || line.step;
    const across = ((z[from + 1] - z[from]) * alongX - (x[from + 1] - x[from]) * alongZ) / advance;
    return clamp(across / advance, -STEEPEST, STEEPEST);
  });
  const radius = WINDOW / line.step;
  const trend = movingAverage(slopes, radius);
  const variance = movingAverage(
    slopes.map((slope, i) => square(slope - trend[i])),
    radius,
  );
  return variance.map((value) => ramp(Math.sqrt(Math.max(0, value)), STEADY, SCRIBBLE));
}
