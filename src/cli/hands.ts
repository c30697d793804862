import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Scene } from '../scene/schema/scene.ts';
import { WORTH_THREADS } from '../take/bake.ts';

/** Past this many, the lead's own work leaves further threads idle. */
export const MOST_BY_DEFAULT = 8;

/** Milliseconds in which a thread that is online has begun to load its code. */
const TO_BEGIN = 10_000;

export type NodeHand = Worker & { isGone(): boolean };

/** The lead cannot hear the `exit` event while it waits. But a thread that has stopped has no idle time, or no times at all. */
function withSignOfLife(hand: Worker): NodeHand {
  const online = performance.now();
  function isGone(): boolean {
    const { idle, active } = hand.performance.eventLoopUtilization();
    return idle < 0 || (active === 0 && performance.now() - online > TO_BEGIN);
  }
  return Object.assign(hand, { isGone });
}

/** Starts the threads that will help the main one. A small scene gets none. They never keep the process alive. */
export function startHands(
  scene: Scene,
  threads = Math.min(availableParallelism(), MOST_BY_DEFAULT),
): Promise<NodeHand[]> {
  const agents = scene.crowds.reduce((sum, { count }) => sum + count, 0);
  const start = async (): Promise<NodeHand> => {
    const hand = new Worker(join(fileURLToPath(import.meta.url), '../hand.js'));
    // It loads its code while the lead lines the crowds up.
    await once(hand, 'online');
    // A hand that fails breaks up its crew, and the lead reports that.
    hand.on('error', () => undefined).unref();
    return withSignOfLife(hand);
  };
  return Promise.all(Array.from({ length: agents < WORTH_THREADS ? 0 : threads - 1 }, start));
}
