import { MousePointer2 } from 'lucide-react';
import { selectionOfTrack } from '../edits/agents.ts';
import { moverOf } from '../edits/selected.ts';
import { allSelected, currentScene } from '../state/document.ts';
import { inspect, inspectToo } from '../state/inspect.ts';
import { pause } from '../state/playback.ts';
import { holds, isLocked, type Selection, wholeCrowd } from '../state/selection.ts';
import { distance } from '../strokes/line-geometry.ts';
import { liveEdit, snapped } from './gestures.ts';
import { type Handle, handlesIn } from './handles.ts';
import { marquee } from './marquee.ts';
import { pickArea, pickCamera, pickDrawn } from './pick.ts';
import { type Gesture, offsetBetween, type Press, type Tool } from './tool.ts';

function handleUnder({ at, pixel, reach, metresPerPixel, view }: Press): Handle | undefined {
  const [scene, [only, ...others]] = [currentScene(), allSelected()];
  // The middle of a small pillar must stay free to move it by.
  const obstacle = only?.kind === 'obstacle' && others.length === 0 ? scene.obstacles[only.index] : undefined;
  if (view.name === 'plan' && obstacle?.kind === 'circle' && distance(obstacle.center, at) < obstacle.radius / 2)
    return undefined;
  return handlesIn(view, scene, allSelected())
    .handles.map((handle) => ({ handle, gap: distance(view.pixelOf(handle.place) ?? [Infinity, 0], pixel) }))
    .filter(({ gap }) => gap <= reach / metresPerPixel)
    .sort((a, b) => a.gap - b.gap)[0]?.handle;
}

function thingUnder({ at, reach, agent, view }: Press): Selection | undefined {
  const [scene, track] = [currentScene(), agent()];
  if (track) return selectionOfTrack(track);
  const camera = view.name === 'plan' ? pickCamera(scene, at, reach) : undefined;
  return camera ?? pickDrawn(scene, at, reach) ?? pickArea(scene, at);
}

/** Where several things are selected, a crowd's people and lines stand for the crowd. */
function amongSeveral(found: Selection): Selection {
  const arePeople = allSelected().every(({ kind }) => kind === 'agent');
  const standsForCrowd = found.kind === 'agent' ? !arePeople : found.kind === 'crowd';
  if (!standsForCrowd || !('crowd' in found) || holds(allSelected(), found)) return found;
  return found.kind === 'agent' || holds(allSelected(), wholeCrowd(found.crowd)) ? wholeCrowd(found.crowd) : found;
}

export function selectUnder(press: Press): void {
  const found = thingUnder(press);
  if (!press.adds) inspect(found);
  else if (found) inspectToo(amongSeveral(found));
}

function dragHandle(press: Press): Gesture | undefined {
  const handle = handleUnder(press);
  if (!handle) return undefined;
  const [across, down] = offsetBetween(press.at, handle.place);
  return liveEdit(press, ([x, z], constrained) => handle.drag([x + across, z + down], constrained));
}

/** A press on one of several selected things moves them all. Only if it stays a tap does it change the selection. */
function dragThing(press: Press, found: Selection): Gesture | undefined {
  const among = amongSeveral(found);
  const isHeld = holds(allSelected(), among) && (press.adds || allSelected().length > 1);
  if (!isHeld) selectUnder(press);
  const selected = allSelected();
  if (!isHeld && selected.every((it) => isLocked(currentScene(), it))) return undefined;
  if (selected.some(({ kind }) => kind === 'agent' || kind === 'guide')) pause();
  const moveAll = moverOf(selected);
  let isTap = true;
  const drag = liveEdit(press, (to, constrained) => {
    isTap = false;
    moveAll(offsetBetween(press.at, snapped(press.at, to, constrained)));
  });
  const end = (): void => {
    drag.end();
    if (isTap && isHeld) press.adds ? inspectToo(among) : inspect(found);
  };
  return { ...drag, end };
}

export const selectTool: Tool = {
  label: 'Select',
  key: 'V',
  icon: MousePointer2,
  hint: 'Tap a thing, with Shift for several, or drag a box round them. Drag to move, or the handles to scale and rotate.',
  cursor: 'default',
  hover: (press) => (handleUnder(press) ? 'grab' : thingUnder(press) && 'move'),
  press(press) {
    const handled = dragHandle(press);
    const found = handled ? undefined : thingUnder(press);
    return handled ?? (found ? dragThing(press, found) : marquee(press.view, press.pixel, press.adds));
  },
  pressSky: marquee,
};

/** For the 3D view while a drag there orbits: only a handle takes the press. */
export const handlesOnly: Tool = {
  ...selectTool,
  cursor: 'grab',
  hover: (press) => handleUnder(press) && 'move',
  press: dragHandle,
  pressSky: undefined,
};
