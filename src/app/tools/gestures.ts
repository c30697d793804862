import { isTap } from '../../scene/consistency.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { beginDrag, cancelDrag, endDrag } from '../state/document.ts';
import { type Draft, type Ink, showDraft } from '../state/draft.ts';
import { dismissNotice, notify } from '../state/notices.ts';
import { distance, type Line, placeOf } from '../strokes/line-geometry.ts';
import { restsIn } from '../strokes/rests.ts';
import { SLIP } from '../ui/drag.ts';
import type { Gesture, Press } from './tool.ts';

/** Pixels. A pen skids further than a mouse when it only means to tap. */
const TAP_PIXELS = 8;

export const isMereTap = (stroke: Stroke, press: Press): boolean =>
  isTap(stroke) || stroke.every((point) => distance(point, stroke[0]) < TAP_PIXELS * press.metresPerPixel);

/** Pixels within which a resting pen trembles. */
const TREMOR = 4;

export const restsOf = (stroke: Stroke, metresPerPixel: number): ReturnType<typeof restsIn> =>
  restsIn(stroke, TREMOR * metresPerPixel);

/** A pressure that never changes is a device that has none. */
function withoutFalsePressure(stroke: Stroke): Stroke {
  if (stroke.some((point) => point[3] !== stroke[0][3])) return stroke;
  return stroke.map(([x, z, time]) => [x, z, time]);
}

/** Gathers what the pointer does, shows it as `draft` makes it, and hands it to `finish`. */
export function gather(
  press: Press,
  draft: (stroke: Stroke, constrained: boolean) => Draft,
  finish: (stroke: Stroke, constrained: boolean) => void,
): Gesture {
  const stroke = [press.at];
  let held = false;
  dismissNotice();
  return {
    move(samples, constrained) {
      stroke.push(...samples);
      held = constrained;
      showDraft(draft(stroke, held));
    },
    end() {
      showDraft(undefined);
      finish(withoutFalsePressure(stroke), held);
    },
    cancel: () => showDraft(undefined),
  };
}

/** A freehand line. A tap changes nothing, and says so. */
export function freehand(press: Press, ink: Ink, finish: (stroke: Stroke) => void): Gesture {
  return gather(
    press,
    (points) => ({ points, ink, closed: ink === 'area' }),
    (stroke) => (isMereTap(stroke, press) ? notify('That was a tap. Press and drag to draw a line.') : finish(stroke)),
  );
}

/** A drag that edits the scene as it goes, as one undo step. Each call of `change` starts from the scene before it. */
export function liveEdit(press: Press, change: (to: Point, constrained: boolean) => void): Gesture {
  let dragging = false;
  return {
    move(samples, constrained) {
      const to = placeOf(samples[samples.length - 1]);
      if (!dragging && distance(to, press.at) < SLIP * press.metresPerPixel) return;
      if (!dragging) beginDrag();
      dragging = true;
      change(to, constrained);
    },
    end: endDrag,
    cancel: cancelDrag,
  };
}

const ANGLE_STEP = Math.PI / 12;

export const snappedAngle = (angle: number): number => Math.round(angle / ANGLE_STEP) * ANGLE_STEP;

/** `to`, turned about `from` onto the nearest multiple of 15° if `constrained`. */
export function snapped(from: Line[number], to: Line[number], constrained: boolean): Point {
  if (!constrained) return placeOf(to);
  const angle = snappedAngle(Math.atan2(to[1] - from[1], to[0] - from[0]));
  return [from[0] + distance(from, to) * Math.cos(angle), from[1] + distance(from, to) * Math.sin(angle)];
}
