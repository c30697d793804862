import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { goTo } from '../report/go-to.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument } from '../state/document.ts';
import { dismissNotice, useNotice } from '../state/notices.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/buttons.tsx';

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
      {action && <Button onClick={action.run}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={dismissNotice} />
    </div>
  );
}

/** Who is stuck, or what legs cannot do: said without a visit to the report. */
function BakeWarning() {
  const take = useBaked(({ baked, status }) => (status === 'done' ? baked?.take : undefined));
  const [dismissed, setDismissed] = useState<string>();
  const warning = take?.warnings[0];
  if (!take || !warning || warning.message === dismissed) return null;
  const show = (): void => {
    goTo({ ...warning, frame: warning.time * take.fps });
    useWorkspace.setState({ tab: 'report' });
  };
  return (
    <div className="message warning">
      <TriangleAlert size={15} aria-hidden />
      <p>{warning.message}</p>
      <Button onClick={show}>{take.warnings.length > 1 ? `Show all ${take.warnings.length}` : 'Show'}</Button>
      <IconButton icon={X} label="Dismiss the warning" onClick={() => setDismissed(warning.message)} />
    </div>
  );
}

export function Messages() {
  return (
    <div className="messages" aria-live="polite">
      <PassingNotice />
      <BakeWarning />
    </div>
  );
}
