import { LassoSelect, PenLine, Waves } from 'lucide-react';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { addCrowd } from '../edits/crowds.ts';
import { isDrawnElsewhere } from '../edits/levels.ts';
import { currentScene, currentSelection, editCrowd, undo } from '../state/document.ts';
import { type Action, notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { crowdOf, wholeCrowd } from '../state/selection.ts';
import { visibleCrowds } from '../state/visible.ts';
import { runsAlongside, runsHeadOn, usualGap } from '../strokes/alongside.ts';
import { addEdge, routeOf, setLine } from '../strokes/crowd-lines.ts';
import { corners } from '../strokes/line-geometry.ts';
import { freehand, restsOf } from './gestures.ts';
import { crowdToShape } from './pick.ts';
import type { Tool } from './tool.ts';

/** How far from a route a line can lie and still be taken for its edge: the larger of these. */
const EDGE_METRES = 7;
const EDGE_PIXELS = 80;
/** Metres. A first edge this near makes a single file, so a line that comes the other way is likelier a crowd to meet. */
const HEAD_ON = 1.5;

const edgeReach = (metresPerPixel: number): number => Math.max(EDGE_METRES, EDGE_PIXELS * metresPerPixel);

function isEdgeOf(crowd: Crowd, stroke: Stroke, metresPerPixel: number): boolean {
  if (isDrawnElsewhere(crowd, stroke[0])) return false;
  if (crowd.locked || crowd.hidden || stands(crowd)) return false;
  if (crowd.auxiliary.length === 0 && runsHeadOn(routeOf(crowd), stroke, HEAD_ON)) return false;
  return runsAlongside(routeOf(crowd), stroke, edgeReach(metresPerPixel));
}

/** The crowd whose edge a line could also be: the selected one if the line comes near it, or else the nearest. */
function crowdBeside(stroke: Stroke, metresPerPixel: number): Crowd | undefined {
  const near = visibleCrowds(currentScene())
    .filter((crowd) => !crowd.locked && routeOf(crowd).length > 0)
    .map((crowd) => ({ crowd, gap: usualGap(routeOf(crowd), stroke) }))
    .filter(({ gap }) => gap < 2 * edgeReach(metresPerPixel))
    .sort((a, b) => a.gap - b.gap);
  return (near.find(({ crowd }) => crowd === crowdOf(currentScene(), currentSelection())) ?? near[0])?.crowd;
}

const drawEdge = ({ name }: Crowd, stroke: Stroke): boolean =>
  editCrowd('Draw edge', name, (crowd) => addEdge(crowd, stroke), wholeCrowd(name));

/** A line beside the selected crowd is its edge, and any other a new crowd. One press turns each into the other. */
export function drawCrowdOrEdge(stroke: Stroke, metresPerPixel: number): void {
  const instead = (label: string, take: () => void): Action => ({
    label,
    run() {
      undo();
      take();
    },
  });
  const asCrowd = (beside: Crowd | undefined): void =>
    addCrowd(
      stroke,
      beside && instead(`Make it an edge of ${beside.name}`, () => asEdge(beside)),
      restsOf(stroke, metresPerPixel),
    );
  const asEdge = (crowd: Crowd): void => {
    if (drawEdge(crowd, stroke))
      notify(
        `That line is now an edge of ${crowd.name}.`,
        instead('Make it a crowd', () => asCrowd(crowd)),
      );
  };
  const selected = crowdOf(currentScene(), currentSelection());
  if (selected && isEdgeOf(selected, stroke, metresPerPixel)) asEdge(selected);
  else asCrowd(crowdBeside(stroke, metresPerPixel));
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
