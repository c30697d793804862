import type { Selection } from '../take/part.ts';
import type { AxesName } from './axes.ts';

// The library's types stop here: what writers work with needs three's types, which a user may not have.

/** A format's file extension. */
export type FormatName = 'json' | 'csv' | 'glb' | 'usda' | 'usdz';

export interface ExportOptions {
  /** Metres by which reduced keys may miss; 0 keeps every frame. */
  tolerance?: number;
  /** For keyframe JSON and CSV. */
  axes?: AxesName;
  /** For glTF: one animated node an agent, and no bodies. */
  rootsOnly?: boolean;
  /** Is told the share that is done, from 0 to 1. */
  onProgress?: (share: number) => void;
}

export type ExportRequest = ExportOptions & Selection;
