/** How the timeline lays frames out. */
export interface TimeScale {
  fps: number;
  /** The frames that its width holds. */
  frames: number;
  /** Pixels a frame. */
  pixels: number;
}
