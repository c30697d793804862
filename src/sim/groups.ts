import { BoxTree } from '../geometry/box-tree.ts';
import type { Pair } from '../geometry/polyline.ts';
import { largest } from '../geometry/series.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import { crowdsServed } from '../scene/schema/guide.ts';
import type { Obstacle } from '../scene/schema/obstacle.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Flow } from '../sketch/flow.ts';
import { pointAt } from '../sketch/lane.ts';
import { sketchRoutes } from '../sketch/routes.ts';

// Crowds that cannot meet are baked apart, so that an edit to one leaves the others' recordings good. Where a crowd can
// be is overestimated with boxes: a wrong "may meet" only costs time.

/** Least x, least z, greatest x, greatest z. */
type Box = [number, number, number, number];

/** Metres that anyone may be pushed, or may see, past where its crowd was drawn. */
const MARGIN = 5;
/** Stations in one box. */
const STRETCH = 24;

function boxAround(points: readonly Pair[], margin: number): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, z] of points) {
    [box[0], box[1]] = [Math.min(box[0], x - margin), Math.min(box[1], z - margin)];
    [box[2], box[3]] = [Math.max(box[2], x + margin), Math.max(box[3], z + margin)];
  }
  return box;
}

const obstacleBox = (obstacle: Obstacle, margin: number): Box =>
  obstacle.kind === 'circle'
    ? boxAround([obstacle.center], obstacle.radius + margin)
    : boxAround(obstacle.points, margin);

/** Finds the boxes that overlap a given one. */
function boxFinder(boxes: readonly Box[]): (box: Box) => number[] {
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

/** What was drawn, and the ground round every obstacle that a detour from there might lead along. */
function reachOf(crowd: Crowd, obstacles: readonly Obstacle[], findObstacles: (box: Box) => number[]): Box[] {
  // A jam or a gathering spreads over about this much.
  const margin = MARGIN + crowd.pace + Math.sqrt(crowd.count) * (2 * crowd.bodyRadius + 0.5);
  const boxes = drawnBoxes(crowd, sketchRoutes(crowd), margin);
  const met = new Set<number>();
  for (const box of boxes) {
    for (const index of findObstacles(box).filter((n) => !met.has(n))) {
      met.add(index);
      boxes.push(obstacleBox(obstacles[index], margin));
    }
  }
  return boxes;
}

/** The scene's crowds, by index, in groups of which no two can meet. */
export function groupCrowds({ crowds, obstacles, guides, lookAhead, set }: Scene): number[][] {
  const all = crowds.map((_, index) => index);
  // A swerve has no bound, a set's walls differ by crowd, and a locked crowd may have been anywhere.
  if (crowds.length < 2 || lookAhead || set || crowds.some(({ locked }) => locked)) return [all];
  const leader = all.slice();
  const leaderOf = (index: number): number => {
    let at = index;
    for (; leader[at] !== at; at = leader[at]) leader[at] = leader[leader[at]];
    return at;
  };
  const join = (a: number, b: number): void => {
    leader[leaderOf(a)] = leaderOf(b);
  };
  for (const guide of guides) {
    const served = crowdsServed(guide).map((name) => crowds.findIndex((crowd) => crowd.name === name));
    // Ushers may be sent, or pinned, anywhere.
    if (guide.kind === 'usher' && (guide.routes || guide.pins.length > 0)) return [all];
    join(served[0], served[served.length - 1]);
  }
  const findObstacles = boxFinder(obstacles.map((obstacle) => obstacleBox(obstacle, 0)));
  const reaches = crowds.map((crowd) => reachOf(crowd, obstacles, findObstacles));
  const owners = reaches.flatMap((boxes, index) => boxes.map(() => index));
  const boxes = reaches.flat();
  const findBoxes = boxFinder(boxes);
  let groupCount = new Set(all.map(leaderOf)).size;
  for (let n = 0; n < boxes.length && groupCount > 1; n++) {
    for (const other of findBoxes(boxes[n])) {
      if (leaderOf(owners[n]) === leaderOf(owners[other])) continue;
      join(owners[n], owners[other]);
      groupCount--;
    }
  }
  const groups = new Map<number, number[]>();
  for (const index of all) groups.set(leaderOf(index), [...(groups.get(leaderOf(index)) ?? []), index]);
  return [...groups.values()];
}
