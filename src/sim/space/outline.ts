import { simplify } from '../../geometry/polyline.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Point } from '../../scene/schema/shapes.ts';

/** Every obstacle is a line of points with a thickness: a circle is one point, and a wall has no thickness. */
export interface Outline {
  /** No two in a row are the same. A closed outline ends on its first point. */
  points: Point[];
  radius: number;
  /** Metres across, at its widest. */
  extent: number;
}

/** Metres. A wall traced with a pen keeps only the points that shape it. */
const WALL_TOLERANCE = 0.005;

export function outlineOf(obstacle: Obstacle): Outline {
  if (obstacle.kind === 'circle') {
    return { points: [obstacle.center], radius: obstacle.radius, extent: 2 * obstacle.radius };
  }
  const drawn = obstacle.closed ? [...obstacle.points, obstacle.points[0]] : obstacle.points;
  const points = simplify(drawn, WALL_TOLERANCE).filter(
    (point, i, all) => i === 0 || point[0] !== all[i - 1][0] || point[1] !== all[i - 1][1],
  );
  const span = (axis: 0 | 1): number =>
    points.reduce((most, p) => Math.max(most, p[axis]), -Infinity) -
    points.reduce((least, p) => Math.min(least, p[axis]), Infinity);
  return { points, radius: 0, extent: Math.max(span(0), span(1)) };
}
