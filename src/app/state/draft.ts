import { create } from 'zustand';
import type { Bounds, Line } from '../strokes/line-geometry.ts';

export type Ink = 'route' | 'edge' | 'area' | 'wall' | 'erase';

export interface Draft {
  points: Line;
  ink: Ink;
  closed?: boolean;
  /** Drawn with straight pieces and marked corners, not as a pen line. */
  ruled?: boolean;
  /** A measure to show at its end. */
  caption?: string;
}

/** The line under the pen, which is not yet in the scene. */
export const useDraft = create<{ draft?: Draft }>(() => ({}));

/** The box that is being dragged round things to select them, in a view's pixels. */
export const useMarquee = create<{ marquee?: { view: 'plan' | '3d'; box: Bounds } }>(() => ({}));

export const showDraft = (draft: Draft | undefined): void => useDraft.setState({ draft });

export const metres = (value: number): string => `${value.toFixed(1)} m`;
