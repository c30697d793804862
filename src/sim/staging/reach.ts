import { BoxTree } from '../../geometry/box-tree.ts';
import type { Pair } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import { largest } from '../../geometry/series.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Flow } from '../../sketch/flow.ts';
import { pointAt } from '../../sketch/lane.ts';
import { NEVER } from '../state/agents.ts';
import type { Motion } from '../state/motion.ts';
import { lastStep, placeAt } from '../state/motion.ts';
import { type Box, boxAround, widened } from '../state/touched.ts';
import type { Staging } from './staging.ts';

// Where a crowd can be, overestimated with boxes.

/** Metres that anyone may be pushed, or may see, past where its crowd was drawn. */
const MARGIN = 5;
/** Stations of a route, or steps of a locked crowd, in one box. */
const STRETCH = 24;
/** Metres of wall in one box, at the least. */
const WALL_STRETCH = 20;

/** A wall gets a box for each stretch of it, so that one round a whole yard is not held to touch all that is in the yard. */
function obstacleBoxes(obstacle: Obstacle): Box[] {
  if (obstacle.kind === 'circle') return [boxAround([obstacle.center], obstacle.radius)];
  const points = obstacle.closed ? [...obstacle.points, obstacle.points[0]] : obstacle.points;
  const boxes: Box[] = [];
  for (let from = 0, to = 1; to < points.length; to++) {
    const span = length(points[to][0] - points[from][0], points[to][1] - points[from][1]);
    if (span < WALL_STRETCH && to < points.length - 1) continue;
    boxes.push(boxAround(points.slice(from, to + 1), 0));
    from = to;
  }
  return boxes;
}

/** Finds the boxes that overlap a given one. */
export function boxFinder(boxes: readonly Box[]): (box: Box) => number[] {
  const tree = new BoxTree(Float64Array.from(boxes.flat()));
  return ([left, top, right, bottom]) => {
    const [x, z] = [(left + right) / 2, (top + bottom) / 2];
    const near = tree.found.subarray(0, tree.search(x, z, x, z, Math.max(right - x, bottom - z)));
    return Array.from(near).filter(
      (n) => boxes[n][0] <= right && boxes[n][1] <= bottom && boxes[n][2] >= left && boxes[n][3] >= top,
    );
  };
}

/** The band, and the ground that the crowd starts from. */
function drawnBoxes(crowd: Crowd, flows: readonly Flow[], margin: number): Box[] {
  const bands = flows.flatMap(({ x, z, width }) =>
    Array.from({ length: Math.ceil(x.length / STRETCH) }, (_, n) => {
      const points = Array.from(
        x.subarray(n * STRETCH, (n + 1) * STRETCH + 1),
        (at, k): Pair => [at, z[n * STRETCH + k]],
      );
      return boxAround(points, margin + largest(width.subarray(n * STRETCH, (n + 1) * STRETCH + 1)));
    }),
  );
  const [flow] = flows;
  const abreast = Math.max(1, Math.floor(flow.width[0] / flow.spacing[0]));
  const queues = !crowd.starts && !crowd.startArea && crowd.entry !== 'stream';
  const tail = pointAt(flow, queues ? (-1.5 * flow.spacing[0] * crowd.count) / abreast : 0, 0, { x: 0, z: 0 });
  const start: Pair[] = [[flow.x[0], flow.z[0]], [tail.x, tail.z], ...(crowd.starts ?? []), ...(crowd.startArea ?? [])];
  return [...bands, boxAround(start, margin + flow.width[0])];
}

/** Where a crowd stands, from the start or at its route's end. */
const outlinedBoxes = ({ area, rows = [], endArea }: Crowd, margin: number): Box[] => [
  ...[area, endArea].flatMap((outline) => (outline ? [boxAround(outline, margin)] : [])),
  ...rows
    .flatMap((row) => obstacleBoxes({ kind: 'wall', points: row.map(([x, z]) => [x, z]), closed: false }))
    .map((box) => widened(box, margin)),
];

/** Where a locked crowd was recorded. */
function recordedBoxes(motions: readonly Motion[], margin: number): Box[] {
  const stretches: Pair[][] = [];
  for (const motion of motions.filter(({ entered }) => entered !== NEVER)) {
    for (let step = motion.entered; step < lastStep(motion) + STRETCH; step += STRETCH) {
      const ends = [placeAt(motion, step), placeAt(motion, step + STRETCH)];
      const nth = Math.floor(step / STRETCH);
      stretches[nth] ??= [];
      stretches[nth].push(...ends.map(({ x, z }): Pair => [x, z]));
    }
  }
  return stretches.flatMap((points) => [boxAround(points, margin)]);
}

/** Where a crowd's ushers are pinned, and the routes along which they send it. */
function usherBoxes({ guides }: Scene, crowd: Crowd, margin: number): Box[] {
  return guides.flatMap((guide) => {
    if (guide.kind !== 'usher' || guide.crowd !== crowd.name) return [];
    const pins = guide.pins.map(({ place }) => boxAround([place], margin));
    const start = crowd.main[0];
    const routes = (guide.routes ?? []).map((route) => [start, ...route].map(([x, z]): Pair => [x, z]));
    return [...pins, ...routes.map((points) => boxAround(points, margin + crowd.width))];
  });
}

/**
 * Gives each crowd's reach: what was drawn, and the ground round every obstacle that a detour from there might lead along,
 * with `further` metres to spare.
 */
export function reachFinder(staging: Staging): (crowd: Crowd, further: number) => Box[] {
  const sidesOf = (obstacles: readonly Obstacle[]) => {
    const sides = obstacles.flatMap(obstacleBoxes);
    return { sides, find: boxFinder(sides) };
  };
  const drawn = sidesOf(staging.scene.obstacles);
  // Those who run from a mover go on for a few seconds past its reach.
  const scattering = staging.movers.reduce((most, { mover }) => Math.max(most, mover.width + 3 * mover.scare), 0);
  return (crowd, further) => {
    // A jam or a gathering spreads over about this much.
    const spreading = stands(crowd) ? 0 : Math.sqrt(crowd.count) * (2 * crowd.bodyRadius + 0.5);
    const margin = further + MARGIN + crowd.pace + spreading + (crowd.seated ? 0 : scattering);
    const motions = staging.motionsOf(crowd);
    if (stands(crowd)) return outlinedBoxes(crowd, margin).concat(recordedBoxes(motions ?? [], margin));
    const boxes = drawnBoxes(crowd, staging.flowsOf(crowd), margin).concat(
      outlinedBoxes(crowd, margin),
      usherBoxes(staging.scene, crowd, margin),
      recordedBoxes(motions ?? [], margin),
    );
    const edges = (staging.floorOf(crowd)?.edges ?? []).map(
      (edge): Obstacle => ({ kind: 'wall', points: [edge[0], ...edge].map(([x, z]) => [x, z]), closed: false }),
    );
    const { sides, find } = edges.length === 0 ? drawn : sidesOf(staging.scene.obstacles.concat(edges));
    const met = new Set<number>();
    for (const box of boxes) {
      for (const index of find(box).filter((n) => !met.has(n))) {
        met.add(index);
        boxes.push(widened(sides[index], margin));
      }
    }
    return boxes;
  };
}
