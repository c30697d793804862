import { Immer } from 'immer';
import { create } from 'zustand';
import { checkConsistency } from '../../scene/consistency.ts';
import { InputError } from '../../scene/input-error.ts';
import { createScene, parseScene } from '../../scene/parse.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { complainOf } from './notices.ts';
import { crowdNamed, type Selection, surviving } from './selection.ts';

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
  selection: undefined,
  identity: { opened: empty },
  past: [],
  future: [],
  drag: undefined,
}));

export const useScene = (): Scene => useDocument((state) => state.scene);
export const currentScene = (): Scene => useDocument.getState().scene;
export const currentSelection = (): Selection | undefined => useDocument.getState().selection;

export const select = (selection: Selection | undefined): void =>
  useDocument.setState({ selection: surviving(currentScene(), selection) });

function stepNow(label: string): Step {
  const { scene, selection, identity } = useDocument.getState();
  return { label, scene, selection, identity };
}

const snapshotOf = ({ scene, selection, identity }: Step): Snapshot => ({ scene, selection, identity });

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
] as const;

function checkLocks(before: Scene, after: Scene): void {
  for (const crowd of after.crowds) {
    const earlier = crowd.locked && crowdNamed(before, crowd.name);
    if (earlier?.locked && HELD_BY_LOCK.some((field) => earlier[field] !== crowd[field])) {
      throw new InputError(`${crowd.name} is locked; unlock it in the outliner first`);
    }
  }
}

/**
 * Changes the scene as one undo step, or as part of the drag under way. A change that makes a bad scene is refused
 * with a notice, and gives false. During a drag, `change` starts from the scene as it was before the drag.
 */
export function edit(label: string, change: (scene: Scene) => void, selection = currentSelection()): boolean {
  const { drag, scene: now } = useDocument.getState();
  const before = drag?.scene ?? now;
  try {
    const scene = immer.produce(before, (draft) => void change(draft));
    if (scene === now) return true;
    checkLocks(before, scene);
    if (drag) checkConsistency(scene);
    else parseScene(scene);
    const history = drag ? { drag: { ...drag, label } } : remembering(stepNow(label));
    useDocument.setState({ scene, selection: surviving(scene, selection), ...history });
    return true;
  } catch (error) {
    complainOf('Not changed', error);
    return false;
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
  useDocument.setState({ scene, selection: undefined, identity, ...history });
}
