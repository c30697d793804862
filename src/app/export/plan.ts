export interface Watcher {
  signal: AbortSignal;
  onProgress(share: number): void;
}

/** An export that is ready to run. */
export interface Plan {
  extension: string;
  /** About how large it will be. */
  bytes: number;
  agents: number;
  frames: number;
  caution?: string;
  /** Throws the signal's reason when it is cancelled. */
  run(watcher: Watcher): Promise<Blob>;
}
