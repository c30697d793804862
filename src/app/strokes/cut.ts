import type { Wall } from '../../scene/schema/obstacle.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { between, closing, distance, lengthsAlong, roundedPoint } from './line-geometry.ts';

/** A rectangle to be cut out of walls: `width` metres in the unit direction `along`, and `depth` across that. */
export interface Gap {
  middle: Point;
  along: Point;
  width: number;
  depth: number;
}

/** Metres. A shorter piece of wall is dropped. */
const CRUMB = 0.02;

/** Metres from the gap's middle, along it and across it. */
export function placeInGap({ middle, along }: Gap, [x, z]: readonly [number, number, ...unknown[]]): Point {
  const [dx, dz] = [x - middle[0], z - middle[1]];
  return [dx * along[0] + dz * along[1], dz * along[0] - dx * along[1]];
}

export const placeFromGap = ({ middle, along }: Gap, [ahead, aside]: Point): Point =>
  roundedPoint([middle[0] + ahead * along[0] - aside * along[1], middle[1] + ahead * along[1] + aside * along[0]]);

/** The shares of a side between which it is in the gap, if it is at all. */
function insideGap(gap: Gap, from: Point, to: Point): [number, number] | undefined {
  const [a, b] = [placeInGap(gap, from), placeInGap(gap, to)];
  let [enters, leaves] = [0, 1];
  for (const [axis, half] of [gap.width / 2, gap.depth / 2].entries()) {
    const run = b[axis] - a[axis];
    if (run === 0 && Math.abs(a[axis]) >= half) return undefined;
    if (run === 0) continue;
    const shares = [(-half - a[axis]) / run, (half - a[axis]) / run];
    [enters, leaves] = [Math.max(enters, Math.min(...shares)), Math.min(leaves, Math.max(...shares))];
  }
  return (leaves - enters) * distance(from, to) > 1e-3 ? [enters, leaves] : undefined;
}

/** What is left of a wall, and the new ends that it has; undefined if the gap misses it. */
export function cutWall(wall: Wall, gap: Gap): { pieces: Wall[]; ends: Point[] } | undefined {
  const line = closing(wall.points, wall.closed) as Point[];
  const lines: Point[][] = [[line[0]]];
  const ends: Point[] = [];
  for (let i = 1; i < line.length; i++) {
    const inside = insideGap(gap, line[i - 1], line[i]);
    if (inside) {
      const [enters, leaves] = inside.map((share) => roundedPoint(between(line[i - 1], line[i], share)));
      if (inside[0] > 0) lines[lines.length - 1].push(enters);
      ends.push(...(inside[0] > 0 ? [enters] : []), ...(inside[1] < 1 ? [leaves] : []));
      lines.push([leaves]);
    }
    if (!inside || inside[1] < 1) lines[lines.length - 1].push(line[i]);
  }
  if (lines.length === 1) return undefined;
  // A ring's last piece runs on into its first.
  if (distance(line[0], line[line.length - 1]) === 0) lines[0] = [...(lines.pop() as Point[]), ...lines[0].slice(1)];
  const { name, ...rest } = wall;
  const kept = lines.filter((points) => lengthsAlong(points)[points.length - 1] > CRUMB);
  return { pieces: kept.map((points, n) => ({ ...(n === 0 ? wall : rest), closed: false, points })), ends };
}
