import { LassoSelect, PenLine, Waves } from 'lucide-react';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { addCrowd } from '../edits/crowds.ts';
import { currentScene, currentSelection, editCrowd, undo } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { crowdOf, wholeCrowd } from '../state/selection.ts';
import { runsAlongside, runsHeadOn } from '../strokes/alongside.ts';
import { addEdge, routeOf, setLine } from '../strokes/crowd-lines.ts';
import { corners } from '../strokes/line-geometry.ts';
import { freehand } from './gestures.ts';
import { crowdToShape } from './pick.ts';
import type { Tool } from './tool.ts';

/** How far from a route a line can lie and still be taken for its edge: the larger of these. */
const EDGE_METRES = 7;
const EDGE_PIXELS = 80;
/** Metres. A first edge this near makes a single file, so a line that comes the other way is likelier a crowd to meet. */
const HEAD_ON = 1.5;

function isEdgeOf(crowd: Crowd, stroke: Stroke, metresPerPixel: number): boolean {
  if (crowd.locked || crowd.hidden) return false;
  if (crowd.auxiliary.length === 0 && runsHeadOn(routeOf(crowd), stroke, HEAD_ON)) return false;
  return runsAlongside(routeOf(crowd), stroke, Math.max(EDGE_METRES, EDGE_PIXELS * metresPerPixel));
}

const drawEdge = ({ name }: Crowd, stroke: Stroke): boolean =>
  editCrowd('Draw edge', name, (crowd) => addEdge(crowd, stroke), wholeCrowd(name));

/** A line beside the selected crowd is its edge, and any other a new crowd. One press corrects a wrong guess. */
export function drawCrowdOrEdge(stroke: Stroke, metresPerPixel: number): void {
  const crowd = crowdOf(currentScene(), currentSelection());
  if (!crowd || !isEdgeOf(crowd, stroke, metresPerPixel)) {
    addCrowd(stroke);
    return;
  }
  if (!drawEdge(crowd, stroke)) return;
  const run = (): void => {
    undo();
    addCrowd(stroke);
  };
  notify(`That line is now an edge of ${crowd.name}.`, { label: 'Make it a crowd', run });
}

export const drawTool: Tool = {
  label: 'Draw',
  key: 'B',
  icon: PenLine,
  hint: 'Draw a line and a crowd walks it. Then draw along its sides to shape it.',
  cursor: 'crosshair',
  press: (press) => freehand(press, 'route', (stroke) => drawCrowdOrEdge(stroke, press.metresPerPixel)),
};

export const edgeTool: Tool = {
  label: 'Edge',
  key: 'E',
  icon: Waves,
  hint: 'Draw beside a route to set its width: a smooth line for a parade, a scribble for a mob.',
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'edge', (stroke) => {
      const crowd = crowdToShape(stroke[stroke.length >> 1]);
      if (crowd) drawEdge(crowd, stroke);
    }),
};

export const startAreaTool: Tool = {
  label: 'Start area',
  key: 'A',
  icon: LassoSelect,
  hint: 'Draw a loop round the place where the crowd stands, or comes from.',
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'area', (stroke) => {
      const outline = corners(stroke, 2 * press.metresPerPixel);
      if (outline.length < 3) return notify('A start area needs a loop, not a straight line.');
      const name = crowdToShape(stroke[0])?.name;
      const setArea = (crowd: Crowd): void => {
        setLine(crowd, 'startArea', outline);
        delete crowd.starts;
      };
      if (name !== undefined && editCrowd('Draw start area', name, setArea, wholeCrowd(name))) playFrom(0);
    }),
};
