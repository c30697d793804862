import { simplify } from '../../geometry/polyline.ts';
import { smoothRamp } from '../../geometry/scalar.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, StrokePoint } from '../../scene/schema/shapes.ts';
import { nearestStation } from '../../sketch/routes.ts';
import { setCrowdField } from '../edits/crowds.ts';
import { changeStop, setMover, setWait } from '../edits/directing.ts';
import { editCrowd } from '../state/document.ts';
import { crowdNamed, type Selection } from '../state/selection.ts';
import { linesOf, type Part, setLine } from '../strokes/crowd-lines.ts';
import { flowOf, placeBeside, stationAtShare } from '../strokes/flows.ts';
import { lengthsAlong, placeOf, rounded, roundedPoint } from '../strokes/line-geometry.ts';
import { moverNamed } from '../things/staged.ts';
import { snapped } from './gestures.ts';
import type { Handle } from './tool.ts';

/** Pixels by which a line must bend to have a handle there. */
const BEND = 8;

/** A handle at each end and bend. It takes the line along, as far as the handles on either side. */
function bendHandles<Place extends StrokePoint>(
  line: Place[],
  metresPerPixel: number,
  set: (line: Place[]) => void,
): Handle[] {
  const marks = simplify(
    line.map(([x, z], n) => [x, z, n] as const),
    BEND * metresPerPixel,
  ).map(([, , n]) => n);
  const along = lengthsAlong(line);
  return marks.map((mark, nth) => {
    const weightAt = (n: number): number => {
      const end = along[marks[n < mark ? nth - 1 : nth + 1]];
      return along[n] === along[mark] ? 1 : end === undefined ? 0 : smoothRamp(along[n], end, along[mark]);
    };
    const drag = ([toX, toZ]: Point): void => {
      const [across, down] = [toX - line[mark][0], toZ - line[mark][1]];
      set(
        line.map(
          ([x, z, ...rest], n) =>
            [rounded(x + across * weightAt(n)), rounded(z + down * weightAt(n)), ...rest] as Place,
        ),
      );
    };
    return { kind: 'point', place: placeOf(line[mark]), drag };
  });
}

function crowdHandles(crowd: Crowd, selected: Part, metresPerPixel: number): Handle[] {
  const { name, watch, waits = [], main } = crowd;
  const flow = flowOf(crowd);
  const isStaged = (part: Part): boolean =>
    part === 'endArea' ||
    (part === selected && (part === 'main' ? main.length === 0 : /^(row|sweep) /.test(String(part))));
  const outlines = linesOf(crowd).flatMap(({ part, points }) =>
    isStaged(part)
      ? bendHandles(points, metresPerPixel, (to) => editCrowd('Reshape', name, (it) => setLine(it, part, to)))
      : [],
  );
  const sight: Handle[] = Array.isArray(watch)
    ? [{ kind: 'point', place: watch, drag: (to) => setCrowdField(name, 'watch', roundedPoint(to)) }]
    : [];
  const halts = waits.flatMap(({ along }, nth): Handle[] => {
    if (!flow) return [];
    const drag = (to: Point): boolean =>
      setWait(name, nth, { along: rounded(nearestStation(flow, ...to).station / (flow.x.length - 1)) });
    return [{ kind: 'point', place: placeBeside(flow, stationAtShare(flow, along)), drag }];
  });
  return [...outlines, ...sight, ...halts];
}

/** Those of stops and movers, and of a crowd's areas, rows, sweeps, waits and the place that it watches. */
export function stageHandles(scene: Scene, it: Selection, metresPerPixel: number): Handle[] {
  const crowd = it.kind === 'crowd' && crowdNamed(scene, it.crowd);
  if (it.kind === 'crowd' && crowd) return crowdHandles(crowd, it.part, metresPerPixel);
  const mover = it.kind === 'mover' && moverNamed(scene, it.name);
  if (mover) return bendHandles(mover.path, metresPerPixel, (path) => setMover(mover.name, { path }));
  if (it.kind !== 'stop' || !scene.stops) return [];
  const { line } = scene.stops[it.index];
  return line.map((place, end) => ({
    kind: 'point',
    place,
    drag: (to, constrained) =>
      changeStop(it.index, (stop) => stop.line.splice(end, 1, roundedPoint(snapped(line[1 - end], to, constrained)))),
  }));
}
