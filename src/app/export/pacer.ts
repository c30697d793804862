import { nextTask } from '../bake/next-task.ts';
import type { Watcher } from './plan.ts';

/** Milliseconds of work between the page's turns. */
const SLICE = 40;

/** Await the result between bits of long work: it lets the page draw and be clicked, and throws on a cancel. */
export function pacer({ signal, onProgress }: Watcher): (share: number) => Promise<void> {
  let since = performance.now();
  return async (share) => {
    if (performance.now() - since > SLICE) {
      onProgress(share);
      await nextTask();
      since = performance.now();
    }
    signal.throwIfAborted();
  };
}
