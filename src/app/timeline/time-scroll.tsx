import { type RefObject, useEffect } from 'react';
import { wheelPixels, wheelZoom } from '../input/wheel.ts';
import { scrollTimeTo, shownStretch, zoomTime } from '../state/time-window.ts';
import { followPointer } from '../ui/drag.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import type { TimeScale } from './time-scale.ts';

/** The share of the window that an arrow key scrolls. */
const KEY_STEP = 0.1;
const LEAST_THUMB_PIXELS = 24;

/** The wheel zooms, except over crowds' rows that have to scroll. A sideways turn moves along. */
export function useTimeWheel(tracks: RefObject<HTMLElement | null>, ruler: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const listening = new AbortController();
    const turn = (event: WheelEvent): void => {
      const rows = (event.target as Element).closest('.crowd-rows');
      const { left, width } = (ruler.current as HTMLElement).getBoundingClientRect();
      const { first, frames } = shownStretch();
      const [across, down] = wheelPixels(event);
      if (event.shiftKey || Math.abs(across) > Math.abs(down))
        scrollTimeTo(first + ((across || down) / width) * frames);
      else if (rows && rows.scrollHeight > rows.clientHeight && !event.ctrlKey) return;
      else zoomTime(wheelZoom(event), first + (Math.max(0, event.clientX - left) / width) * frames);
      event.preventDefault();
    };
    tracks.current?.addEventListener('wheel', turn, { signal: listening.signal, passive: false });
    return () => listening.abort();
  }, [tracks, ruler]);
}

/** The shown stretch's place in the whole, to be dragged along. */
export function TimeScrollBar({ scale: { first, frames, pixels }, span }: { scale: TimeScale; span: number }) {
  const width = Math.max(LEAST_THUMB_PIXELS, (frames * pixels * frames) / span);
  const perFrame = (frames * pixels - width) / (span - frames);
  return (
    <div
      className="time-scroll"
      role="slider"
      tabIndex={0}
      aria-label="First frame shown"
      aria-valuenow={Math.round(first)}
      aria-valuemax={Math.round(span - frames)}
      style={{ left: first * perFrame, width }}
      onKeyDown={sliderKeys((steps) => scrollTimeTo(first + steps * KEY_STEP * frames))}
      onPointerDown={(press) =>
        followPointer(press, ({ clientX }) => scrollTimeTo(first + (clientX - press.clientX) / perFrame))
      }
    />
  );
}
