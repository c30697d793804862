import type { Chunk } from '../../export/job.ts';

export interface Watcher {
  signal: AbortSignal;
  onProgress(share: number): void;
}

interface Summary {
  extension: string;
  /** About how large it will be. */
  bytes: number;
  agents: number;
  frames: number;
  caution?: string;
}

/** An export that is ready to run, piece by piece or else whole. Either throws the signal's reason when it is cancelled. */
export type Plan = Summary &
  ({ mediaType: string; chunks(watcher: Watcher): AsyncIterable<Chunk> } | { run(watcher: Watcher): Promise<Blob> });
