import { ChevronRight } from 'lucide-react';
import type { ReactNode, SyntheticEvent } from 'react';
import { prefer, usePreferences } from '../state/preferences.ts';

interface SectionProps {
  title: string;
  /** Follows the title, which alone says which section it is. */
  detail?: string;
  /** Starts folded. */
  folded?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** A group of an inspector's fields, which folds, and stays as it was left from one selection to the next. */
export function Section({ title, detail, folded = false, disabled, children }: SectionProps) {
  const open = usePreferences(({ folds }) => !(Object.hasOwn(folds, title) ? folds[title] : folded));
  const remember = ({ currentTarget }: SyntheticEvent<HTMLDetailsElement>): void => {
    if (currentTarget.open !== open) prefer({ folds: { ...usePreferences.getState().folds, [title]: open } });
  };
  return (
    <details className="section" open={open} onToggle={remember}>
      <summary>
        <ChevronRight size={12} aria-hidden />
        {detail ? `${title} · ${detail}` : title}
      </summary>
      <fieldset disabled={disabled}>{children}</fieldset>
    </details>
  );
}

export const Note = ({ warning, children }: { warning?: boolean; children: ReactNode }) => (
  <p className={warning ? 'note warning' : 'note'}>{children}</p>
);

export const ButtonRow = ({ children }: { children: ReactNode }) => <div className="button-row">{children}</div>;
