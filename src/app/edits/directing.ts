// Cues, stops and movers.
import { simplify } from '../../geometry/polyline.ts';
import { type Crowd, crowd as crowdSchema } from '../../scene/schema/crowd.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import type { Cue, Mover, Stop } from '../../scene/schema/stage.ts';
import { sketchCrowd } from '../../sketch/sketch.ts';
import { currentScene, edit, editCrowd } from '../state/document.ts';
import { complain } from '../state/notices.ts';
import { playFrom, usePlayback } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { wholeCrowd } from '../state/selection.ts';
import { useWorkspace } from '../state/workspace.ts';
import { secondsTo } from '../strokes/flows.ts';
import { between, rounded, roundedPoint } from '../strokes/line-geometry.ts';
import { freshName } from '../things/kind.ts';
import { moverNamed, referTo, takenNames } from '../things/staged.ts';
import { drawnLevel } from './levels.ts';

/** Seconds: when a new cue comes while the playhead runs, and how long it lasts, alone and in a sweep. */
const [SOON, CUE, SWEPT] = [1, 4, 1.8];
/** Seconds for which a new stop holds the first who come. */
const HOLD = 8;

/** What is new begins at the playhead, if that stands still. */
function startTime(otherwise: number): number {
  const { frame, playing } = usePlayback.getState();
  return playing ? otherwise : rounded(frame / currentScene().fps);
}

function show(seconds: number): void {
  useWorkspace.setState({ tab: 'inspector' });
  playFrom(Math.max(0, Math.round((seconds - SOON / 2) * currentScene().fps)));
}

export function addCue(name: string, action: string, stroke?: Stroke): void {
  const sweep = stroke?.map(([x, z, time = 0]): Stroke[number] => roundedPoint([x, z, time - (stroke[0][2] ?? 0)]));
  const cue = {
    action,
    at: startTime(SOON),
    for: sweep && action === 'cheer' ? SWEPT : CUE,
    share: 1,
    ...(sweep && { sweep }),
  };
  const added = editCrowd(
    'Add cue',
    name,
    (crowd) => Object.assign(crowd, { cues: [...(crowd.cues ?? []), cue] }),
    wholeCrowd(name),
  );
  if (added) show(cue.at);
}

export const setCue = (name: string, nth: number, fields: Partial<Cue>): boolean =>
  editCrowd('Change cue', name, ({ cues = [] }) => Object.assign(cues[nth], fields));

/** Takes one out of a crowd's cues or waits. */
export const removeFrom = (name: string, list: 'cues' | 'waits', nth: number): boolean =>
  editCrowd(list === 'cues' ? 'Remove cue' : 'Remove wait', name, (crowd) => {
    crowd[list]?.splice(nth, 1);
    if (crowd[list]?.length === 0) delete crowd[list];
  });

export const setWait = (name: string, nth: number, fields: Partial<NonNullable<Crowd['waits']>[number]>): boolean =>
  editCrowd('Change wait', name, ({ waits = [] }) => Object.assign(waits[nth], fields));

/** A timed line that begins at `from` and takes so many seconds, quick and slow in the same places. */
export function timedAs<Place extends Stroke[number]>(line: readonly Place[], from: number, seconds: number): Place[] {
  const [first, last] = [line[0][2] ?? 0, line[line.length - 1][2] ?? 0];
  const scale = seconds / (last - first || 1);
  return line.map(
    ([x, z, time = 0]) => [x, z, Math.round(1e6 * (from + scale * (time - first))) / 1e6] as unknown as Place,
  );
}

/** It is closed from the start, until the nearest crowd has stood there for a while. */
export function addStop(line: [Point, Point]): void {
  const { crowds, stops = [] } = currentScene();
  const arrivals = crowds.flatMap((crowd) => secondsTo(crowd, between(line[0], line[1], 0.5)) ?? []);
  const first = arrivals.toSorted((a, b) => a.gap - b.gap)[0]?.seconds ?? 0;
  const stop: Stop = { line, closed: [[0, Math.round(first + HOLD)]] };
  if (
    edit('Draw stop', (scene) => Object.assign(scene, { stops: [...stops, { ...stop, ...drawnLevel(line[0]) }] }), {
      kind: 'stop',
      index: stops.length,
    })
  )
    show(0);
}

