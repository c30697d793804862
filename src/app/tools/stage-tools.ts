// The tools for people who stand, watch and react, and for what they react to.
import { Armchair, Car, Eye, Heart, OctagonPause, PartyPopper, Users } from 'lucide-react';
import { areaOf } from '../../geometry/outline.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { existsAt } from '../../take/sample.ts';
import { placeAt } from '../edits/agents.ts';
import { addCue, addStop, chosenSort, drawMover } from '../edits/directing.ts';
import { addAreaCrowd, addRow, addRowCrowd } from '../edits/standing.ts';
import { useBaked } from '../state/baked.ts';
import { currentScene, currentSelection, editCrowd, undo } from '../state/document.ts';
import { metres } from '../state/draft.ts';
import { notify } from '../state/notices.ts';
import { frameIn, playFrom } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { crowdNamed, crowdOf, wholeCrowd } from '../state/selection.ts';
import { distance, evenPlaces, footOn, placeOf, roundedPoint } from '../strokes/line-geometry.ts';
import { loopOf } from '../strokes/loop.ts';
import { freehand, gather, isMereTap, restsOf, snapped } from './gestures.ts';
import { crowdToShape, crowdUnder, pickStaged } from './pick.ts';
import type { Gesture, Press, Tool } from './tool.ts';

/** Square metres: a loop smaller than this holds nobody. */
const SMALLEST_LOOP = 0.3;
/** Metres from a crowd's rows within which a new one is theirs too. */
const NEXT_ROW = 3;

const selectedCrowd = (): Crowd | undefined => crowdOf(currentScene(), currentSelection());

const lasso = (press: Press, finish: (outline: Point[]) => void): Gesture =>
  freehand(press, 'area', (stroke) => {
    const outline = loopOf(stroke, 2 * press.metresPerPixel);
    if (outline.length < 3 || areaOf(outline) < SMALLEST_LOOP) notify('That needs a loop, not a straight line.');
    else finish(outline);
  });

/** A straight drag. Shift keeps it to multiples of 15°. */
function ruled(press: Press, caption: (to: Point) => string, finish: (to: Point) => void): Gesture {
  const endOf = (stroke: Stroke, constrained: boolean): Point =>
    roundedPoint(snapped(press.at, stroke[stroke.length - 1], constrained));
  return gather(
    press,
    (stroke, constrained) => {
      const to = endOf(stroke, constrained);
      return { points: [press.at, to], ink: 'edge', ruled: true, caption: caption(to) };
    },
    (stroke, constrained) =>
      isMereTap(stroke, press)
        ? notify('That was a tap. Press and drag to draw a line.')
        : finish(endOf(stroke, constrained)),
  );
}

const standTool: Tool = {
  label: 'Stand',
  key: 'S',
  icon: Users,
  hint: 'Draw a loop, and people stand in it.',
  cursor: 'crosshair',
  press: (press) => lasso(press, addAreaCrowd),
};

const rowsTool: Tool = {
  label: 'Rows',
  key: 'Shift+S',
  icon: Armchair,
  hint: 'Draw a line, and people sit or stand along it. They face into its curve, or else to the right of the pen.',
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'edge', (stroke) => {
      const crowd = selectedCrowd();
      const isNext = crowd?.rows?.some((row) => footOn(row, stroke[stroke.length >> 1]).distance < NEXT_ROW);
      if (!crowd || !isNext || crowd.locked) return addRowCrowd(stroke);
      const run = (): void => {
        undo();
        addRowCrowd(stroke);
      };
      if (addRow(crowd.name, stroke))
        notify(`That line is now a row of ${crowd.name}.`, { label: 'Make it a crowd', run });
    }),
};

const endAreaTool: Tool = {
  label: 'End area',
  key: 'Shift+A',
  icon: Heart,
  hint: "Draw an outline at a route's end, and the crowd fills it.",
  cursor: 'crosshair',
  press: (press) =>
    lasso(press, (endArea) => {
      const name = crowdToShape(endArea[0])?.name;
      const fill = (crowd: Crowd): Crowd => Object.assign(crowd, { endArea, arrival: 'stop' });
      if (name !== undefined && editCrowd('Draw end area', name, fill, wholeCrowd(name))) playFrom(0);
    }),
};

