import { setFlagsFromString } from 'node:v8';
import type { Scene } from '../scene/schema/scene.ts';
import { sharedMemory } from '../sim/state/memory.ts';
import { bakeWith } from '../take/bake.ts';
import type { Take } from '../take/take.ts';
import type { Hand } from '../take/threads.ts';
import { clearProgress, showProgress } from './terminal.ts';

/** V8 allocates every fraction that it passes to a function, unless it inlines the call, and a step makes many small ones. */
const INLINE_MORE = '--max-inlined-bytecode-size=1000 --max-inlined-bytecode-size-cumulative=4000';

/** Bakes, with progress on a terminal. With hands, the samples are in memory that they can read. */
export function runBake(scene: Scene, hands: readonly Hand[]): Take {
  setFlagsFromString(INLINE_MORE);
  const memory = hands.length > 0 ? sharedMemory([]) : undefined;
  const take = bakeWith(scene, { hands, memory }, (share) => showProgress('Baking', share));
  clearProgress();
  return take;
}
