import { Eraser } from 'lucide-react';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Stroke } from '../../scene/schema/shapes.ts';
import { removeFrom } from '../edits/selected.ts';
import { currentScene, currentSelection, edit, select, undo } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { isLocked, type Selection, wholeCrowd } from '../state/selection.ts';
import { branchOf } from '../strokes/crowd-lines.ts';
import { evenPlaces, lengthsAlong } from '../strokes/line-geometry.ts';
import { gather } from './gestures.ts';
import { pickDrawn } from './pick.ts';
import type { Tool } from './tool.ts';

const MOST_PROBES = 400;

function placeInList(selection: Selection): number {
  if (selection.kind !== 'crowd') return 'index' in selection ? selection.index : -1;
  return typeof selection.part === 'number' ? selection.part : (branchOf(selection.part) ?? -1);
}

/** What a sweep touches, later items first so that removing one renumbers no other. */
function touchedBy(scene: Scene, sweep: Stroke, reach: number): Selection[] {
  const count = Math.min(MOST_PROBES, 2 + Math.ceil(lengthsAlong(sweep)[sweep.length - 1] / reach));
  const touched = evenPlaces(sweep, count).flatMap((probe) => pickDrawn(scene, probe, reach) ?? []);
  const distinct = new Map(touched.map((selection) => [JSON.stringify(selection), selection]));
  return [...distinct.values()].sort((a, b) => placeInList(b) - placeInList(a));
}

function erase(sweep: Stroke, reach: number): void {
  const before = currentScene();
  const touched = touchedBy(before, sweep, reach);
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
  hint: "Sweep across strokes and obstacles to erase them. A pen's eraser end does this with any tool.",
  cursor: 'cell',
  press: (press) =>
    gather(
      press,
      (points) => ({ points, ink: 'erase' }),
      (sweep) => erase(sweep, press.reach / 2),
    ),
};
