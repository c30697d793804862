import { type KeyboardEvent, useEffect, useId, useRef, useState } from 'react';
import { COMMAND_GROUPS, type Command, shownKeys } from '../commands/commands.ts';
import { closeDialog } from '../state/workspace.ts';
import { Dialog } from '../ui/dialog.tsx';
import { reveal } from '../ui/reveal.ts';
import { Note } from '../ui/section.tsx';

const ENTRIES = Object.entries(COMMAND_GROUPS).flatMap(([group, commands]) => commands.map((it) => ({ ...it, group })));

/** Other words for what a label says. */
const ALSO: Record<string, string> = {
  Rotate: 'turn',
  Mirror: 'flip',
  Delete: 'remove',
  Another: 'reseed',
  Export: 'playblast render video',
  Keys: 'shortcuts',
};

/** Those that hold every word typed. A label that begins with them comes first, and then one that holds them. */
function matching(typed: string): typeof ENTRIES {
  const query = typed.trim().toLowerCase();
  const rankOf = (label: string): number => (label.startsWith(query) ? 0 : label.includes(query) ? 1 : 2);
  return ENTRIES.filter(({ label, group }) => {
    const text = `${label} ${group} ${ALSO[label.split(/\W/)[0]] ?? ''}`.toLowerCase();
    return query.split(/\s+/).every((word) => text.includes(word));
  }).sort((a, b) => rankOf(a.label.toLowerCase()) - rankOf(b.label.toLowerCase()));
}

export function SearchDialog() {
  const [typed, setTyped] = useState('');
  const [at, setAt] = useState(0);
  const input = useRef<HTMLInputElement>(null);
  const id = useId();
  useEffect(() => input.current?.focus(), []);
  const found = matching(typed);
  const choose = ({ run }: Command): void => {
    closeDialog();
    run();
  };
  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || found.length === 0) return;
    event.preventDefault();
    if (step === 0) choose(found[at]);
    else setAt((at + step + found.length) % found.length);
  }
  return (
    <Dialog title="Search the commands" onClose={closeDialog}>
      <span className="entry">
        <input
          ref={input}
          role="combobox"
          aria-label="Command"
          aria-expanded
          aria-controls={id}
          aria-activedescendant={found.length > 0 ? `${id}${at}` : undefined}
          autoComplete="off"
          placeholder="What do you want to do?"
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setAt(0);
          }}
          onKeyDown={onKeyDown}
        />
      </span>
      <div id={id} className="found-commands" role="listbox" aria-label="Commands" tabIndex={0}>
        {found.map((entry, i) => (
          <button
            key={`${entry.group} ${entry.label}`}
            ref={i === at ? reveal : undefined}
            id={`${id}${i}`}
            type="button"
            role="option"
            tabIndex={-1}
            aria-selected={i === at}
            onClick={() => choose(entry)}
          >
            <span>{entry.label}</span>
            <small>{entry.group}</small>
            {entry.keys[0] && <kbd>{shownKeys(entry.keys[0])}</kbd>}
          </button>
        ))}
      </div>
      {found.length === 0 && <Note>No command has those words.</Note>}
    </Dialog>
  );
}
