import { PencilLine, Spline, Timer } from 'lucide-react';
import { smoothRamp } from '../../geometry/scalar.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';
import { currentScene, editCrowd } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { playFrom } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { wholeCrowd } from '../state/selection.ts';
import { branchOf, type CrowdLine, linesMovedWith, routeOf, setLine } from '../strokes/crowd-lines.ts';
import { closing, evenPlaces, footOn, lengthsAlong, rounded } from '../strokes/line-geometry.ts';
import { spliced } from '../strokes/splice.ts';
import { retimed, subdivided } from '../strokes/stroke-timing.ts';
import { freehand, liveEdit } from './gestures.ts';
import { crowdToShape, pickLine } from './pick.ts';
import { offsetBetween, type Press, type Tool } from './tool.ts';

/** Tracing a line is less exact than tapping it. */
const looseReach = (press: Press): number => 2 * press.reach;

export const redrawTool: Tool = {
  label: 'Redraw',
  key: 'R',
  icon: PencilLine,
  hint: 'Draw over part of a stroke to replace that part, or on from either end to extend it.',
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'edge', (patch) => {
      const reach = looseReach(press);
      const line =
        pickLine(currentScene(), patch[0], reach) ?? pickLine(currentScene(), patch[patch.length - 1], reach);
      const stroke = line && spliced(line.points, patch, reach);
      if (!stroke) return notify('Begin or end on the stroke that you want to redraw.');
      editCrowd('Redraw', line.crowd.name, (crowd) => setLine(crowd, line.part, stroke), wholeCrowd(line.crowd.name));
    }),
};

const GUIDE_POINTS = 200;

/** Each line that bends with the grabbed one, and how much each of its points follows the pointer. */
function softWeights(crowd: Crowd, grabbed: CrowdLine, at: StrokePoint) {
  const { falloff } = usePreferences.getState();
  const guide = evenPlaces(closing(grabbed.points, grabbed.closed), GUIDE_POINTS);
  const grip = footOn(closing(grabbed.points, grabbed.closed), at).along;
  const round = grabbed.closed ? lengthsAlong(guide)[GUIDE_POINTS - 1] : Infinity;
  return linesMovedWith(crowd, grabbed.part).map(({ part, points: coarse }) => {
    const points = subdivided(coarse);
    const alongs = part === grabbed.part ? lengthsAlong(points) : points.map((point) => footOn(guide, point).along);
    // A branch follows its route only near the fork.
    const aside = (i: number): number =>
      part !== grabbed.part && branchOf(part) ? footOn(guide, points[i]).distance : 0;
    const gaps = alongs.map((along, i) => Math.abs(along - grip) + 2 * aside(i));
    return { part, points, weights: gaps.map((gap) => smoothRamp(Math.min(gap, round - gap), falloff, 0)) };
  });
}

export const bendTool: Tool = {
  label: 'Bend',
  key: 'G',
  icon: Spline,
  hint: 'Drag a stroke, and the stretch around it follows softly. A route takes its edges along.',
  cursor: 'default',
  hover: (press) => pickLine(currentScene(), press.at, looseReach(press)) && 'grab',
  press(press) {
    const line = pickLine(currentScene(), press.at, looseReach(press));
    if (!line) return undefined;
    const lines = softWeights(line.crowd, line, press.at);
    const bend = (crowd: Crowd, [across, down]: Point): void => {
      for (const { part, points, weights } of lines) {
        const pulled = ([x, z, ...rest]: StrokePoint, i: number): StrokePoint => [
          rounded(x + across * weights[i]),
          rounded(z + down * weights[i]),
          ...rest,
        ];
        setLine(crowd, part, points.map(pulled));
      }
    };
    const { name } = line.crowd;
    return liveEdit(press, (to) =>
      editCrowd('Bend', name, (crowd) => bend(crowd, offsetBetween(press.at, to)), wholeCrowd(name)),
    );
  },
};

export const retimeTool: Tool = {
  label: 'Retime',
  key: 'T',
  icon: Timer,
  hint: 'Trace a route again, quickly and slowly as the crowd should go. Its shape stays.',
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'route', (tracing) => {
      const traced = pickLine(currentScene(), tracing[0], looseReach(press))?.crowd;
      const target = traced && !stands(traced) ? traced : crowdToShape(tracing[0]);
      const end = pickLine(currentScene(), tracing[tracing.length - 1], looseReach(press));
      const branch = end && end.crowd === target && branchOf(end.part) ? end : undefined;
      if (!target) return;
      const result = retimed(branch?.points ?? routeOf(target), tracing, looseReach(press));
      if (!result) return notify(`Trace along the route of ${target.name}, the way that it walks.`);
      const retime = (crowd: Crowd): void => {
        setLine(crowd, branch?.part ?? 'main', result.stroke);
        if (result.whole && !branch) delete crowd.curves?.speed;
      };
      if (editCrowd('Retime', target.name, retime, wholeCrowd(target.name))) playFrom(0);
    }),
};
