import { createScene } from '../../scene/parse.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { WORTH_THREADS } from '../../take/bake.ts';

const SAMPLES = 200;

/** As a newly drawn crowd has them, so that the code for those is warm too. */
const MINGLING = { independence: 1, companions: 0.4 };

const wave = Array.from({ length: SAMPLES }, (_, n) => [n / 5, 6 * Math.sin(n / 30), n / 120]);

/**
 * Scenes to bake and throw away once the worker is idle, since cold code answers a first stroke several times slower.
 * They are short, since a stroke waits on the line-up and the first steps, and large enough for every thread.
 */
export const rehearsals = (): Scene[] =>
  [1, 2, 3].map((seed) =>
    createScene({
      seed,
      duration: 3,
      crowds: [{ name: 'rehearsal', count: 2 * WORTH_THREADS, width: 20, main: wave, ...(seed > 1 && MINGLING) }],
    }),
  );
