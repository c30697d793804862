import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { useNotice } from '../state/notices.ts';
import { IconButton } from './buttons.tsx';
import { Note } from './section.tsx';

interface DialogProps {
  title: string;
  onClose(): void;
  wide?: boolean;
  /** Buttons along the bottom. */
  footer?: ReactNode;
  /** What is wrong. It stays in sight however far the contents are scrolled. */
  alerts?: string[];
  children: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, onClose, wide, footer, alerts, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  // The page's own messages are dimmed and out of reach behind a dialog, so it repeats an error that comes meanwhile.
  const notice = useNotice((state) => state.notice);
  const [earlier] = useState(notice);
  const said = notice?.tone === 'error' && notice !== earlier ? [...(alerts ?? []), notice.text] : alerts;
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    return () => opener?.focus();
  }, []);
  return (
    <dialog ref={dialog} className={wide ? 'dialog wide' : 'dialog'} aria-labelledby={titleId} onClose={onClose}>
      <div className="dialog-title">
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it */}
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
      {said && (
        <div className="dialog-alerts" role="alert">
          {said.map((text) => (
            <Note key={text} warning>
              {text}
            </Note>
          ))}
        </div>
      )}
      {footer && <div className="dialog-footer">{footer}</div>}
    </dialog>
  );
}
