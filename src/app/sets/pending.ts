import { create } from 'zustand';
import type { Mesh } from '../../ground/mesh.ts';
import type { Drawing } from '../../import/drawing.ts';
import type { RawRecording } from '../../import/recording.ts';

export type Content =
  | { mesh: Mesh }
  | { picture: { data: string; image: ImageBitmap } }
  | { drawing: Drawing; isSheet?: boolean }
  | { recording: RawRecording };

/** A file that has been read, and waits in its dialog for the user's choices. */
export const usePending = create<{ pending?: Content & { name: string } }>(() => ({}));

export const dropPending = (): void => usePending.setState({ pending: undefined });
