import { crowdColor } from '../../character/colors.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { isSolid } from '../../scene/standing.ts';
import type { Selection } from '../state/selection.ts';
import { visibleCrowds, visibleObstacles } from '../state/visible.ts';
import { boxCorners } from '../strokes/line-geometry.ts';
import { obstacleIndices } from '../things/obstacles.ts';
import { type Handle, handlesIn } from '../tools/handles.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';
import { paintCrowd } from './paint-crowd.ts';
import { planSurface } from './plan-surface.ts';

function paintObstacle(brush: Brush, obstacle: Obstacle, solid: boolean, selected: boolean): void {
  const style = { stroke: selected ? COLORS.accent : COLORS.wall, fill: solid ? COLORS.solid : undefined };
  if (obstacle.kind === 'circle')
    brush.dot(obstacle.center, obstacle.radius * brush.view.scale, { ...style, width: 1.5 });
  else brush.line(obstacle.points, { ...style, closed: obstacle.closed, width: solid ? 1.5 : 3 });
}

/** All that the scene holds and that does not move. */
export function paintDrawing(brush: Brush, scene: Scene, selected: readonly Selection[]): void {
  const chosen = new Set(obstacleIndices(scene, selected));
  for (const { obstacle, index } of visibleObstacles(scene)) {
    paintObstacle(brush, obstacle, isSolid(scene, obstacle), chosen.has(index));
  }
  for (const crowd of visibleCrowds(scene)) {
    const part = selected.flatMap((it) => (it.kind === 'crowd' && it.crowd === crowd.name ? [it.part] : [])).at(-1);
    paintCrowd(brush, crowd, crowdColor(scene, crowd), part);
  }
}

const SQUARE: Point[] = boxCorners({ low: [-4, -4], high: [4, 4] });

function paintHandle(brush: Brush, { kind, place }: Handle): void {
  const style = { fill: COLORS.paper, stroke: COLORS.accent, width: 1.5, closed: true };
  if (kind === 'scale') brush.glyph(place, [1, 0], SQUARE, style);
  else if (kind === 'insert') brush.dot(place, 3.5, style);
  else brush.dot(place, 5, kind === 'point' ? { ...style, fill: '#ffffff' } : style);
}

export function paintHandles(brush: Brush, scene: Scene, selected: readonly Selection[]): void {
  const { box, handles } = handlesIn(planSurface.view, scene, selected);
  const faint = { stroke: COLORS.accent, opacity: 0.45, dash: [3, 4] };
  if (box) brush.line(boxCorners(box), { ...faint, closed: true });
  for (const handle of handles) {
    if (box && handle.kind === 'rotate') brush.line([handle.place, [handle.place[0], box.low[1]]], faint);
    paintHandle(brush, handle);
  }
}
