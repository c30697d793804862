import { lerp } from '../geometry/scalar.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { DIRECTIONS, keyOf, type Node, type Walking } from './walking.ts';

/** Where a floor ends, on the grid line from a point to the next one along `axis`: 0 for x and 1 for z. */
export interface Edge {
  column: number;
  row: number;
  axis: number;
  place: Point;
}

export interface Flooded {
  /** The one floor at each grid point, by `keyOf`. */
  levels: Map<number, Node>;
  edges: Edge[];
  /** Where the route passes over or under itself. */
  overpasses: Node[];
}

/** Spreads from a route's points over all that can be walked to in `steps`. A point goes to the floor that is
 * there first. Where the spreading stops is an edge too, or people would find a way out through the air. */
export function flood(walking: Walking, seeds: readonly Node[], steps: number): Flooded {
  const flooded: Flooded = { levels: new Map(), edges: [], overpasses: [] };
  const { levels } = flooded;
  const differ = (a: Node, b: Node): boolean => !(Math.abs(a.y - b.y) <= walking.set.step);
  let front: Node[] = [];
  for (const seed of seeds) {
    const earlier = levels.get(keyOf(seed.column, seed.row));
    if (earlier && differ(earlier, seed)) flooded.overpasses.push(seed);
    if (earlier) continue;
    levels.set(keyOf(seed.column, seed.row), seed);
    front.push(seed);
  }
  const settled = new Set<Node>();
  for (let step = 0; front.length > 0; step++) {
    const next: Node[] = [];
    for (const from of front) {
      settled.add(from);
      for (let direction = 0; direction < 4; direction++) {
        const key = keyOf(from.column + DIRECTIONS[direction][0], from.row + DIRECTIONS[direction][1]);
        const there = levels.get(key);
        if (there && settled.has(there)) continue;
        const to = walking.step(from, direction);
        if (there ? differ(there, to) : Number.isNaN(to.y) || step >= steps) {
          const share = walking.edge(from, to);
          const { column, row } = direction < 2 ? from : to;
          const place: Point = [lerp(from.x, to.x, share), lerp(from.z, to.z, share)];
          flooded.edges.push({ column, row, axis: direction % 2, place });
        } else if (!there) {
          levels.set(key, to);
          next.push(to);
        }
      }
    }
    front = next;
  }
  return flooded;
}
