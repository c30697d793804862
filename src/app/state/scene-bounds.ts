import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { linesOf } from '../edits/crowd-lines.ts';
import { type Bounds, boundsOf } from '../edits/line-geometry.ts';
import { outlineOf } from '../edits/transform.ts';
import { flowOf, rungsOf } from './flows.ts';
import { visibleCrowds, visibleObstacles } from './visible.ts';

const EMPTY_STAGE: Bounds = { low: [-20, -15], high: [20, 15] };
/** Metres left free on each side, where crowds stand and gather. */
const MARGIN = 3;

export const padded = ({ low, high }: Bounds, margin = MARGIN): Bounds => ({
  low: [low[0] - margin, low[1] - margin],
  high: [high[0] + margin, high[1] + margin],
});

/** What "frame all" shows. */
export function sceneBounds(scene: Scene): Bounds {
  const crowds = visibleCrowds(scene).flatMap((crowd) => {
    const flow = flowOf(crowd);
    const band: Point[] = flow ? rungsOf(flow).flatMap(({ left, right }) => [left, right]) : [];
    return [...band, ...(crowd.starts ?? []), ...linesOf(crowd).flatMap(({ points }) => points)];
  });
  const obstacles = visibleObstacles(scene).flatMap(({ index }) => outlineOf(scene, { kind: 'obstacle', index }));
  const bounds = boundsOf([...crowds, ...obstacles]);
  return bounds ? padded(bounds) : EMPTY_STAGE;
}
