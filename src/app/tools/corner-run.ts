import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { useDocument } from '../state/document.ts';
import { type Draft, type Ink, metres, showDraft } from '../state/draft.ts';
import { useWorkspace } from '../state/workspace.ts';
import { distance, lengthsAlong, placeOf, roundedPoint } from '../strokes/line-geometry.ts';
import { gather, isMereTap, snapped } from './gestures.ts';
import type { Press, Tool } from './tool.ts';

/** The line that is being tapped out corner by corner, and what finishes it. */
let run: { points: Point[]; finish(closed: boolean): void } | undefined;

/** Gives whether there was a line to drop. */
export function dropCorners(): boolean {
  const had = !!run;
  run = undefined;
  if (had) showDraft(undefined);
  return had;
}

export function finishCorners(closed = false): void {
  const finished = run;
  dropCorners();
  if (finished && finished.points.length > 1) finished.finish(closed);
}

export const tappingCorners = (): boolean => !!run;

useWorkspace.subscribe(({ tool }, before) => tool !== before.tool && finishCorners());
useDocument.subscribe(({ identity }, before) => identity !== before.identity && dropCorners());

export function ruledDraft(points: Point[], ink: Ink): Draft {
  return { points, ink, ruled: true, caption: metres(lengthsAlong(points)[points.length - 1]) };
}

interface CornerToolOptions {
  ink: Ink;
  /** What a drag with no corners yet shows, and what it makes. */
  dragDraft(stroke: Stroke, constrained: boolean): Draft;
  dragged(stroke: Stroke, constrained: boolean, press: Press): { points: Point[]; closed: boolean };
  make(points: Point[], closed: boolean, press: Press): void;
}

/** Drag for one line, or tap out corners: the last again ends the line, and the first closes it. */
export function cornerTool({ ink, dragDraft, dragged, make }: CornerToolOptions): Pick<Tool, 'press' | 'hover'> {
  const leadingTo = (to: Stroke[number], constrained: boolean): Point[] =>
    run ? [...run.points, snapped(run.points[run.points.length - 1], to, constrained)] : [placeOf(to)];

  function addCorner(at: Stroke[number], constrained: boolean, press: Press): void {
    const points = run?.points ?? [];
    if (points.length > 0 && distance(points[points.length - 1], at) < press.reach) {
      finishCorners();
      return;
    }
    if (points.length > 2 && distance(points[0], at) < press.reach) {
      finishCorners(true);
      return;
    }
    const longer = leadingTo(at, constrained).map(roundedPoint);
    run = { points: longer, finish: (closed) => make(longer, closed, press) };
    showDraft(ruledDraft(longer, ink));
  }

  return {
    press: (press) =>
      gather(
        press,
        (stroke, held) => (run ? ruledDraft(leadingTo(stroke[stroke.length - 1], held), ink) : dragDraft(stroke, held)),
        (stroke, held) => {
          if (run || isMereTap(stroke, press)) return addCorner(stroke[stroke.length - 1], held, press);
          const { points, closed } = dragged(stroke, held, press);
          make(points.map(roundedPoint), closed, press);
        },
      ),
    hover(press, constrained) {
      if (run) showDraft(ruledDraft(leadingTo(press.at, constrained), ink));
      return undefined;
    },
  };
}

export const chordOf = (stroke: Stroke, constrained: boolean): Point[] => [
  placeOf(stroke[0]),
  snapped(stroke[0], stroke[stroke.length - 1], constrained),
];
