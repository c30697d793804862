import { CircleAlert, Hourglass, TriangleAlert, X } from 'lucide-react';
import { useState } from 'react';
import { gatheredRadius } from '../../sim/plan/gathering.ts';
import { needsStreaming } from '../../take/loop/plan.ts';
import { setCrowdField } from '../edits/crowds.ts';
import { streamAll } from '../edits/loop.ts';
import { crowdWithNoRoomToRun } from '../edits/room-to-run.ts';
import { roomyWidth } from '../edits/roomy-width.ts';
import { setSceneField } from '../edits/scene-fields.ts';
import { crampedCrowd, setWidth } from '../edits/width.ts';
import { goTo } from '../report/go-to.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument, useScene } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { useWorkspace } from '../state/workspace.ts';
import { Button, IconButton } from '../ui/buttons.tsx';
import { withPersonNames } from '../ui/words.ts';

/** Seconds. A take that runs longer than this unasked is far more likely a slip than a shot. */
const LONG_TAKE = 300;
const MINUTE = 60;

function FirstMinuteButton() {
  const shorten = (): void => {
    if (setSceneField('Duration', 'duration', MINUTE))
      notify('The take now ends after a minute. Its Duration is on the Scene tab.');
  };
  return <Button onClick={shorten}>Bake one minute</Button>;
}

/** Many people in a narrow band take long to pass. */
function WidenButton() {
  const crowd = crampedCrowd(useScene());
  if (!crowd) return null;
  const width = roomyWidth(crowd.count);
  return (
    <Button onClick={() => setWidth(crowd, width)}>
      Widen {crowd.name} to {width} m
    </Button>
  );
}

/** Stays for as long as there is no take, since the views then show nobody. */
export function BakeFailure() {
  const failure = useBaked((state) => state.failure);
  const duration = useDocument((state) => state.scene.duration);
  // The set's file is asked for by a message of its own.
  const lacksSet = useDocument((state) => state.scene.set?.data === '');
  if (!failure || lacksSet) return null;
  const tooLong = failure.includes('duration') && (duration ?? Infinity) > MINUTE;
  return (
    <div className="message error" role="alert">
      <CircleAlert size={15} aria-hidden />
      <p>Could not bake: {failure}.</p>
      {tooLong && duration === undefined && <WidenButton />}
      {tooLong && <FirstMinuteButton />}
    </div>
  );
}

export function LongBake() {
  const seconds = useBaked(({ baked, status }) =>
    status === 'baking' ? MINUTE * Math.round((baked?.take.recording.expectedSeconds ?? 0) / MINUTE) : 0,
  );
  const open = useDocument((state) => state.identity);
  const unasked = useDocument((state) => state.scene.duration === undefined);
  const [dismissedIn, setDismissedIn] = useState<unknown>();
  if (seconds <= LONG_TAKE || !unasked || dismissedIn === open) return null;
  return (
    <div className="message warning">
      <Hourglass size={15} aria-hidden />
      <p>This take runs about {seconds / MINUTE} minutes, until all have arrived.</p>
      <WidenButton />
      <FirstMinuteButton />
      <IconButton icon={X} label="Bake it all" onClick={() => setDismissedIn(open)} />
    </div>
  );
}

/** A pace that is set and not kept would look like a fault. */
export function NoRoomToRun() {
  const crowd = crowdWithNoRoomToRun(useScene());
  const open = useDocument((state) => state.identity);
  const [dismissed, setDismissed] = useState<{ open: unknown; name: string }>();
  if (!crowd || (dismissed?.open === open && dismissed.name === crowd.name)) return null;
  const { name } = crowd;
  return (
    <div className="message warning">
      <TriangleAlert size={15} aria-hidden />
      <p>
        {name} has little room to run: it walks the last {Math.round(gatheredRadius(crowd))} m, where it gathers. Make
        its route longer, or let it leave.
      </p>
      <Button onClick={() => setCrowdField(name, 'arrival', 'leave')}>Leave at the end</Button>
      <IconButton icon={X} label="Let it walk" onClick={() => setDismissed({ open, name })} />
    </div>
  );
}

/** Who is stuck, or what legs cannot do: said without a visit to the report. */
export function BakeWarning() {
  const take = useBaked(({ baked, status }) => (status === 'done' ? baked?.take : undefined));
  const [dismissed, setDismissed] = useState<string>();
  const warning = take?.warnings[0];
  const canLoop = useScene().crowds.some((crowd) => crowd.name === warning?.crowd && needsStreaming(crowd));
  if (!take || !warning || warning.message === dismissed) return null;
  const show = (): void => {
    goTo({ ...warning, frame: warning.time * take.fps });
    useWorkspace.setState({ tab: 'report' });
  };
  return (
    <div className="message warning">
      <TriangleAlert size={15} aria-hidden />
      <p>{withPersonNames(warning)}</p>
      {warning.kind === 'loop' && canLoop && <Button onClick={streamAll}>Let it loop</Button>}
      <Button onClick={show}>{take.warnings.length > 1 ? `Show all ${take.warnings.length}` : 'Show'}</Button>
      <IconButton icon={X} label="Dismiss the warning" onClick={() => setDismissed(warning.message)} />
    </div>
  );
}
