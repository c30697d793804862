import type { Scene } from '../../scene/schema/scene.ts';
import { currentScene, currentSelection, edit, editCrowd, select } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { selectionBounds } from '../state/scene-bounds.ts';
import { crowdOf, isLocked, type Selection, wholeCrowd } from '../state/selection.ts';
import { removeLine } from '../strokes/crowd-lines.ts';
import { middleOf } from '../strokes/line-geometry.ts';
import { editAgent, nudgeAgent } from './agents.ts';
import { reverseCrowd } from './crowds.ts';
import { usherMover } from './picked-guide.ts';
import { dismiss, dismissTeamsOf } from './teams.ts';
import { type Transform, transformSelection } from './transform.ts';

// What can be done to whatever is selected.

export function removeFrom(scene: Scene, selection: Selection): void {
  if (selection.kind === 'obstacle') scene.obstacles.splice(selection.index, 1);
  if (selection.kind === 'guide') dismiss(scene, selection);
  if (selection.kind === 'camera') {
    scene.cameras = scene.cameras.filter(({ name }) => name !== selection.name);
    if (scene.shot.camera === selection.name) delete scene.shot.camera;
  }
  const crowd = crowdOf(scene, selection);
  if (selection.kind !== 'crowd' || !crowd) return;
  if (selection.part !== 'main') {
    removeLine(crowd, selection.part);
    return;
  }
  scene.crowds.splice(scene.crowds.indexOf(crowd), 1);
  dismissTeamsOf(scene, selection.crowd);
  for (const camera of scene.cameras) if (camera.follow === selection.crowd) delete camera.follow;
}

/** A person is only hidden, so that nobody else moves. */
export function deleteSelected(): void {
  const selection = currentSelection();
  if (!selection) return;
  if (selection.kind === 'agent') {
    editAgent('Hide person', selection, (agent) => Object.assign(agent, { hidden: true }));
    return;
  }
  if (isLocked(currentScene(), selection)) {
    notify('That is locked. Unlock it in the outliner to delete it.');
    return;
  }
  if (edit('Delete', (scene) => removeFrom(scene, selection)))
    select(selection.kind === 'crowd' ? wholeCrowd(selection.crowd) : undefined);
}

export function reverseSelected(): void {
  const crowd = crowdOf(currentScene(), currentSelection());
  if (crowd) reverseCrowd(crowd);
}

/** About its own middle. A person can only be moved, which nudges their path. */
export function transformSelected(transform: Transform): void {
  const selection = currentSelection();
  if (selection?.kind === 'agent' && transform.move) nudgeAgent(selection, transform.move);
  if (selection?.kind === 'guide' && transform.move) usherMover(selection)?.(transform.move);
  const bounds = selection && selectionBounds(currentScene(), selection);
  if (bounds) transformSelection(selection, { ...transform, pivot: middleOf(bounds) });
}

export function toggleHidden(selection: Selection | undefined): void {
  const flip = (thing: { hidden?: boolean }): void => {
    thing.hidden = !thing.hidden;
  };
  if (selection?.kind === 'agent') editAgent('Hide or show person', selection, flip);
  if (selection?.kind === 'crowd') editCrowd('Hide or show crowd', selection.crowd, flip);
  if (selection?.kind === 'obstacle') edit('Hide or show obstacle', (scene) => flip(scene.obstacles[selection.index]));
}

/** Steps through the selected crowd's people. */
export function selectNextAgent(step: 1 | -1): void {
  const selection = currentSelection();
  const crowd = crowdOf(currentScene(), selection) ?? currentScene().crowds[0];
  if (!crowd) return;
  const index = selection?.kind === 'agent' ? (selection.index + step + crowd.count) % crowd.count : 0;
  select({ kind: 'agent', crowd: crowd.name, index });
}
