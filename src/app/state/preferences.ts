import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import { forgivingStorage } from './web-storage.ts';

export const DEFAULTS = {
  layout: 'both' as 'plan' | 'both' | '3d',
  /** The plan's share of the views' width. */
  split: 0.5,
  /** Shares of the window's height. */
  outlinerHeight: 0.14,
  timelineHeight: 0.125,
  /** The panels' sections that the user has folded or unfolded, by title. */
  folds: {} as Record<string, boolean>,
  targetPaths: false,
  density: false,
  routeFields: true,
  lookAheadGrid: false,
  strokesIn3d: true,
  timecode: false,
  /** Whether the tour has been taken or turned down. */
  toured: false,
  /** What a new crowd is given. */
  count: 40,
  pressureWidth: false,
  /** What the stage tools make: people a square metre, rows and whether they are sat in, an action, and a sort of mover. */
  standingDensity: 1.2,
  rowCount: 1,
  seated: true,
  action: 'cheer',
  moverSort: 'Car',
  /** Metres along a stroke that the bend tool carries with it, either way. */
  falloff: 8,
};

export type Preferences = typeof DEFAULTS;

/** How the user likes the editor: kept in the browser, and no part of any scene. */
export const usePreferences = create<Preferences>()(
  persist(() => DEFAULTS, {
    name: 'crowdsketch-preferences',
    version: 1,
    storage: createJSONStorage(() => forgivingStorage('localStorage')),
  }),
);

export const prefer = (change: Partial<Preferences>): void => void usePreferences.setState(change);
