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
  heroes: number;
  skeletons: boolean;
  instancing: boolean;
  /** The playblast's width in pixels. */
  width: number;
}

/** Kept between openings of the dialog, for the next version of the shot. */
export const useSettings = create<Settings>(() => ({
  format: 'crowd',
  axes: 'gltf',
  tolerance: DEFAULT_TOLERANCE,
  rootsOnly: false,
  obstacles: false,
  heroes: 0,
  skeletons: false,
  instancing: true,
  width: 1280,
}));
