import { MousePointer2 } from 'lucide-react';
import { nudgeAgent, selectionOfTrack } from '../edits/agents.ts';
import { usherMover } from '../edits/picked-guide.ts';
import { transformSelection } from '../edits/transform.ts';
import { currentScene, currentSelection } from '../state/document.ts';
import { inspect } from '../state/inspect.ts';
import { pause } from '../state/playback.ts';
import { isLocked, type Selection } from '../state/selection.ts';
import { distance } from '../strokes/line-geometry.ts';
import { liveEdit, snapped } from './gestures.ts';
import { type Handle, handlesOf } from './handles.ts';
import { pickArea, pickCamera, pickDrawn } from './pick.ts';
import { offsetBetween, type Press, type Tool } from './tool.ts';

function handleUnder({ at, reach, metresPerPixel, handles }: Press): Handle | undefined {
  if (!handles) return undefined;
  const [scene, selection] = [currentScene(), currentSelection()];
  // The middle of a small pillar must stay free to move it by.
  const obstacle = selection?.kind === 'obstacle' ? scene.obstacles[selection.index] : undefined;
  if (obstacle?.kind === 'circle' && distance(obstacle.center, at) < obstacle.radius / 2) return undefined;
  return handlesOf(scene, selection, metresPerPixel)
    .filter(({ place }) => distance(place, at) <= reach)
    .sort((a, b) => distance(a.place, at) - distance(b.place, at))[0];
}

function thingUnder({ at, reach, agent, handles }: Press): Selection | undefined {
  const [scene, track] = [currentScene(), agent()];
  if (track) return selectionOfTrack(track);
  return (handles ? pickCamera(scene, at, reach) : undefined) ?? pickDrawn(scene, at, reach) ?? pickArea(scene, at);
}

export function selectUnder(press: Press): Selection | undefined {
  const found = thingUnder(press);
  inspect(found);
  return found;
}

export const selectTool: Tool = {
  label: 'Select',
  key: 'V',
  icon: MousePointer2,
  hint: 'Tap a crowd, a person or an obstacle. Drag to move it, or its handles to scale and rotate.',
  cursor: 'default',
  hover: (press) => (handleUnder(press) ? 'grab' : thingUnder(press) && 'move'),
  press(press) {
    const handle = handleUnder(press);
    if (handle) {
      const [across, down] = offsetBetween(press.at, handle.place);
      return liveEdit(press, ([x, z], constrained) => handle.drag([x + across, z + down], constrained));
    }
    const found = selectUnder(press);
    if (!found || isLocked(currentScene(), found)) return undefined;
    if (found.kind === 'agent' || found.kind === 'guide') pause();
    const moveUsher = found.kind === 'guide' ? usherMover(found) : undefined;
    return liveEdit(press, (to, constrained) => {
      const move = offsetBetween(press.at, snapped(press.at, to, constrained));
      if (found.kind === 'agent') nudgeAgent(found, move);
      else if (found.kind === 'guide') moveUsher?.(move);
      else transformSelection(found, { move });
    });
  },
};
