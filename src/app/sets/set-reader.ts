import { proxy, wrap } from 'comlink';
import { create } from 'zustand';
import { InputError } from '../../scene/input-error.ts';
import { dismissNotice } from '../state/notices.ts';
import type { ReadSet, SetReader } from './set.worker.ts';

/** The set that is being read. Until its reader can tell how far it is, there is no `share`. */
export const useSetReading = create<{ reading?: { name: string; share?: number; cancel(): void } }>(() => ({}));

/** Reads a set off the page's thread, since a large one takes seconds. If that is cancelled, this never resumes. */
export async function readSetInWorker(file: File, files: readonly File[]): Promise<ReadSet> {
  useSetReading.getState().reading?.cancel();
  dismissNotice();
  const worker = new Worker(new URL('./set.worker.ts', import.meta.url), { type: 'module', name: 'set' });
  let isOver = false;
  const cancel = (): void => {
    isOver = true;
    worker.terminate();
    useSetReading.setState({ reading: undefined });
  };
  // Progress comes by a channel of its own, and may be overtaken by the answer.
  const tell = (share?: number) => isOver || useSetReading.setState({ reading: { name: file.name, share, cancel } });
  const broken = new Promise<never>((_, reject) => {
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message ?? 'its reader could not be loaded'));
    };
  });
  tell();
  try {
    return await Promise.race([wrap<SetReader>(worker)(file, files, proxy(tell)), broken]);
  } catch (error) {
    // An error loses its class on the way.
    throw (error as Error).name === 'InputError' ? new InputError((error as Error).message) : error;
  } finally {
    cancel();
  }
}
