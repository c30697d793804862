import type { Watcher } from './plan.ts';

/** Milliseconds of work between the page's turns. */
const SLICE = 40;

/** A timer would be slowed to once a second in a hidden tab; a message is not. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  }).finally(() => port1.close());
}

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
