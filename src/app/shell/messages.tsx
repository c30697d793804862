import { CircleAlert, X } from 'lucide-react';
import { useEffect } from 'react';
import { useDocument } from '../state/document.ts';
import { dismissNotice, useNotice } from '../state/notices.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { BakeFailure, BakeWarning, LongBake, NoRoomToRun } from './bake-messages.tsx';

/** Milliseconds for which a notice stays. An error stays until it is closed, or the scene changes. */
const READING_TIME = 7000;

function PassingNotice() {
  const notice = useNotice((state) => state.notice);
  useEffect(() => {
    if (!notice) return;
    const timer = notice.tone === 'info' ? setTimeout(dismissNotice, READING_TIME) : undefined;
    // An offer to correct a step must not outlive that step.
    const stop = useDocument.subscribe(({ scene }, before) => {
      if (scene !== before.scene && useNotice.getState().notice === notice) dismissNotice();
    });
    return () => {
      clearTimeout(timer);
      stop();
    };
  }, [notice]);
  if (!notice) return null;
  const { text, tone, action } = notice;
  return (
    <div className={`message ${tone}`} role={tone === 'error' ? 'alert' : undefined}>
      {tone === 'error' && <CircleAlert size={15} aria-hidden />}
      <p>{text}</p>
      {[action ?? []].flat().map(({ label, run }) => (
        <Button key={label} onClick={run}>
          {label}
        </Button>
      ))}
      <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
    </div>
  );
}

export function Messages() {
  return (
    <div className="messages" aria-live="polite">
      <PassingNotice />
      <BakeFailure />
      <LongBake />
      <NoRoomToRun />
      <BakeWarning />
    </div>
  );
}
