import { Ruler } from 'lucide-react';
import { closing, placeOf } from '../strokes/line-geometry.ts';
import { chordOf, cornerTool, ruledDraft } from './corner-run.ts';
import { drawCrowdOrEdge } from './crowd-tools.ts';
import type { Tool } from './tool.ts';

export const rulerTool: Tool = {
  label: 'Ruler',
  key: 'L',
  icon: Ruler,
  hint: 'Drag for a straight, even route, or tap its corners and the last one again. Shift snaps to 15°.',
  cursor: 'crosshair',
  ...cornerTool({
    ink: 'route',
    dragDraft: (stroke, constrained) => ruledDraft(chordOf(stroke, constrained), 'route'),
    dragged: (stroke, constrained) => ({ points: chordOf(stroke, constrained), closed: false }),
    make: (points, closed, press) => drawCrowdOrEdge(closing(points, closed).map(placeOf), press.metresPerPixel),
  }),
};
