import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Flow } from '../../sketch/flow.ts';
import { shotCamera } from '../../take/camera.ts';
import { linesOf } from '../strokes/crowd-lines.ts';
import { depthOf, flowOf, placeBeside, rungsOf } from '../strokes/flows.ts';
import { type Bounds, boundsOf, type Line } from '../strokes/line-geometry.ts';
import { linesOfThing } from '../things/things.ts';
import { importedPlaces } from './imported.ts';
import { visibleCrowds, visibleObstacles } from './visible.ts';

const EMPTY_STAGE: Bounds = { low: [-20, -15], high: [20, 15] };
/** Metres left free on each side, where crowds stand and gather. */
const MARGIN = 3;

export const padded = ({ low, high }: Bounds, margin = MARGIN): Bounds => ({
  low: [low[0] - margin, low[1] - margin],
  high: [high[0] + margin, high[1] + margin],
});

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
  const obstacles = visibleObstacles(scene).flatMap(({ index }) =>
    linesOfThing(scene, { kind: 'obstacle', index }).flat(),
  );
  const staged = [
    ...(scene.stops ?? []).flatMap(({ line }) => line),
    ...(scene.movers ?? []).flatMap(({ path }) => path),
  ];
  // A shot that was handed over is all that there is to go by at first.
  const camera = scene.shot.plate || shotCamera(scene)?.keys ? shotCamera(scene) : undefined;
  const seen = (camera?.keys ?? (camera ? [camera] : [])).flatMap(({ position, target }) =>
    [position, target].map(([x, , z]): Point => [x, z]),
  );
  const bounds = boundsOf([...seen, ...crowds, ...staged, ...obstacles, ...importedPlaces(scene), ...people]);
  return bounds ? padded(bounds) : EMPTY_STAGE;
}
