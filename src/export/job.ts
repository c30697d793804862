import type { Scene } from '../scene/schema/scene.ts';
import type { Take } from '../take/take.ts';
import type { AxesName } from './axes.ts';

/** A piece of a file. Text is written as UTF-8. */
export type Chunk = string | Uint8Array<ArrayBuffer>;

export interface ExportOptions {
  /** Metres by which reduced keys may miss; 0 keeps every frame. */
  tolerance?: number;
  /** For keyframe JSON and CSV. */
  axes?: AxesName;
  /** Is told the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface ExportJob extends ExportOptions {
  scene: Scene;
  /** The whole take, or a part of it. */
  take: Take;
}

/** The items in turn, with a word to `onProgress` after each. */
export function* withProgress<Item>(items: readonly Item[], onProgress?: (share: number) => void): Generator<Item> {
  for (const [i, item] of items.entries()) {
    yield item;
    onProgress?.((i + 1) / items.length);
  }
}
