import { readFileSync } from 'node:fs';
import { sharedPath } from '../test/shared.ts';

/** A recorded stroke as [x, z, seconds, pressure], centred, and `metres` across its longer side. */
export function recordedStroke(file, number, { metres, clockUnit = 1 }) {
  const rows = readFileSync(sharedPath(`samples/pen/${file}`), 'utf8')
    .trim()
    .split('\n')
    .slice(1);
  const points = rows.map((row) => row.split(',').map(Number)).filter(([stroke]) => stroke === number);
  const [xs, ys] = [1, 2].map((column) => points.map((point) => point[column]));
  const [[middleX, width], [middleY, height]] = [xs, ys].map((all) => [
    (Math.max(...all) + Math.min(...all)) / 2,
    Math.max(...all) - Math.min(...all),
  ]);
  const scale = metres / Math.max(width, height);
  return points.map(([, x, y, time, pressure]) => [
    (x - middleX) * scale,
    (y - middleY) * scale,
    (time - points[0][3]) * clockUnit,
    pressure,
  ]);
}
