import { Split } from 'lucide-react';
import type { Stroke, StrokePoint } from '../../scene/schema/shapes.ts';
import { addBranch } from '../edits/routes.ts';
import { widthOf } from '../edits/width.ts';
import { currentScene, currentSelection } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { crowdOf } from '../state/selection.ts';
import { visibleCrowds } from '../state/visible.ts';
import { useWorkspace } from '../state/workspace.ts';
import { routesOf } from '../strokes/crowd-lines.ts';
import { footOn } from '../strokes/line-geometry.ts';
import { reversed } from '../strokes/stroke-timing.ts';
import { freehand } from './gestures.ts';
import type { Tool } from './tool.ts';

/** The nearest place on a route whose band holds `at`. The selected crowd wins where several do. */
function rootNear(at: StrokePoint, reach: number) {
  const roots = visibleCrowds(currentScene())
    .flatMap((crowd) => routesOf(crowd).map((route) => ({ crowd, ...footOn(route, at) })))
    .filter(({ crowd, distance }) => distance <= Math.max(reach, widthOf(crowd) / 2))
    .sort((a, b) => a.distance - b.distance);
  return roots.find(({ crowd }) => crowd === crowdOf(currentScene(), currentSelection())) ?? roots[0];
}

/** A branch may be drawn from either end. */
function drawBranch(drawn: Stroke, reach: number): void {
  const stroke = rootNear(drawn[0], reach) ? drawn : reversed(drawn);
  const root = rootNear(stroke[0], reach);
  if (!root) notify('Begin on a route, and draw away from it to an exit.');
  else if (addBranch(root.crowd, stroke, root.place)) {
    useWorkspace.setState({ tab: 'inspector' });
    playFrom(0);
  }
}

export const branchTool: Tool = {
  label: 'Branch',
  key: 'Y',
  icon: Split,
  hint: 'Draw from a route to another exit, and the crowd divides at the fork.',
  cursor: 'crosshair',
  press: (press) => freehand(press, 'route', (stroke) => drawBranch(stroke, 2 * press.reach)),
};
