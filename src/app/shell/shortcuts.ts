import { COMMANDS } from '../commands/commands.ts';
import { gestureUnderWay } from '../input/pointer-input.ts';
import { useDocument } from '../state/document.ts';
import { chooseTool, type ToolId } from '../state/workspace.ts';
import { TOOLS } from '../tools/tools.ts';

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

for (const { keys, run } of Object.values(COMMANDS)) for (const chord of keys) bind(chord, run);
for (const [tool, { key }] of Object.entries(TOOLS)) bind(key, () => chooseTool(tool as ToolId));

const TEXT_INPUT = 'input:not([type=checkbox], [type=radio], [type=color])';
const WHILE_TYPING = /^Ctrl\+(S|O|E|Z|Y|Shift\+Z)$/;
const CONTROL_KEYS = /^(Space|Enter)$/;
const CHOICE_KEYS = /^[←→↑↓]$|^(Home|End)$/;

/** Whether the focused control has a use of its own for the chord. */
function belongsTo(target: HTMLElement, chord: string, reachedByKeys: boolean): boolean {
  if (document.querySelector('dialog[open], :popover-open')) return true;
  if (target.matches(TEXT_INPUT)) {
    return !WHILE_TYPING.test(chord) && chord !== 'Escape';
  }
  if (target.matches('select, [type=radio]') && CHOICE_KEYS.test(chord)) return true;
  // After a click on a button, Space still plays.
  return reachedByKeys && target.matches('button, summary, select, input') && CONTROL_KEYS.test(chord);
}

export function startShortcuts(): void {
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
    event.preventDefault();
    if (chord !== 'Escape' && (gestureUnderWay() || useDocument.getState().drag)) return;
    if (target.matches('input') && chord === 'Escape') return void setTimeout(() => target.blur());
    // What is half typed counts before a save or an undo.
    if (target.matches('input') && WHILE_TYPING.test(chord)) target.blur();
    run();
  });
}
