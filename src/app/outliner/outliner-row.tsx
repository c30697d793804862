import { Eye, EyeOff, Focus, Lock, LockOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../ui/buttons.tsx';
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

function takeKeyboard(input: HTMLInputElement | null): void {
  input?.focus();
  input?.select();
}

/** A double click or F2 renames. */
export function OutlinerRow({ name, mark, detail, selected, dimmed, onSelect, onRename, children }: RowProps) {
  const [renaming, setRenaming] = useState(false);
  const finish = (typed: string): void => {
    setRenaming(false);
    if (typed.trim() && typed.trim() !== name) onRename?.(typed.trim());
  };
  return (
    <li ref={selected ? reveal : undefined} data-selected={selected} data-hidden={dimmed}>
      {renaming && onRename ? (
        <input
          ref={takeKeyboard}
          aria-label={`New name for ${name}`}
          defaultValue={name}
          maxLength={200}
          onBlur={(event) => finish(event.target.value)}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') currentTarget.value = name;
            if (key === 'Escape' || key === 'Enter') currentTarget.blur();
          }}
        />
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
