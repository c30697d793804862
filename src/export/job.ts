import type { Character } from '../character/character.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Take, Track } from '../take/take.ts';
import type { AxesName } from './axes.ts';

/** A piece of a file. Text is written as UTF-8. An empty piece is a pause in long work, in which to stop. */
export type Chunk = string | Uint8Array<ArrayBuffer>;

export interface ExportOptions {
  /** Metres by which reduced keys may miss; 0 keeps every frame. */
  tolerance?: number;
  /** For keyframe JSON and CSV. */
  axes?: AxesName;
  /** For glTF and FBX: one animated node an agent, and no bodies. */
  rootsOnly?: boolean;
  /** For glTF: the drawn walls, buildings and columns too, as plain meshes. */
  obstacles?: boolean;
  /** For a crowd package, and USD with skeletons: so many of the most visible people get their full pose. */
  heroes?: number;
  /** For USD: walking UsdSkel characters in place of the stand-ins. */
  skeletons?: boolean;
  /** For USD with skeletons: `false` gives each person prims of its own, for tools that do not skin instances. */
  instancing?: boolean;
  /**
   * For a .usda with skeletons, which needs its clips and pictures in a folder beside it: that folder's name, and what
   * takes each of its files.
   */
  companions?: { folder: string; add(name: string, bytes: Uint8Array): void };
  /** Is told the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export interface ExportJob extends ExportOptions {
  scene: Scene;
  /** The whole take, or a part of it. */
  take: Take;
  /** The take that `take` is a part of. Footsteps and the camera look past a part's ends. */
  whole?: Take;
  /** For formats with bodies: the scene's characters that are in use, by name. */
  characters?: ReadonlyMap<string, Character>;
  /** For keyframe JSON: does the work of `trackLines` some faster way. */
  trackLines?: (batches: Track[][]) => Iterable<Chunk>;
}

export interface Writer {
  write(job: ExportJob): Iterable<Chunk>;
  /** About how many bytes `write` will give, found in a moment. */
  estimate(job: ExportJob): number;
  /** What the user should know before this export. It throws an `InputError` if `write` is sure to. */
  caution?(job: ExportJob): string | undefined;
}

/** The items in turn, with a word to `onProgress` after each. */
export function* withProgress<Item>(items: readonly Item[], onProgress?: (share: number) => void): Generator<Item> {
  for (const [i, item] of items.entries()) {
    yield item;
    onProgress?.((i + 1) / items.length);
  }
}

export const chunkBytes = (chunk: Chunk): Uint8Array<ArrayBuffer> =>
  typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
