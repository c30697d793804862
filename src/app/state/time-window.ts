import { create } from 'zustand';
import { clamp } from '../../geometry/scalar.ts';
import { useDocument } from './document.ts';
import { usePlayback } from './playback.ts';

/** A stretch of the timeline. */
export interface Stretch {
  first: number;
  frames: number;
}

interface TimeWindow {
  /** The frames of the whole timeline. */
  span: number;
  /** Undefined shows them all, however many they become. */
  zoomed?: Stretch;
}

const FEWEST_FRAMES = 20;
/** The share of the window that is left before a playhead which it has turned a page for. */
const LEAD_IN = 0.05;

export const useTimeWindow = create<TimeWindow>(() => ({ span: FEWEST_FRAMES }));

export function shownStretch({ span, zoomed } = useTimeWindow.getState()): Stretch {
  const frames = Math.min(span, zoomed?.frames ?? span);
  return { first: clamp(zoomed?.first ?? 0, 0, span - frames), frames };
}

const show = (stretch: Stretch): void =>
  useTimeWindow.setState(({ span }) => ({ zoomed: stretch.frames < 0.999 * span ? stretch : undefined }));

export const scrollTimeTo = (first: number): void => show({ ...shownStretch(), first });

/** The frame `about` keeps its place on the screen. */
export function zoomTime(factor: number, about = usePlayback.getState().frame): void {
  const { first, frames: before } = shownStretch();
  const frames = Math.max(FEWEST_FRAMES, before / factor);
  show({ first: about - clamp((about - first) / before, 0, 1) * frames, frames });
}

// The window turns a page when the playhead leaves it, but lets the user look elsewhere during playback.
usePlayback.subscribe(({ frame, playing }, before) => {
  const { first, frames } = shownStretch();
  const holds = (it: number): boolean => it >= first && it <= first + frames;
  if (frame !== before.frame && !holds(frame) && (!playing || holds(before.frame)))
    scrollTimeTo(frame - LEAD_IN * frames);
});

useDocument.subscribe(({ identity, scene }, before) => {
  if (identity !== before.identity || scene.fps !== before.scene.fps) useTimeWindow.setState({ zoomed: undefined });
});
