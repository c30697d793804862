import { Eraser } from 'lucide-react';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point, Stroke } from '../../scene/schema/shapes.ts';
import { removeFrom } from '../edits/selected.ts';
import { currentScene, currentSelection, edit, select, undo } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { isLocked, type Selection, wholeCrowd } from '../state/selection.ts';
import { visibleObstacles } from '../state/visible.ts';
import { branchOf } from '../strokes/crowd-lines.ts';
import { cutWall, type Gap } from '../strokes/cut.ts';
import {
  type Bounds,
  boundsOf,
  closing,
  distance,
  evenPlaces,
  footOn,
  lengthsAlong,
} from '../strokes/line-geometry.ts';
import { gather } from './gestures.ts';
import { pickDrawn } from './pick.ts';
import type { Tool } from './tool.ts';

const MOST_PROBES = 400;

function placeInList(selection: Selection): number {
  if (selection.kind !== 'crowd') return 'index' in selection ? selection.index : -1;
  return typeof selection.part === 'number' ? selection.part : (branchOf(selection.part) ?? -1);
}

function probesOn(sweep: Stroke, reach: number): Point[] {
  return evenPlaces(sweep, Math.min(MOST_PROBES, 2 + Math.ceil(lengthsAlong(sweep)[sweep.length - 1] / reach)));
}

/** The crowds' lines and the marks that a sweep touches, later items first so that removing one renumbers no other. */
function linesTouched(scene: Scene, probes: readonly Point[], reach: number): Selection[] {
  const touched = probes.flatMap((probe) => pickDrawn({ ...scene, obstacles: [] }, probe, reach) ?? []);
  const distinct = new Map(touched.map((selection) => [JSON.stringify(selection), selection]));
  return [...distinct.values()].sort((a, b) => placeInList(b) - placeInList(a));
}

function isTouched(obstacle: Obstacle, probes: readonly Point[], reach: number): boolean {
  if (obstacle.kind === 'circle')
    return probes.some((probe) => distance(obstacle.center, probe) < obstacle.radius + reach);
  const line = closing(obstacle.points, obstacle.closed);
  const { low, high } = boundsOf(line) as Bounds;
  const isNear = ([x, z]: Point): boolean =>
    x > low[0] - reach && x < high[0] + reach && z > low[1] - reach && z < high[1] + reach;
  return probes.some((probe) => isNear(probe) && footOn(line, probe).distance < reach);
}

/** Metres. A line of a plan that is longer may be a whole building's wall, and loses only what is swept over. */
const LONG_LINE = 8;

function leftOf(obstacle: Obstacle, probes: readonly Point[], reach: number): Obstacle[] {
  if (obstacle.kind === 'circle' || obstacle.group === undefined) return [];
  if ((lengthsAlong(closing(obstacle.points, obstacle.closed)).at(-1) ?? 0) < LONG_LINE) return [];
  let pieces = [obstacle];
  for (const middle of probes) {
    const gap: Gap = { middle, along: [1, 0], width: 2 * reach, depth: 2 * reach };
    pieces = pieces.flatMap((piece) => cutWall(piece, gap)?.pieces ?? piece);
  }
  return pieces;
}

/** Gives whether the sweep touched any. One of a group goes alone. */
function eraseObstacles(probes: readonly Point[], reach: number): boolean {
  const touched = visibleObstacles(currentScene()).filter(
    ({ obstacle }) => !obstacle.locked && isTouched(obstacle, probes, reach),
  );
  const change = ({ obstacles }: Scene): void => {
    for (const { obstacle, index } of touched.toReversed())
      obstacles.splice(index, 1, ...leftOf(obstacle, probes, reach));
  };
  const selected = currentSelection();
  if (touched.length > 0) edit('Erase', change, selected && 'crowd' in selected ? wholeCrowd(selected.crowd) : []);
  return touched.length > 0;
}

function erase(sweep: Stroke, reach: number): void {
  const before = currentScene();
  const probes = probesOn(sweep, reach);
  // Routes run through the very walls that one wants gone, so a sweep that touches both spares the crowds.
  if (eraseObstacles(probes, reach)) return;
  const touched = linesTouched(before, probes, reach);
  const free = touched.filter((selection) => !isLocked(before, selection));
  if (free.length === 0) {
    notify(touched.length > 0 ? 'That crowd is locked.' : 'There was no line there to erase.');
    return;
  }
  const selected = currentSelection();
  edit('Erase', (scene) => {
    for (const selection of free) removeFrom(scene, selection);
  });
  select(selected && 'crowd' in selected ? wholeCrowd(selected.crowd) : undefined);
  const gone = before.crowds.length - currentScene().crowds.length;
  if (gone > 0)
    notify(gone > 1 ? `${gone} crowds were erased.` : 'The crowd was erased with its route.', {
      label: 'Undo',
      run: undo,
    });
}

export const eraseTool: Tool = {
  label: 'Erase',
  key: 'D',
  icon: Eraser,
  hint: "Sweep across obstacles, or else strokes, to erase them. A pen's eraser end does this with any tool.",
  cursor: 'cell',
  press: (press) =>
    gather(
      press,
      (points) => ({ points, ink: 'erase' }),
      (sweep) => erase(sweep, press.reach / 2),
    ),
};
