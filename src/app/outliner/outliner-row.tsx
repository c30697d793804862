import { Eye, EyeOff, Focus, Lock, LockOpen } from 'lucide-react';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { useDocument } from '../state/document.ts';
import { inspect, inspectToo } from '../state/inspect.ts';
import { holds, type Selection } from '../state/selection.ts';
import { keyOf } from '../things/things.ts';
import { IconButton } from '../ui/buttons.tsx';
import { NameInput } from '../ui/name-input.tsx';
import { reveal } from '../ui/reveal.ts';

interface RowProps {
  name: string;
  mark: ReactNode;
  detail?: string;
  selected: boolean;
  /** Another row was selected after it, and is the one to scroll to. */
  isEarlier?: boolean;
  dimmed?: boolean;
  onSelect(event: MouseEvent): void;
  onRename?(name: string): void;
  children?: ReactNode;
}

/** The props of a thing's row. A click with Shift or Ctrl adds the thing to the selection, or takes it out. */
export function useSelectable(it: Selection): Pick<RowProps, 'selected' | 'isEarlier' | 'onSelect'> {
  const selected = useDocument((state) => holds(state.selected, it));
  const isEarlier = useDocument(({ selection }) => selected && !!selection && keyOf(selection) !== keyOf(it));
  return {
    selected,
    isEarlier,
    onSelect: ({ shiftKey, ctrlKey, metaKey }) => (shiftKey || ctrlKey || metaKey ? inspectToo(it) : inspect(it)),
  };
}

/** A double click or F2 renames. */
export function OutlinerRow({
  name,
  mark,
  detail,
  selected,
  isEarlier,
  dimmed,
  onSelect,
  onRename,
  children,
}: RowProps) {
  const [renaming, setRenaming] = useState(false);
  return (
    <li ref={selected && !isEarlier ? reveal : undefined} data-selected={selected} data-hidden={dimmed}>
      {renaming && onRename ? (
        <NameInput name={name} onRename={onRename} onClose={() => setRenaming(false)} />
      ) : (
        <button
          type="button"
          className="row-name"
          aria-label={name}
          aria-current={selected}
          onClick={onSelect}
          onDoubleClick={() => setRenaming(true)}
          onKeyDown={({ key }) => key === 'F2' && setRenaming(true)}
        >
          {mark}
          <span>{name}</span>
          {detail && <small>{detail}</small>}
        </button>
      )}
      {children}
    </li>
  );
}

interface Switch {
  on: boolean | undefined;
  toggle(): void;
}

export function RowSwitches({
  name,
  solo,
  hidden,
  locked,
}: {
  name: string;
  solo: Switch;
  hidden: Switch;
  locked: Switch;
}) {
  return (
    <>
      <IconButton icon={Focus} label={`Solo ${name}`} pressed={!!solo.on} onClick={solo.toggle} />
      <IconButton
        icon={hidden.on ? EyeOff : Eye}
        label={`Hide ${name}`}
        pressed={!!hidden.on}
        onClick={hidden.toggle}
      />
      <IconButton
        icon={locked.on ? Lock : LockOpen}
        label={`Lock ${name}`}
        pressed={!!locked.on}
        onClick={locked.toggle}
      />
    </>
  );
}
