import { simplify } from '../geometry/polyline.ts';
import type { Point } from '../scene/schema/shapes.ts';
import type { Edge } from './flood.ts';
import { keyOf } from './walking.ts';

/** Joins the edges that border one square of the grid, as marching squares does. Gives each point's neighbours. */
function joinEdges(edges: readonly Edge[]): Map<Point, Point[]> {
  const squares = new Map<number, Point[]>();
  for (const { column, row, axis, place } of edges) {
    for (const key of [keyOf(column, row), axis === 0 ? keyOf(column, row - 1) : keyOf(column - 1, row)]) {
      squares.set(key, [...(squares.get(key) ?? []), place]);
    }
  }
  const neighbours = new Map<Point, Point[]>();
  const join = (a: Point, b: Point): void => {
    neighbours.set(a, [...(neighbours.get(a) ?? []), b]).set(b, [...(neighbours.get(b) ?? []), a]);
  };
  for (const places of squares.values()) {
    if (places.length === 2) join(places[0], places[1]);
    if (places.length <= 2) continue;
    const middle = [0, 1].map((axis) => places.reduce((sum, place) => sum + place[axis], 0) / places.length) as Point;
    for (const place of places) join(place, middle);
  }
  return neighbours;
}

/** The lines along a floor's edges, straightened within `tolerance` metres. A closed one ends on its first point. */
export function outlines(edges: readonly Edge[], tolerance: number): Point[][] {
  const neighbours = joinEdges(edges);
  const ends = new Set([...neighbours].flatMap(([point, others]) => (others.length === 2 ? [] : [point])));
  const lines: Point[][] = [];
  for (const start of [...ends, ...neighbours.keys()]) {
    while (neighbours.get(start)?.length) {
      const line = [start];
      for (let here = start; line.length === 1 || !ends.has(here); ) {
        const next = neighbours.get(here)?.pop();
        if (!next) break;
        const back = neighbours.get(next) ?? [];
        back.splice(back.indexOf(here), 1);
        line.push(next);
        here = next;
      }
      lines.push(simplify(line, tolerance));
    }
  }
  return lines.filter((line) => line.some(([x, z]) => x !== line[0][0] || z !== line[0][1]));
}
