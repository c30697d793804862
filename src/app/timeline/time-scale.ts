import type { Stretch } from '../state/time-window.ts';

/** How the timeline lays out the frames that its width holds. */
export interface TimeScale extends Stretch {
  fps: number;
  /** Pixels a frame. */
  pixels: number;
}

/** Pixels from the left end of the ruler. */
export const leftOf = ({ first, pixels }: TimeScale, frame: number): number => (frame - first) * pixels;
