import type { Rival } from '../../kernel.ts';
import type { Method } from '../../world.ts';

/** The method, with our model for those who are near or with another. */
export const anticipateBy =
  (rival?: Rival): Method =>
  ({ agents: { count }, heap, kernel }) => {
    const [due, turns, kept] = [heap.ints(count), heap.floats(count), heap.floats(count)].map((it) => it.byteOffset);
    kernel.rival = rival;
    return { each: ({ from, to, step }) => kernel.steerRound(from, to, step, due, turns, kept, rival ? 1 : 0) };
  };

export const anticipate = anticipateBy();
