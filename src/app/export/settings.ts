import { create } from 'zustand';
import type { AxesName } from '../../export/axes.ts';
import type { FormatName } from '../../export/formats.ts';
import { DEFAULT_TOLERANCE } from '../../take/keys.ts';

export interface Settings {
  format: FormatName | 'playblast';
  axes: AxesName;
  /** Metres. */
  tolerance: number;
  rootsOnly: boolean;
  obstacles: boolean;
  /** The playblast's width in pixels. */
  width: number;
}

/** Kept between openings of the dialog, for the next version of the shot. */
export const useSettings = create<Settings>(() => ({
  format: 'glb',
  axes: 'gltf',
  tolerance: DEFAULT_TOLERANCE,
  rootsOnly: false,
  obstacles: false,
  width: 1280,
}));
