import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { allSelected, currentScene, currentSelection, edit, editTogether, select } from '../state/document.ts';
import { inspect } from '../state/inspect.ts';
import { notify } from '../state/notices.ts';
import { crowdNamed, crowdOf, crowdsOf, isLocked, type Selection, wholeCrowd } from '../state/selection.ts';
import { shownThings } from '../state/shown-things.ts';
import { middleOf } from '../strokes/line-geometry.ts';
import type { Transform } from '../things/mapping.ts';
import { boundsOfThings, hideableOf, removeThings } from '../things/things.ts';
import { type AgentSelection, editAgent, nudgeAgent } from './agents.ts';
import { reverseCrowd } from './crowds.ts';
import { usherMover } from './picked-guide.ts';
import { transformSelection } from './transform.ts';

// What can be done to whatever is selected.

const isAgent = (it: Selection): it is AgentSelection => it.kind === 'agent';

export const removeFrom = (scene: Scene, selection: Selection): void => removeThings(scene, [selection]);

export const selectAll = (): void => inspect(shownThings(currentScene()));

/** A person is only hidden, so that nobody else moves. */
export function deleteSelected(): void {
  const selected = allSelected();
  const [people, things] = [selected.filter(isAgent), selected.filter((it) => !isAgent(it))];
  const free = things.filter((it) => !isLocked(currentScene(), it));
  const isDone = editTogether(free.length > 0 ? 'Delete' : 'Hide person', () => {
    for (const person of people) editAgent('', person, (agent) => Object.assign(agent, { hidden: true }));
    if (free.length > 0) edit('', (scene) => removeThings(scene, free));
  });
  if (isDone && free.length > 0) select(free.flatMap((it) => (it.kind === 'crowd' ? [wholeCrowd(it.crowd)] : [])));
  if (free.length === things.length) return;
  notify(`${free.length > 0 ? 'What is locked stays' : 'That is locked'}. Unlock it in the outliner to delete it.`);
}

export function reverseSelected(): void {
  editTogether('Reverse', () => crowdsOf(currentScene(), allSelected()).forEach(reverseCrowd));
}

/** Gives what moves them all from where they are now. A person is nudged, and an usher pinned. */
export function moverOf(selected: readonly Selection[]): (move: Point) => void {
  const ushers = selected.flatMap((it) => (it.kind === 'guide' && usherMover(it)) || []);
  const things = selected.filter(({ kind }) => kind !== 'agent' && kind !== 'guide');
  return (move) =>
    editTogether(selected.length > 1 ? 'Move' : undefined, () => {
      for (const person of selected.filter(isAgent)) nudgeAgent(person, move);
      for (const moveUsher of ushers) moveUsher(move);
      transformSelection(things, { move });
    });
}

/** About their common middle. */
export function transformSelected(transform: Transform): void {
  const bounds = boundsOfThings(currentScene(), allSelected());
  if (transform.move) moverOf(allSelected())(transform.move);
  else if (bounds) transformSelection(allSelected(), { ...transform, pivot: middleOf(bounds) });
}

/** If any of them shows, all are hidden. */
export function toggleHidden(...selected: readonly Selection[]): void {
  const scene = currentScene();
  const people = selected.filter(isAgent);
  const editsOf = ({ crowd, index }: AgentSelection) =>
    crowdNamed(scene, crowd)?.edits.find((it) => it.agent === index);
  const hidden = [...hideableOf(scene, selected), ...people.map(editsOf)].some((thing) => !thing?.hidden);
  editTogether(hidden ? 'Hide' : 'Show', () => {
    for (const person of people) editAgent('', person, (agent) => Object.assign(agent, { hidden }));
    edit('', (draft) => {
      for (const thing of hideableOf(draft, selected)) thing.hidden = hidden;
    });
  });
}

/** Steps through the selected crowd's people. */
export function selectNextAgent(step: 1 | -1): void {
  const selection = currentSelection();
  const crowd = crowdOf(currentScene(), selection) ?? currentScene().crowds[0];
  if (!crowd) return;
  const index = selection?.kind === 'agent' ? (selection.index + step + crowd.count) % crowd.count : 0;
  select({ kind: 'agent', crowd: crowd.name, index });
}
