import { DrawingDialog } from './drawing-dialog.tsx';
import { usePending } from './pending.ts';
import { PictureDialog } from './picture-dialog.tsx';
import { RecordingDialog } from './recording-dialog.tsx';
import { SetDialog } from './set-dialog.tsx';
import './sets.css';

/** The dialog for the file that waits to be imported. */
export function ImportDialog() {
  const { pending } = usePending();
  if (!pending) return null;
  const { name } = pending;
  if ('set' in pending) return <SetDialog key={name} name={name} {...pending.set} />;
  if ('picture' in pending) return <PictureDialog key={name} name={name} {...pending.picture} />;
  if ('recording' in pending) return <RecordingDialog key={name} name={name} recording={pending.recording} />;
  return <DrawingDialog key={name} name={name} drawing={pending.drawing} isSheet={pending.isSheet ?? false} />;
}
