import { Immer } from 'immer';
import { create } from 'zustand';
import { checkConsistency } from '../../scene/consistency.ts';
import { InputError } from '../../scene/input-error.ts';
import { createScene, parseScene } from '../../scene/parse.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { surviving } from '../things/things.ts';
import { complainOf } from './notices.ts';
import { crowdNamed, type Selection } from './selection.ts';

/** A scene as the autosave held it when this tab last read or wrote it. */
export interface Stored {
  id: string;
  revision: number;
  scene: Scene;
}

/** What the autosave knows a scene by, from when it is opened. */
export interface Identity {
  /** The scene as it was opened, if that needs no saving, as an example does not. */
  opened?: Scene;
  /** The autosave that it came from or has gone to. */
  stored?: Stored;
}

interface Snapshot {
  scene: Scene;
  /** All that is selected, in the order in which it was. */
  selected: readonly Selection[];
  /** The last of them, which is the one that a tool shapes. */
  selection: Selection | undefined;
  identity: Identity;
}

interface Step extends Snapshot {
  label: string;
}

interface DocumentState extends Snapshot {
  past: Step[];
  future: Step[];
  /** During a drag: how things stood before it. */
  drag: Step | undefined;
}

const MOST_STEPS = 500;
/** Freezing would visit every point of every stroke. */
const immer = new Immer({ autoFreeze: false });
const empty = createScene();

export const useDocument = create<DocumentState>(() => ({
  scene: empty,
  selected: [],
  selection: undefined,
  identity: { opened: empty },
  past: [],
  future: [],
  drag: undefined,
}));

export const useScene = (): Scene => useDocument((state) => state.scene);
export const currentScene = (): Scene => useDocument.getState().scene;
export const currentSelection = (): Selection | undefined => useDocument.getState().selection;

export const allSelected = (): readonly Selection[] => useDocument.getState().selected;

/** What to select: nothing, one thing or several. */
export type Choice = Selection | readonly Selection[] | undefined;

function selecting(scene: Scene, choice: Choice): Pick<Snapshot, 'selected' | 'selection'> {
  const [now, wanted] = [allSelected(), surviving(scene, [choice ?? []].flat())];
  const selected = wanted.length === now.length && wanted.every((it, i) => it === now[i]) ? now : wanted;
  return { selected, selection: selected.at(-1) };
}

export const select = (choice: Choice): void => useDocument.setState(selecting(currentScene(), choice));

function snapshotOf({ scene, selected, selection, identity }: Snapshot): Snapshot {
  return { scene, selected, selection, identity };
}

const stepNow = (label: string): Step => ({ label, ...snapshotOf(useDocument.getState()) });

function remembering(step: Step): Pick<DocumentState, 'past' | 'future'> {
  return { past: [...useDocument.getState().past.slice(1 - MOST_STEPS), step], future: [] };
}

const HELD_BY_LOCK = [
  'count',
  'main',
  'branches',
  'closed',
  'auxiliary',
  'startArea',
  'delay',
  'arriveAt',
  'curves',
  'variation',
  'area',
  'rows',
  'seated',
  'rise',
  'endArea',
  'waits',
] as const;

function checkLocks(before: Scene, after: Scene): void {
  for (const crowd of after.crowds) {
    const earlier = crowd.locked && crowdNamed(before, crowd.name);
    if (earlier?.locked && HELD_BY_LOCK.some((field) => earlier[field] !== crowd[field])) {
      throw new InputError(`${crowd.name} is locked; unlock it in the outliner first`);
    }
  }
}

type Change = (scene: Scene) => void;

/** A copy with a change, which shares all else. */
export const changed = (scene: Scene, change: Change): Scene => immer.produce(scene, (draft) => void change(draft));

/** Within `editTogether`: the edits so far. */
let gathered: { label: string; change: Change }[] | undefined;

/** Makes one edit of all those that `run` asks for, or none if it is refused. With no label, it has the first one's. */
export function editTogether(label: string | undefined, run: () => void): boolean {
  const [outer, edits] = [gathered, gathered ?? []];
  gathered = edits;
  try {
    run();
  } finally {
    gathered = outer;
  }
  if (outer || edits.length === 0) return !!outer;
  return edit(label ?? edits[0].label, (scene) => {
    for (const { change } of edits) change(scene);
  });
}

/**
 * Changes the scene as one undo step, or as part of the drag under way. A change that makes a bad scene is refused
 * with a notice, and gives false. During a drag, `change` starts from the scene as it was before the drag.
 */
export function edit(label: string, change: Change, choice: Choice = allSelected()): boolean {
  if (gathered) return gathered.push({ label, change }) > 0;
  const { drag, scene: now } = useDocument.getState();
  const before = drag?.scene ?? now;
  try {
    const scene = changed(before, change);
    if (scene === now) return true;
    checkLocks(before, scene);
    if (drag) checkConsistency(scene);
    else parseScene(scene);
    const history = drag ? { drag: { ...drag, label } } : remembering(stepNow(label));
    useDocument.setState({ scene, ...selecting(scene, choice), ...history });
    return true;
  } catch (error) {
    complainOf('Not changed', error);
    return false;
  }
}

/** Adds to the step that was just made what follows from it. */
export function amend(change: Change): void {
  try {
    const scene = changed(currentScene(), change);
    parseScene(scene);
    useDocument.setState({ scene, ...selecting(scene, allSelected()) });
  } catch (error) {
    complainOf('Not changed', error);
  }
}

export function editCrowd(label: string, name: string, change: (crowd: Crowd) => void, selection?: Selection): boolean {
  const changeScene = (scene: Scene): void => {
    const crowd = crowdNamed(scene, name);
    if (crowd) change(crowd);
  };
  return edit(label, changeScene, selection);
}

/** All edits until `endDrag` make one undo step. */
export function beginDrag(): void {
  endDrag();
  useDocument.setState({ drag: stepNow('') });
}

export function cancelDrag(): void {
  const { drag } = useDocument.getState();
  if (drag) useDocument.setState({ ...snapshotOf(drag), drag: undefined });
}

export function endDrag(): void {
  const { drag, scene } = useDocument.getState();
  if (!drag) return;
  try {
    if (scene !== drag.scene) parseScene(scene);
    useDocument.setState({ drag: undefined, ...(scene !== drag.scene && remembering(drag)) });
  } catch (error) {
    cancelDrag();
    complainOf('Not changed', error);
  }
}

export function undo(): void {
  const { past, future, drag } = useDocument.getState();
  const step = past.at(-1);
  if (!step || drag) return;
  useDocument.setState({ ...snapshotOf(step), past: past.slice(0, -1), future: [...future, stepNow(step.label)] });
}

export function redo(): void {
  const { past, future, drag } = useDocument.getState();
  const step = future.at(-1);
  if (!step || drag) return;
  useDocument.setState({ ...snapshotOf(step), past: [...past, stepNow(step.label)], future: future.slice(0, -1) });
}

/** Puts another scene in this one's place. Undo brings this one back. */
export function openScene(scene: Scene, identity: Identity): void {
  endDrag();
  const history = currentScene() === empty ? {} : remembering(stepNow('Open scene'));
  useDocument.setState({ scene, ...selecting(scene, undefined), identity, ...history });
}
