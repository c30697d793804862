import { create } from 'zustand';
import type { Drawing } from '../../import/drawing.ts';
import type { RawRecording } from '../../import/recording.ts';
import type { ReadSet } from './set.worker.ts';

export type Content =
  | { set: ReadSet }
  | { picture: { data: string; image: ImageBitmap } }
  | { drawing: Drawing; isSheet?: boolean }
  | { recording: RawRecording };

/** A file that has been read, and waits in its dialog for the user's choices. */
export const usePending = create<{ pending?: Content & { name: string } }>(() => ({}));

export const dropPending = (): void => usePending.setState({ pending: undefined });