export const changeStop = (index: number, change: (stop: Stop) => void): boolean =>
  edit('Change stop', ({ stops = [] }) => change(stops[index]));

export type MoverSort = Omit<Mover, 'path'> & { pace: number };

export const MOVER_SORTS: readonly MoverSort[] = [
  { name: 'Car', length: 4.5, width: 1.8, scare: 0, pace: 4 },
  { name: 'Bus', length: 12, width: 2.5, scare: 0, pace: 3 },
  { name: 'Hero', length: 0.5, width: 0.6, scare: 0, pace: 1.4 },
  { name: 'Beast', length: 2.2, width: 1, scare: 8, pace: 5 },
];

export const chosenSort = (): MoverSort =>
  MOVER_SORTS.find(({ name }) => name === usePreferences.getState().moverSort) ?? MOVER_SORTS[0];

export function addMover({ pace: _, ...sort }: MoverSort, path: Mover['path']): void {
  const name = freshName(sort.name, takenNames(currentScene()));
  const movers = [...(currentScene().movers ?? []), { ...sort, name, path, ...drawnLevel([path[0][0], path[0][1]]) }];
  if (edit('Add mover', (scene) => Object.assign(scene, { movers }), { kind: 'mover', name })) show(path[0][2]);
}

/** Metres, and seconds, by which a mover's stored path may miss what was drawn or read. */
const PATH_TOLERANCE = 0.005;

/** The points that straight lines at even speeds would miss. */
export function needed(path: Mover['path']): Mover['path'] {
  const marks = path.map((_, n) => n);
  const along = (axis: number) =>
    simplify(
      marks.map((n) => [1000 * path[n][2], path[n][axis], n] as const),
      PATH_TOLERANCE,
    );
  const kept = new Set([0, 1].flatMap((axis) => along(axis).map(([, , n]) => n)));
  return path.filter((_, n) => kept.has(n));
}

/** The stroke is read as a route is: steadied, with the pen's rhythm at the sort's pace, and standing where the pen rested. */
export function drawMover(sort: MoverSort, main: Stroke, waits: NonNullable<Crowd['waits']>): void {
  const { x, z, speed, step } = sketchCrowd(
    crowdSchema.parse({ name: sort.name, count: 1, main, width: 0, pace: sort.pace }),
  );
  const halts = waits.map(({ along, for: seconds }) => ({ station: Math.round(along * (x.length - 1)), seconds }));
  const path: Mover['path'] = [];
  let time = startTime(0);
  for (let k = 0; k < x.length; k++) {
    // It brakes to a halt, and pulls away, at 2 m/s².
    const toHalt = Math.min(...halts.map(({ station }) => Math.abs(k - 0.5 - station) * step));
    if (k > 0) time += step / Math.min(speed[k], Math.sqrt(4 * toHalt));
    path.push(roundedPoint([x[k], z[k], time]));
    const seconds = halts.find(({ station }) => station === k)?.seconds ?? 0;
    time += seconds;
    if (seconds > 0) path.push(roundedPoint([x[k], z[k], time]));
  }
  addMover(sort, needed(path));
}

export const setMover = (name: string, fields: Partial<Mover>): boolean =>
  edit('Change mover', (scene) => Object.assign(moverNamed(scene, name) ?? {}, fields));

export function renameMover(from: string, to: string): void {
  if (takenNames(currentScene()).includes(to)) {
    complain(`The name ${to} is taken.`);
    return;
  }
  edit(
    'Rename mover',
    (scene) => {
      Object.assign(moverNamed(scene, from) ?? {}, { name: to });
      referTo(scene, from, to);
    },
    { kind: 'mover', name: to },
  );
}
