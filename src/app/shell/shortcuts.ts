import { pasteText } from '../commands/clipboard.ts';
import { COMMAND_GROUPS } from '../commands/commands.ts';
import { gestureUnderWay } from '../input/pointer-input.ts';
import { useDocument } from '../state/document.ts';
import { takeFiles } from '../storage/take-files.ts';

const NAMES: Record<string, string> = { ' ': 'Space', ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

/** The chord as the commands spell it. */
function chordOf(event: KeyboardEvent): string {
  const control = event.ctrlKey || event.metaKey;
  const sign = /^[!-/:-@[-`{-~]$/.test(event.key);
  // A sign is the same whichever keys a layout needs for it, AltGr included.
  if (sign && (!control || event.altKey)) return event.key;
  // Option on a Mac, and layouts in other scripts, give other letters than the key's own.
  const foreign = event.code.startsWith('Key') && !/^[a-z]$/i.test(event.key);
  const key = foreign ? event.code.slice(3) : (NAMES[event.key] ?? event.key);
  const shift = event.shiftKey && !/^\d$/.test(key);
  return [control && 'Ctrl', event.altKey && 'Alt', shift && 'Shift', key.length === 1 ? key.toUpperCase() : key]
    .filter(Boolean)
    .join('+');
}

const BINDINGS = new Map<string, () => void>();

function bind(chord: string, run: () => void): void {
  if (BINDINGS.has(chord)) throw new Error(`The key ${chord} is given to two commands or tools`);
  BINDINGS.set(chord, run);
}

for (const { keys, run } of Object.values(COMMAND_GROUPS).flat()) for (const chord of keys) bind(chord, run);

const TEXT_INPUT = 'input:not([type=checkbox], [type=radio], [type=color])';
const WHILE_TYPING = /^Ctrl\+(S|O|E|K|Z|Y|Shift\+Z)$/;
const CONTROL_KEYS = /^(Space|Enter)$/;
const CHOICE_KEYS = /^[←→↑↓]$|^(Home|End)$/;

/** Whether the focused control has a use of its own for the chord. */
function belongsTo(target: HTMLElement, chord: string, reachedByKeys: boolean): boolean {
  if (document.querySelector('dialog[open], :popover-open')) return true;
  if (target.matches(TEXT_INPUT)) {
    return !WHILE_TYPING.test(chord) && chord !== 'Escape';
  }
  if (target.matches('select, [type=radio]') && CHOICE_KEYS.test(chord)) return true;
  if (chord === 'Ctrl+C' && String(getSelection())) return true;
  // After a click on a button, Space still plays.
  return reachedByKeys && target.matches('button, summary, select, input') && CONTROL_KEYS.test(chord);
}

/** Milliseconds. A browser whose clipboard is empty may answer the key with no paste event. */
const PASTE_WAIT = 100;

/** Gives what to call when the key is pressed. */
function listenForPastes(): () => void {
  let waiting: ReturnType<typeof setTimeout> | undefined;
  window.addEventListener('paste', ({ target, clipboardData }) => {
    clearTimeout(waiting);
    if (belongsTo(target as HTMLElement, 'Ctrl+V', false) || gestureUnderWay()) return;
    if (clipboardData?.files.length) takeFiles([...clipboardData.files]);
    else pasteText(clipboardData?.getData('text/plain'));
  });
  return () => {
    waiting = setTimeout(() => pasteText(undefined), PASTE_WAIT);
  };
}

export function startShortcuts(): void {
  const awaitPaste = listenForPastes();
  let reachedByKeys = true;
  const noteDevice = (event: Event): void => {
    if (event.type === 'pointerdown') reachedByKeys = false;
    else if ((event as KeyboardEvent).key === 'Tab') reachedByKeys = true;
  };
  for (const type of ['pointerdown', 'keydown']) window.addEventListener(type, noteDevice, true);

  window.addEventListener('keydown', (event) => {
    // A browser's autofill sends key events that name no key.
    if (event.defaultPrevented || event.isComposing || !event.key) return;
    const [chord, target] = [chordOf(event), event.target as HTMLElement];
    // Whoever clicked into a field wants the keys back after Enter; whoever tabbed there keeps their place.
    if (chord === 'Enter' && target.matches(TEXT_INPUT) && !reachedByKeys) target.blur();
    const run = BINDINGS.get(chord);
    if (!run || belongsTo(target, chord, reachedByKeys)) return;
    if (chord !== 'Ctrl+V') event.preventDefault();
    if (chord !== 'Escape' && (gestureUnderWay() || useDocument.getState().drag)) return;
    if (chord === 'Ctrl+V') return awaitPaste();
    if (target.matches('input') && chord === 'Escape') return void setTimeout(() => target.blur());
    // What is half typed counts before a save or an undo.
    if (target.matches('input') && WHILE_TYPING.test(chord)) target.blur();
    run();
  });
}
