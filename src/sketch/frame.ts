import type { EvenLine } from '../geometry/polyline.ts';
import { atan2, cos, DEGREE, sin, wrapAngle } from '../geometry/portable.ts';
import { clamp } from '../geometry/scalar.ts';
import { blur } from '../geometry/series.ts';

/** The directions along which a band is laid out. */
export interface Frame {
  tangentX: Float64Array;
  tangentZ: Float64Array;
  /** Radians a metre; positive in a right-hand bend. */
  curvature: Float64Array;
  /** Metres that the centre line gains along the tangent, for each of its own. */
  advance: Float64Array;
}

const MOST_SKEW = 50 * DEGREE;

function headings({ x, z }: EvenLine): Float64Array {
  let heading = 0;
  return x.map((_, k) => {
    const [before, after] = [Math.max(0, k - 1), Math.min(x.length - 1, k + 1)];
    heading += wrapAngle(atan2(z[after] - z[before], x[after] - x[before]) - heading);
    return heading;
  });
}

/** A wide band turns over a longer stretch than its centre line, so that a small wiggle does not swing its edges. */
export function bandFrame(line: EvenLine, halfWidth: number): Frame {
  const exact = headings(line);
  const broad = blur(exact, clamp(0.8 * halfWidth, 0.75, 8) / line.step);
  const held = broad.map((heading, k) => clamp(heading, exact[k] - MOST_SKEW, exact[k] + MOST_SKEW));
  const heading = blur(held, 0.5 / line.step);
  const curvature = heading.map((_, k) => {
    const [before, after] = [Math.max(0, k - 1), Math.min(heading.length - 1, k + 1)];
    return (heading[after] - heading[before]) / ((after - before) * line.step);
  });
  return {
    tangentX: heading.map(cos),
    tangentZ: heading.map(sin),
    curvature,
    advance: heading.map((angle, k) => Math.max(0.2, cos(angle - exact[k]))),
  };
}
