import svgpath from 'svgpath';
import { clamp } from '../../geometry/scalar.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { limitsOf } from '../limits.ts';

/** A curve's chords stay within this share of its own size, whatever scale the drawing is later given. */
const FLATNESS = 0.001;

function along(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  return along(
    controls.slice(1).map(([x, y], i) => [controls[i][0] * (1 - t) + x * t, controls[i][1] * (1 - t) + y * t]),
    t,
  );
}

function curvePoints(controls: Point[]): Point[] {
  const size = Math.max(...controls.map(([x, y]) => Math.hypot(x - controls[0][0], y - controls[0][1])));
  const bends = controls
    .slice(2)
    .map(([x, y], i) =>
      Math.hypot(x - 2 * controls[i + 1][0] + controls[i][0], y - 2 * controls[i + 1][1] + controls[i][1]),
    );
  const pieces = clamp(Math.ceil(Math.sqrt((0.75 * Math.max(...bends)) / (FLATNESS * size))) || 1, 1, 64);
  return Array.from({ length: pieces }, (_, i) => along(controls, (i + 1) / pieces));
}

/** Path data under a transform, as lines of points. `count` is told of the points as they come. */
export function flatten(
  data: string,
  transform: string,
  count: (points: number) => void,
): { points: Point[]; closed: boolean }[] {
  // The library holds every segment at once, so the numbers are counted first: a point takes about two.
  let numberCount = 0;
  for (const _ of data.matchAll(/\d+\.?\d*|\.\d+/g)) limitsOf('SVG')(++numberCount / 2, 'points');
  const path = svgpath(data) as ReturnType<typeof svgpath> & { err: string };
  if (path.err) throw new InputError(`its data is wrong (${path.err.replace('SvgPath: ', '')})`);
  const lines: { points: Point[]; closed: boolean }[] = [];
  path
    .abs()
    .unshort()
    .unarc()
    .transform(transform)
    .iterate(([command, ...numbers], _, x, y) => {
      const values = command === 'H' ? [numbers[0], y] : command === 'V' ? [x, numbers[0]] : numbers;
      const given = values.flatMap((value, i) => (i % 2 ? [] : [[value, values[i + 1]] as Point]));
      if (command === 'M' || lines.at(-1)?.closed !== false)
        lines.push({ points: command === 'M' ? [] : [[x, y]], closed: false });
      const line = lines[lines.length - 1];
      const points = given.length > 1 ? curvePoints([[x, y], ...given]) : given;
      count(points.length);
      line.points.push(...points);
      line.closed = command.toUpperCase() === 'Z';
    });
  if (!lines.every(({ points }) => points.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e15))) {
    throw new InputError('its numbers are too large');
  }
  return lines.filter(({ points }) => points.some(([x, y]) => x !== points[0][0] || y !== points[0][1]));
}
