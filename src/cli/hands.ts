import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Scene } from '../scene/schema/scene.ts';
import { WORTH_THREADS } from '../take/bake.ts';

/** Past this many, the lead's own work leaves further threads idle. */
export const MOST_BY_DEFAULT = 8;

/** Starts the threads that will help the main one. A small scene gets none. They never keep the process alive. */
export function startHands(
  scene: Scene,
  threads = Math.min(availableParallelism(), MOST_BY_DEFAULT),
): Promise<Worker[]> {
  const agents = scene.crowds.reduce((sum, { count }) => sum + count, 0);
  const start = async (): Promise<Worker> => {
    const hand = new Worker(join(fileURLToPath(import.meta.url), '../hand.js'));
    // It loads its code while the lead lines the crowds up.
    await once(hand, 'online');
    // A hand that fails breaks up its crew, and the lead reports that.
    hand.on('error', () => undefined).unref();
    return hand;
  };
  return Promise.all(Array.from({ length: agents < WORTH_THREADS ? 0 : threads - 1 }, start));
}
