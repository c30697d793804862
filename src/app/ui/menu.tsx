import { Check, ChevronDown, type LucideIcon } from 'lucide-react';
import { type KeyboardEvent, type ToggleEvent, useId, useRef } from 'react';

export interface MenuItem {
  label: string;
  run(): void;
  keys?: string;
  /** Makes it a switch. */
  checked?: boolean;
}

interface MenuProps {
  label: string;
  /** Shown in place of the label. */
  icon?: LucideIcon;
  items: readonly MenuItem[];
}

const WIDTH = 230;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const buttons = [...event.currentTarget.querySelectorAll('button')];
  buttons.at((buttons.indexOf(event.target as HTMLButtonElement) + step) % buttons.length)?.focus();
}

/** The browser's popover closes it on Escape and on a press outside. */
export function Menu({ label, icon: Icon, items }: MenuProps) {
  const id = useId();
  const opener = useRef<HTMLButtonElement>(null);
  const place = ({ currentTarget: { style } }: ToggleEvent<HTMLElement>): void => {
    const { left = 0, bottom = 0 } = opener.current?.getBoundingClientRect() ?? {};
    Object.assign(style, {
      width: `${WIDTH}px`,
      left: `${Math.min(left, innerWidth - WIDTH - 8)}px`,
      top: `${bottom + 4}px`,
    });
  };
  return (
    <>
      <button
        ref={opener}
        type="button"
        className={Icon ? 'icon-button' : 'button flat'}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-label={label}
        title={label}
      >
        {Icon ? <Icon size={16} strokeWidth={1.75} aria-hidden /> : label}
        {!Icon && <ChevronDown size={12} aria-hidden />}
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        aria-label={label}
        className="menu"
        onBeforeToggle={place}
        onToggle={(event) => event.newState === 'open' && event.currentTarget.querySelector('button')?.focus()}
        onKeyDown={moveFocus}
      >
        {items.map(({ label: text, run, keys, checked }) => (
          <button
            key={text}
            type="button"
            {...(checked === undefined ? { role: 'menuitem' } : { role: 'menuitemcheckbox', 'aria-checked': checked })}
            popoverTarget={id}
            popoverTargetAction="hide"
            onClick={run}
          >
            {checked !== undefined && <Check size={14} aria-hidden visibility={checked ? 'visible' : 'hidden'} />}
            <span>{text}</span>
            {keys && <kbd>{keys}</kbd>}
          </button>
        ))}
      </div>
    </>
  );
}
