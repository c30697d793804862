import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Flow } from '../../sketch/flow.ts';
import { linesMovedWith, linesOf } from '../strokes/crowd-lines.ts';
import { depthOf, flowOf, placeBeside, rungsOf } from '../strokes/flows.ts';
import { type Bounds, boundsOf, type Line } from '../strokes/line-geometry.ts';
import { importedPlaces } from './imported.ts';
import { crowdNamed, type Selection } from './selection.ts';
import { visibleCrowds, visibleObstacles } from './visible.ts';

const EMPTY_STAGE: Bounds = { low: [-20, -15], high: [20, 15] };
/** Metres left free on each side, where crowds stand and gather. */
const MARGIN = 3;

export const padded = ({ low, high }: Bounds, margin = MARGIN): Bounds => ({
  low: [low[0] - margin, low[1] - margin],
  high: [high[0] + margin, high[1] + margin],
});

/** The places that mark out what is selected. */
function outlineOf(scene: Scene, selection: Selection): Line {
  if (selection.kind === 'crowd') {
    const crowd = crowdNamed(scene, selection.crowd);
    return crowd ? linesMovedWith(crowd, selection.part).flatMap((line) => line.points) : [];
  }
  if (selection.kind === 'camera') {
    const camera = scene.cameras.find(({ name }) => name === selection.name);
    return camera ? [camera.position, camera.target].map(([x, , z]): Point => [x, z]) : [];
  }
  if (selection.kind === 'agent' || selection.kind === 'guide') return [];
  const obstacle = scene.obstacles[selection.index];
  if (obstacle.kind === 'wall') return obstacle.points;
  return [-obstacle.radius, obstacle.radius].map((out): Point => [obstacle.center[0] + out, obstacle.center[1] + out]);
}

export const selectionBounds = (scene: Scene, selection: Selection): Bounds | undefined =>
  boundsOf(outlineOf(scene, selection));

/** About where the last rank of a group stands, behind the start. */
function rearOf(crowd: Crowd, flow: Flow): Point[] {
  const depth = Math.min(flow.length, depthOf(crowd, flow));
  return depth > 0 ? [placeBeside(flow, -depth / flow.step)] : [];
}

/** All that is drawn, and any `people` besides. */
export function sceneBounds(scene: Scene, people: Line = []): Bounds {
  const crowds = visibleCrowds(scene).flatMap((crowd) => {
    const flow = flowOf(crowd);
    const band: Point[] = flow ? rungsOf(flow).flatMap(({ left, right }) => [left, right]) : [];
    return [
      ...band,
      ...(crowd.starts ?? (flow ? rearOf(crowd, flow) : [])),
      ...linesOf(crowd).flatMap(({ points }) => points),
    ];
  });
  const obstacles = visibleObstacles(scene).flatMap(({ index }) => outlineOf(scene, { kind: 'obstacle', index }));
  const bounds = boundsOf([...crowds, ...obstacles, ...importedPlaces(scene), ...people]);
  return bounds ? padded(bounds) : EMPTY_STAGE;
}
