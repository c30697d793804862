import { CircleAlert, TriangleAlert, X } from 'lucide-react';
import { useEffect } from 'react';
import { setShotFields } from '../edits/scene-fields.ts';
import { BandMessage } from '../report/band-message.tsx';
import { SetMessages } from '../sets/set-messages.tsx';
import { choosePlate } from '../shot/add-plate.ts';
import { useLivePlate } from '../shot/live-plate.ts';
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

/** Stays for as long as the shot's plate cannot be shown. */
function PlateTrouble() {
  const trouble = useLivePlate((state) => state.trouble);
  const plate = useDocument((state) => state.scene.shot.plate);
  if (!trouble || !plate || plate.hidden) return null;
  return (
    <div className="message warning">
      <TriangleAlert size={15} aria-hidden />
      <p>
        The plate {plate.file} is not shown: {trouble}.
      </p>
      <Button onClick={choosePlate}>{plate.kind === 'sequence' ? 'Find its pictures…' : 'Find it…'}</Button>
      <Button onClick={() => setShotFields('Hide plate', { plate: { ...plate, hidden: true } })}>Do without</Button>
    </div>
  );
}

export function Messages() {
  return (
    <div className="messages" aria-live="polite">
      <PassingNotice />
      <PlateTrouble />
      <SetMessages />
      <BakeFailure />
      <LongBake />
      <NoRoomToRun />
      <BakeWarning />
      <BandMessage />
    </div>
  );
}