/** The name of the mover or the other crowd that is at a place, or else the place. */
function sightAt(watchers: Crowd, to: Point, reach: number): NonNullable<Crowd['watch']> {
  const take = useBaked.getState().shown?.take;
  const isThere = take?.things.find(
    (it) =>
      it.role === 'mover' &&
      existsAt(it, frameIn(take)) &&
      distance(placeAt(take, it, frameIn(take)), to) < it.radius + reach,
  );
  const path = pickStaged({ ...currentScene(), stops: [] }, to, reach);
  const other = crowdUnder({ at: to, reach })?.name;
  return isThere?.id ?? (path?.kind === 'mover' ? path.name : other !== watchers.name && other ? other : to);
}

const watchTool: Tool = {
  label: 'Watch',
  key: 'J',
  icon: Eye,
  hint: 'Drag from a crowd to what it is to watch: a place, another crowd or a mover.',
  cursor: 'crosshair',
  press(press) {
    const crowd = crowdNamed(currentScene(), press.agent()?.crowd ?? '') ?? crowdUnder(press) ?? selectedCrowd();
    if (!crowd) return void notify('Begin the arrow on the crowd that is to watch.');
    const nameOf = (to: Point): string =>
      [sightAt(crowd, to, press.reach)].map((it) => (typeof it === 'string' ? it : 'this place'))[0];
    return ruled(
      press,
      (to) => `Watch ${nameOf(to)}`,
      (to) =>
        editCrowd(
          'Watch',
          crowd.name,
          (it) => Object.assign(it, { watch: sightAt(crowd, to, press.reach) }),
          wholeCrowd(crowd.name),
        ),
    );
  },
};

/** The crowd that most of a stroke lies on, or else the selected one. */
function crowdSwept(stroke: Stroke, reach: number): Crowd | undefined {
  const met = evenPlaces(stroke, 15).flatMap((at) => crowdUnder({ at, reach }) ?? []);
  const times = (crowd: Crowd): number => met.filter((other) => other === crowd).length;
  return met.toSorted((a, b) => times(b) - times(a))[0] ?? selectedCrowd();
}

const actTool: Tool = {
  label: 'Act',
  key: 'Q',
  icon: PartyPopper,
  hint: 'Tap a crowd to cue the action at the playhead, or sweep across it to send the action through as the pen goes.',
  cursor: 'crosshair',
  press: (press) =>
    gather(
      press,
      (points) => ({ points, ink: 'edge' }),
      (stroke) => {
        const isTap = isMereTap(stroke, press);
        const tapped = crowdNamed(currentScene(), press.agent()?.crowd ?? '') ?? crowdUnder(press) ?? selectedCrowd();
        const crowd = isTap ? tapped : crowdSwept(stroke, press.reach);
        if (!crowd) return notify('Tap a crowd, or sweep across one.');
        addCue(crowd.name, usePreferences.getState().action, isTap ? undefined : stroke);
      },
    ),
};

const stopTool: Tool = {
  label: 'Stop',
  key: 'U',
  icon: OctagonPause,
  hint: 'Drag a line across a route. People gather behind it while it is closed.',
  cursor: 'crosshair',
  press: (press) =>
    ruled(
      press,
      (to) => metres(distance(press.at, to)),
      (to) => addStop([roundedPoint(placeOf(press.at)), to]),
    ),
};

const moverTool: Tool = {
  label: 'Mover',
  key: 'M',
  icon: Car,
  hint: "Draw a car's or a hero's path. It keeps to that, and people part for it.",
  cursor: 'crosshair',
  press: (press) =>
    freehand(press, 'route', (stroke) => drawMover(chosenSort(), stroke, restsOf(stroke, press.metresPerPixel))),
};

export const STAGE_TOOLS = {
  stand: standTool,
  rows: rowsTool,
  endArea: endAreaTool,
  watch: watchTool,
  act: actTool,
  stop: stopTool,
  mover: moverTool,
};
