import type { Hand } from '../../take/threads.ts';

const MOST_HANDS = 7;

/**
 * Starts the workers that share a large bake, and gives a list that each joins once it is ready. Without cross-origin
 * isolation there is no shared memory, and the list stays empty.
 */
export function startHands(onLock: (lock: string | undefined) => void): readonly Hand[] {
  const ready: Hand[] = [];
  const cores = self.crossOriginIsolated ? navigator.hardwareConcurrency : 1;
  // One core is the lead's, and where there are many another is left to the page.
  for (let n = Math.min(cores - (cores > 2 ? 2 : 1), MOST_HANDS); n > 0; n--) {
    const hand = new Worker(new URL('./hand.worker.ts', import.meta.url), { type: 'module', name: 'hand' });
    hand.onmessage = ({ data }) => {
      onLock(data);
      ready.push(hand);
    };
  }
  return ready;
}
