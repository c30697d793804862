import { create } from 'zustand';
import type { Scene } from '../../scene/schema/scene.ts';
import { type Identity, useDocument } from '../state/document.ts';
import { complain, notify } from '../state/notices.ts';
import { putOnShelf } from './shelf.ts';
import { rememberInTab } from './tab-memory.ts';

interface AutosaveState {
  status: 'untouched' | 'saving' | 'saved' | 'failed';
  failure?: string;
  /** The browser has declined to promise that it keeps the autosave. */
  mayBeEvicted?: boolean;
}

export const useAutosave = create<AutosaveState>(() => ({ status: 'untouched' }));

/** The newest state of each scene that the shelf lacks. One that was closed before it could be saved stays here. */
const unsaved = new Map<Identity, Scene>();
let saving = false;

function explainFailure(error: unknown): string {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  const cause = full ? "the browser's storage is full" : 'the browser blocks its storage';
  return `Autosave is off: ${cause}. Save the scene to a file to keep your work.`;
}

export function reportStorageFailure(error: unknown): void {
  const failure = explainFailure(error);
  if (useAutosave.getState().failure !== failure) complain(failure);
  useAutosave.setState({ status: 'failed', failure });
}

export const EVICTION =
  'This browser may clear its autosaves when it is short of space, or after a while unused. Save to a file what you must keep.';

let hasAsked = false;

/** Asks once there is work to lose, since Firefox puts the question to the user. */
async function askToKeep(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  const isKept = await (navigator.storage?.persist?.() ?? Promise.resolve(false)).catch(() => false);
  useAutosave.setState({ mayBeEvicted: !isKept });
}

async function save(identity: Identity, scene: Scene): Promise<void> {
  const previous = identity.stored;
  identity.stored = await putOnShelf(previous, scene);
  if (unsaved.get(identity) === scene) unsaved.delete(identity);
  if (identity === useDocument.getState().identity) rememberInTab({ id: identity.stored.id });
  if (previous && previous.id !== identity.stored.id) {
    notify('Another tab has changed this scene, so this tab now keeps its own copy. Both are under Recent scenes.');
  }
}

async function saveAll(): Promise<void> {
  if (saving) return;
  saving = true;
  if (useAutosave.getState().status !== 'failed') useAutosave.setState({ status: 'saving' });
  try {
    while (unsaved.size > 0) for (const [identity, scene] of unsaved) await save(identity, scene);
    useAutosave.setState({ status: 'saved', failure: undefined });
    askToKeep();
  } catch (error) {
    reportStorageFailure(error);
  }
  saving = false;
}

/** Saves after every finished change, so that a crash costs at most the drag under way. */
export function startAutosave(): void {
  useDocument.subscribe(({ scene, identity, drag }, before) => {
    if (identity !== before.identity) {
      rememberInTab({ id: identity.stored?.id });
      if (unsaved.size === 0 && !useAutosave.getState().failure) {
        useAutosave.setState({ status: identity.stored ? 'saved' : 'untouched' });
      }
    }
    if (drag || scene === (unsaved.get(identity) ?? identity.stored?.scene ?? identity.opened)) return;
    unsaved.set(identity, scene);
    saveAll();
  });
  window.addEventListener('beforeunload', (event) => {
    if (unsaved.size > 0) event.preventDefault();
  });
}
