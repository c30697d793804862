import { type Pair, simplify } from '../../geometry/polyline.ts';
import type { EdgePoint } from '../../ground/edges.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';

/** Every obstacle is a line of points with a thickness: a circle is one point, and a wall has no thickness. */
export interface Outline {
  /** No two in a row are the same. A closed outline ends on its first point. */
  points: readonly Pair[];
  /** On a set: the floor's height at each point. Without them it stands on every floor. */
  levels?: readonly number[];
  radius: number;
  /** Metres across, at its widest. */
  extent: number;
  /** Whether it is where a set's floor ends, and was not drawn. */
  isEdge?: true;
}

/** Metres. A wall traced with a pen keeps only the points that shape it. */
const WALL_TOLERANCE = 0.005;

/** Metres. Of a post that is thinner than the floor's grid, only the middle is known. */
const POST_RADIUS = 0.06;

const withoutRepeats = <Item extends Pair>(points: readonly Item[]): Item[] =>
  points.filter((point, i) => i === 0 || point[0] !== points[i - 1][0] || point[1] !== points[i - 1][1]);

function extentOf(points: readonly Pair[]): number {
  const span = (axis: 0 | 1): number =>
    points.reduce((most, p) => Math.max(most, p[axis]), -Infinity) -
    points.reduce((least, p) => Math.min(least, p[axis]), Infinity);
  return Math.max(span(0), span(1));
}

export function outlineOf(obstacle: Obstacle): Outline {
  if (obstacle.kind === 'circle') {
    return { points: [obstacle.center], radius: obstacle.radius, extent: 2 * obstacle.radius };
  }
  const drawn = obstacle.closed ? [...obstacle.points, obstacle.points[0]] : obstacle.points;
  const points = withoutRepeats(simplify(drawn, WALL_TOLERANCE));
  return { points, radius: 0, extent: extentOf(points) };
}

/** On a set, one that has a `level` stands on that floor alone. */
export function outlineOnSet(obstacle: Obstacle): Outline {
  const outline = outlineOf(obstacle);
  const { level } = obstacle;
  return level === undefined ? outline : { ...outline, levels: outline.points.map(() => level) };
}

export function outlineOfEdge(edge: readonly EdgePoint[]): Outline {
  const points = withoutRepeats(edge);
  const radius = points.length === 1 ? POST_RADIUS : 0;
  return { points, levels: points.map(([, , y]) => y), radius, extent: extentOf(points) + 2 * radius, isEdge: true };
}
