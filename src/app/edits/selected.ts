import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { usherMover } from '../guides/picked-guide.ts';
import { dismiss, dismissTeamsOf, ushersOf } from '../guides/teams.ts';
import { currentScene, currentSelection, edit, editCrowd, select } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { crowdOf, type Selection, wholeCrowd } from '../state/selection.ts';
import { editAgent, nudgeAgent } from './agents.ts';
import { addEdge, branchOf, branchPart, linesMovedWith, removeLine } from './crowd-lines.ts';
import { freshCrowdName, reverseCrowd } from './crowds.ts';
import { middleOf } from './line-geometry.ts';
import { freshName } from './names.ts';
import { applyTransform, selectionBounds, type Transform, transformSelection } from './transform.ts';

// What can be done to whatever is selected.

export const isLocked = (scene: Scene, selection: Selection): boolean =>
  selection.kind === 'obstacle'
    ? !!scene.obstacles[selection.index].locked
    : selection.kind === 'crowd' && !!crowdOf(scene, selection)?.locked;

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

/** Adds a copy in the same place, and gives what selects it. */
function addCopy(scene: Scene, selection: Selection): Selection | undefined {
  if (selection.kind === 'obstacle') {
    const { name, locked, ...shape } = scene.obstacles[selection.index];
    return { kind: 'obstacle', index: scene.obstacles.push(structuredClone(shape)) - 1 };
  }
  if (selection.kind === 'camera') {
    const name = freshName(
      selection.name,
      scene.cameras.map((camera) => camera.name),
    );
    const original = scene.cameras.find((camera) => camera.name === selection.name);
    if (original) scene.cameras.push({ ...structuredClone(original), name });
    return { kind: 'camera', name };
  }
  const crowd = crowdOf(scene, selection);
  if (!crowd || selection.kind !== 'crowd') return undefined;
  if (branchOf(selection.part)) {
    const branches = [...(crowd.branches ?? []), linesMovedWith(crowd, selection.part)[0].points];
    scene.crowds[scene.crowds.indexOf(crowd)] = { ...crowd, branches };
    return { ...selection, part: branchPart(branches.length) };
  }
  if (typeof selection.part === 'number') {
    const copy = { ...crowd, auxiliary: [...crowd.auxiliary] };
    addEdge(copy, linesMovedWith(crowd, selection.part)[0].points);
    scene.crowds[scene.crowds.indexOf(crowd)] = copy;
    return { ...selection, part: crowd.auxiliary.length };
  }
  const { locked, seedName, ...rest } = crowd;
  const name = freshCrowdName(scene, crowd.name);
  scene.crowds.push({ ...structuredClone(rest), name, edits: [] });
  scene.guides.push(...ushersOf(scene, crowd.name).map((team) => ({ ...structuredClone(team), crowd: name })));
  return wholeCrowd(name);
}

/** Metres between a copy and its original. */
const COPY_OFFSET: Point = [2, 2];

export function duplicateSelected(): void {
  const [scene, selection] = [currentScene(), currentSelection()];
  const lists = {
    crowds: [...scene.crowds],
    obstacles: [...scene.obstacles],
    cameras: [...scene.cameras],
    guides: [...scene.guides],
  };
  const grown = { ...scene, ...lists };
  const copy = selection && addCopy(grown, selection);
  if (!copy) return;
  applyTransform(grown, grown, copy, { move: COPY_OFFSET });
  edit('Duplicate', (draft) => Object.assign(draft, lists), copy);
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
