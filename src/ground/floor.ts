import { squaredGap } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { clamp } from '../geometry/scalar.ts';
import { strokeLength } from '../scene/consistency.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Obstacle } from '../scene/schema/obstacle.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import type { Point, Stroke } from '../scene/schema/shapes.ts';
import { flood } from './flood.ts';
import { outlines } from './outlines.ts';
import { remembered } from './remembered.ts';
import { terrainOf } from './terrain.ts';
import { bestTrace, gridLine, type Trace } from './trace.ts';
import { keyOf, type Node, Walking } from './walking.ts';

/** The part of a set that one crowd's route keeps to. */
export interface Floor {
  /** Its edges: the set's walls, drops and steep slopes, and the rim of what was explored. Nothing is solid inside them. */
  walls: Obstacle[];
  /** What the animator should know of the route, in words that follow the crowd's name. */
  notes: { message: string; place: Point }[];
  /** The floor's height under one who was at `previousY` a moment ago; NaN for one who has just appeared. */
  heightAt(x: number, z: number, previousY: number): number;
  /** Whether a place is on it. */
  covers(x: number, z: number): boolean;
}

/** Metres between the grid's points; a floor that would have more than `MOST_POINTS` gets a coarser grid. */
const CELL = 0.25;
const MOST_POINTS = 600_000;
/** Metres that a floor is explored past the crowd's band and its gathering at the ends. */
const MARGIN = 20;

type Route = Pick<Crowd, 'main' | 'branches' | 'auxiliary' | 'starts' | 'startArea' | 'width' | 'count'> & {
  level?: number;
};

/** Metres from the main stroke within which the crowd may be, judged from some points of what is drawn beside it. */
function reachOf({ main, auxiliary, starts = [], startArea = [], width, count }: Route): number {
  const some = <Item>(items: readonly Item[], most: number): Item[] =>
    items.filter((_, i) => i % Math.ceil(items.length / most) === 0 || i === items.length - 1);
  const spine = some(main, 200);
  let aside = width / 2;
  for (const [x, z] of some([...auxiliary.flat(), ...starts, ...startArea], 400)) {
    const gaps = spine.slice(1).map(([toX, toZ], i) => {
      const [fromX, fromZ] = spine[i];
      return squaredGap(x - fromX, z - fromZ, toX - fromX, toZ - fromZ);
    });
    aside = Math.max(aside, Math.sqrt(Math.min(...gaps)));
  }
  // A group queues behind its start, in ranks as wide as the band.
  return MARGIN + aside + clamp(count / (2 * aside + 1), Math.sqrt(count), 4 * Math.sqrt(count));
}

/** The route's points on the floors. A branch begins on the floor of the point that it is nearest to. */
function routeNodes(walking: Walking, mainNodes: Node[], branches: readonly Stroke[]): Node[] {
  let nodes = mainNodes;
  for (const branch of branches) {
    const apart = ({ x, z }: Node): number => length(x - branch[0][0], z - branch[0][1]);
    const fork = nodes.reduce((best, node) => (apart(node) < apart(best) ? node : best), nodes[0]);
    nodes = nodes.concat(bestTrace(walking, gridLine(walking, branch), fork?.y)?.nodes ?? []);
  }
  return nodes;
}

function notesOn(traced: Trace | undefined, { step }: SetEntry): Floor['notes'] {
  if (!traced?.tallStairs) return [];
  const { foot, rise } = traced.tallStairs;
  const steps = `steps of ${(Math.ceil(20 * rise) / 20).toFixed(2)} m at (${foot.x.toFixed(1)}, ${foot.z.toFixed(1)})`;
  return [
    {
      message: `meets ${steps}, higher than the set's step of ${step} m: raise it, or check the set's unit.`,
      place: [foot.x, foot.z],
    },
  ];
}

function makeFloor(set: SetEntry, route: Route): Floor {
  const strokes: Stroke[] = [route.main, ...(route.branches ?? [])];
  const reach = reachOf(route);
  const area = 2 * reach * strokes.reduce((sum, stroke) => sum + strokeLength(stroke) + 2 * reach, 0);
  const cell = Math.max(CELL, Math.sqrt(area / MOST_POINTS));
  // A set may be only a building: a route that begins or ends outside it has the open ground to walk on.
  const isOutside = ([x, z]: Stroke[number]): boolean => terrainOf(set).surfaces(x, z).length === 0;
  const openGround = strokes.some((stroke) => isOutside(stroke[0]) || isOutside(stroke[stroke.length - 1]));
  const walking = new Walking(set, cell, route.main[0], openGround);
  const traced = bestTrace(walking, gridLine(walking, route.main), route.level);
  const seeds = routeNodes(walking, traced?.nodes ?? [], route.branches ?? []);
  const { levels, edges, overpasses } = flood(walking, seeds, Math.ceil((1.2 * reach) / cell));

  // Walls have no height, so where a route passes under itself neither floor's may stand in the other's way.
  const clear = Math.max(2, 0.75 * route.width + 1);
  const spots = overpasses.filter((_, i) => i % Math.ceil(overpasses.length / 200) === 0);
  const standing = edges.filter(({ place: [x, z] }) => spots.every((spot) => length(spot.x - x, spot.z - z) > clear));

  function levelAt(x: number, z: number): number {
    const { column, row } = walking.nearestNode(x, z);
    for (const [across, down] of [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const node = levels.get(keyOf(column + across, row + down));
      if (node) return node.y;
    }
    return NaN;
  }

  return {
    walls: outlines(standing, 0.3 * cell).map((points) => ({ kind: 'wall', points, closed: false })),
    notes: notesOn(traced, set),
    covers: (x, z) => !Number.isNaN(levelAt(x, z)),
    heightAt(x, z, previousY) {
      const onward = walking.floorNear(x, z, previousY);
      if (!Number.isNaN(onward)) return onward;
      // A runner on a slope rises more than a step at a time.
      const further = walking.floorNear(x, z, previousY, Math.max(set.step, 0.7 * set.headroom));
      if (!Number.isNaN(further)) return further;
      const level = levelAt(x, z);
      const candidates = [walking.floorNear(x, z, level), previousY, level, walking.floorsAt(x, z)[0]];
      return candidates.find((y) => y !== undefined && !Number.isNaN(y)) ?? 0;
    },
  };
}

const floors = remembered<Floor>(12);

/** The floor of the scene's set that a crowd's route keeps to; undefined without a set. */
export function floorOf({ set }: Scene, crowd: Route): Floor | undefined {
  if (!set) return undefined;
  const { main, branches, auxiliary, starts, startArea, width, count, level } = crowd;
  const route = { main, branches, auxiliary, starts, startArea, width, count, level };
  return floors([terrainOf(set), set.step, set.headroom, JSON.stringify(route)], () => makeFloor(set, route));
}
