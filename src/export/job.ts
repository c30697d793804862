import type { Character } from '../character/character.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Take, Track } from '../take/take.ts';
import type { ExportOptions } from './request.ts';

/** A piece of a file. Text is written as UTF-8. An empty piece is a pause in long work, in which to stop. */
export type Chunk = string | Uint8Array<ArrayBuffer>;

export interface ExportJob extends ExportOptions {
  scene: Scene;
  /** The whole take, or a part of it. */
  take: Take;
  /** The take that `take` is a part of. Footsteps and the camera look past a part's ends. */
  whole?: Take;
  /** For glTF: the scene's characters that are in use, by name. */
  characters?: ReadonlyMap<string, Character>;
  /** For keyframe JSON: does the work of `trackLines` some faster way. */
  trackLines?: (batches: Track[][]) => Iterable<Chunk>;
}

/** The items in turn, with a word to `onProgress` after each. */
export function* withProgress<Item>(items: readonly Item[], onProgress?: (share: number) => void): Generator<Item> {
  for (const [i, item] of items.entries()) {
    yield item;
    onProgress?.((i + 1) / items.length);
  }
}

/** Tells `onProgress` of one of a job's two passes. */
export const half =
  (onProgress: ExportOptions['onProgress'], pass: 0 | 1) =>
  (share: number): void =>
    onProgress?.((pass + share) / 2);

export const chunkBytes = (chunk: Chunk): Uint8Array<ArrayBuffer> =>
  typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
