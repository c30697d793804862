import { type Pair, resample, toPolyline } from '../geometry/polyline.ts';
import { DIRECTIONS, keyOf, type Node, type Walking } from './walking.ts';

/** Grid points that one search for a way round may visit, and all of a route's searches together. */
const MOST_SEARCHED = 40_000;
const MOST_SEARCHED_IN_ALL = 300_000;

/** The grid points under a stroke, each beside the one before. */
export function gridLine(walking: Walking, stroke: readonly Pair[]): Node[] {
  const { x, z } = resample(toPolyline(stroke), walking.cell / 2);
  const line = [walking.nearestNode(x[0], z[0])];
  for (let i = 1; i < x.length; i++) {
    const { column, row } = walking.nearestNode(x[i], z[i]);
    const last = line[line.length - 1];
    if (column !== last.column) line.push(walking.node(column, last.row, NaN));
    if (row !== last.row) line.push(walking.node(column, row, NaN));
  }
  return line;
}

const directionTo = (from: Node, to: Node): number =>
  DIRECTIONS.findIndex(([column, row]) => from.column + column === to.column && from.row + row === to.row);

/** A route on the floors. `reached` is the last point of its line that it gets to, and `strayed` the points off it. */
export interface Trace {
  nodes: Node[];
  reached: number;
  strayed: number;
  /** The first flight of stairs that it met and could not climb, with the height of a step. */
  tallStairs?: { foot: Node; rise: number };
}

/** The shortest way over any floors from `start` to a point that `isGoal` accepts. */
function wayRound(walking: Walking, start: Node, isGoal: (node: Node) => boolean, budget: { left: number }): Node[] {
  const queue = [{ node: start, before: -1 }];
  const seen = new Map([[keyOf(start.column, start.row), [start.y]]]);
  for (let at = 0; at < queue.length && at < MOST_SEARCHED && budget.left-- > 0; at++) {
    if (at > 0 && isGoal(queue[at].node)) {
      const way: Node[] = [];
      for (let i = at; i > 0; i = queue[i].before) way.push(queue[i].node);
      return way.reverse();
    }
    for (const direction of DIRECTIONS.keys()) {
      const node = walking.step(queue[at].node, direction);
      const levels = seen.get(keyOf(node.column, node.row)) ?? [];
      if (Number.isNaN(node.y) || levels.some((y) => Math.abs(y - node.y) < walking.set.headroom / 2)) continue;
      seen.set(keyOf(node.column, node.row), [...levels, node.y]);
      queue.push({ node, before: at });
    }
  }
  return [];
}

/** Two like steps within the next few metres, each too high to take, are stairs and not a crate. */
function tallStairs(walking: Walking, foot: Node, ahead: readonly Node[]): Trace['tallStairs'] {
  const { step, headroom } = walking.set;
  const rises: number[] = [];
  let { y } = foot;
  for (const { x, z } of ahead) {
    const next = walking.terrain.floorBetween(x, z, y - step, y + headroom);
    if (next - y > step) rises.push(next - y);
    if (!Number.isNaN(next)) y = next;
  }
  return Math.abs(rises[1] / rises[0] - 1) < 0.3 ? { foot, rise: Math.max(...rises) } : undefined;
}

/** Follows a line from its point `first`, on the floor at `y` there. What is in the way is gone round. */
function trace(walking: Walking, line: readonly Node[], first: number, y: number): Trace {
  const lastVisit = new Map(line.map(({ column, row }, i) => [keyOf(column, row), i]));
  const visitOf = ({ column, row }: Node): number => lastVisit.get(keyOf(column, row)) ?? -1;
  const found: Trace = { nodes: [{ ...line[first], y }], reached: first, strayed: 0 };
  const budget = { left: MOST_SEARCHED_IN_ALL };
  while (found.reached + 1 < line.length) {
    const here = found.nodes[found.nodes.length - 1];
    const next = walking.step(here, directionTo(here, line[found.reached + 1]));
    if (!Number.isNaN(next.y)) {
      found.nodes.push(next);
      found.reached++;
      continue;
    }
    found.tallStairs ??= tallStairs(walking, here, line.slice(found.reached + 1, found.reached + 1 + 5 / walking.cell));
    const way = wayRound(walking, here, (node) => visitOf(node) > found.reached, budget);
    if (way.length === 0) break;
    for (const node of way) found.nodes.push(node);
    found.reached = visitOf(way[way.length - 1]);
    found.strayed += way.length;
  }
  return found;
}

/** Floors at a route's start that are tried. */
const MOST_FLOORS = 6;

/**
 * A route begins on the floor nearest to `level`. Without one it takes the lowest, unless from another it gets further,
 * or gets to the same place with less straying. So a roof never wins merely for having no furniture.
 */
export function bestTrace(walking: Walking, line: readonly Node[], level: number | undefined): Trace | undefined {
  const first = line.findIndex(({ x, z }) => walking.floorsAt(x, z).length > 0);
  if (first < 0) return undefined;
  const floors = walking.floorsAt(line[first].x, line[first].z);
  if (level !== undefined) floors.sort((a, b) => Math.abs(a - level) - Math.abs(b - level)).splice(1);
  const slack = 2 / walking.cell;
  const endAlike = (a: Trace, b: Trace): boolean =>
    a.reached === b.reached &&
    Math.abs(a.nodes[a.nodes.length - 1].y - b.nodes[b.nodes.length - 1].y) < walking.set.step;
  let best: Trace | undefined;
  for (const y of floors.slice(0, MOST_FLOORS)) {
    if (best && best.reached === line.length - 1 && best.strayed < slack) break;
    const tried = trace(walking, line, first, y);
    const gain = tried.reached - (best?.reached ?? -Infinity);
    if (!best || gain > slack || (endAlike(tried, best) && tried.strayed < best.strayed - slack)) best = tried;
  }
  return best;
}
