import { simplify } from '../geometry/polyline.ts';
import { stands } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { lanePoint } from '../sim/space/course.ts';
import type { Way } from '../sim/space/way.ts';
import { createWorld } from '../sim/staging/create-world.ts';
import { stage } from '../sim/staging/staging.ts';
import { PHASES } from '../sim/step.ts';
import { laneShare } from '../sketch/lane.ts';

/** Metres between a path's points, and the most points that it has. */
const SPACING = 0.5;
const MOST_POINTS = 4000;

function pathOf({ course, roadmap, planOf }: Way, lane: number, start: Point, progress: number): Point[] {
  const { detours, deadEnd } = planOf(lane);
  const spacing = Math.max(SPACING, course.flow.length / MOST_POINTS);
  const points = [start];
  let distance = Math.max(0, progress);
  const walkTo = (end: number): void => {
    for (; distance < end + spacing; distance += spacing) {
      const { x, z } = lanePoint(course, Math.min(distance, end), lane, { x: 0, z: 0 });
      points.push([x, z]);
    }
  };
  for (const { from, to } of detours.filter(({ to }) => to.progress > progress)) {
    walkTo(from.progress);
    const [x, z] = points[points.length - 1];
    roadmap.findWay({ x, y: from.y, z }, to);
    for (const index of roadmap.path.subarray(0, roadmap.pathCount)) {
      points.push([roadmap.corners[index].x, roadmap.corners[index].z]);
    }
    points.push([to.x, to.z]);
    distance = to.progress + spacing;
  }
  walkTo(deadEnd?.progress ?? course.flow.length);
  return simplify(points, 0.01);
}

/** The paths that up to `most` of a crowd's agents aim to walk, detours included, before others push them about. */
export function targetPaths(scene: Scene, crowdName: string, most: number): Point[][] {
  const crowds = scene.crowds
    .filter((crowd) => crowd.name === crowdName && !stands(crowd))
    .map(({ locked, ...crowd }) => crowd);
  if (crowds.length === 0) return [];
  const { troops, agents } = createWorld(stage({ ...scene, crowds, guides: [] }), [0], PHASES);
  const count = Math.min(most, agents.count);
  return Array.from({ length: count }, (_, n) => {
    const i = Math.floor((n * agents.count) / count);
    const { ways } = troops[0];
    const way = ways[n % ways.length];
    const lane = way.laneAt(0, laneShare(ways[0].course.flow, 0, agents.lane[i]));
    return pathOf(way, way.route === 0 ? agents.lane[i] : lane, [agents.x[i], agents.z[i]], agents.progress[i]);
  });
}
