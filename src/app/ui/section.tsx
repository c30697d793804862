import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface SectionProps {
  title: string;
  /** Starts folded. */
  folded?: boolean;
  disabled?: boolean;
  children: ReactNode;
}

/** A group of an inspector's fields, which folds. */
export function Section({ title, folded, disabled, children }: SectionProps) {
  return (
    <details className="section" open={!folded}>
      <summary>
        <ChevronRight size={12} aria-hidden />
        {title}
      </summary>
      <fieldset disabled={disabled}>{children}</fieldset>
    </details>
  );
}

export const Note = ({ warning, children }: { warning?: boolean; children: ReactNode }) => (
  <p className={warning ? 'note warning' : 'note'}>{children}</p>
);

export const ButtonRow = ({ children }: { children: ReactNode }) => <div className="button-row">{children}</div>;
