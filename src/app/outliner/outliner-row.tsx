import { Eye, EyeOff, Focus, Lock, LockOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../ui/buttons.tsx';
import { NameInput } from '../ui/name-input.tsx';
import { reveal } from '../ui/reveal.ts';

interface RowProps {
  name: string;
  mark: ReactNode;
  detail?: string;
  selected: boolean;
  dimmed?: boolean;
  onSelect(): void;
  onRename?(name: string): void;
  children?: ReactNode;
}

/** A double click or F2 renames. */
export function OutlinerRow({ name, mark, detail, selected, dimmed, onSelect, onRename, children }: RowProps) {
  const [renaming, setRenaming] = useState(false);
  return (
    <li ref={selected ? reveal : undefined} data-selected={selected} data-hidden={dimmed}>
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
