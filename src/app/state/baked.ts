import { create } from 'zustand';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Take } from '../../take/take.ts';

export interface Baked {
  scene: Scene;
  take: Take;
}

export interface BakedState {
  /** The latest take, with the scene that it is of. While `status` is "baking", it is unfinished or out of date. */
  baked: Baked | undefined;
  /** The same, less the crowds that a solo leaves out of the views. */
  shown: Baked | undefined;
  /** What the views show while the bake has yet to reach the playhead. */
  lagging?: 'earlier take' | 'nobody';
  status: 'empty' | 'baking' | 'done' | 'failed';
  /** From 0 to 1, while baking. */
  progress: number;
  /** Why the bake failed. */
  failure?: string;
}

export const useBaked = create<BakedState>(() => ({
  baked: undefined,
  shown: undefined,
  status: 'empty',
  progress: 0,
}));

/** The whole take of the scene as it now stands, once it is baked; undefined if there is none to be had. */
export function finishedTake(): Promise<Baked | undefined> {
  return new Promise((resolve) => {
    const check = ({ status, baked }: BakedState): void => {
      if (status === 'baking') return;
      stop();
      resolve(status === 'done' ? baked : undefined);
    };
    const stop = useBaked.subscribe(check);
    check(useBaked.getState());
  });
}
