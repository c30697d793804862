import type { Selection } from '../../take/part.ts';
import type { Baked } from '../state/baked.ts';
import { planFile } from './file-plan.ts';
import type { Settings } from './settings.ts';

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

export async function planExport(baked: Baked, settings: Settings, selection: Selection): Promise<Plan> {
  if (settings.format !== 'playblast') return planFile(baked, settings.format, settings, selection);
  return (await import('./playblast.ts')).planPlayblast(baked, settings.width, selection);
}
