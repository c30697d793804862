import type { PointerEvent } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import { DEFAULTS, prefer, usePreferences } from '../state/preferences.ts';
import { followPointer } from './drag.ts';
import { sliderKeys } from './slider-keys.ts';

/** For each share: its bounds, the axis that it is dragged along, and whether it grows that way or against it. */
const SHARES = {
  split: { label: 'Split between the views', least: 0.25, most: 0.75, axis: 'clientX', sign: 1 },
  outlinerHeight: { label: 'Height of the outliner', least: 0.1, most: 0.55, axis: 'clientY', sign: 1 },
  timelineHeight: { label: 'Height of the timeline', least: 0.08, most: 0.5, axis: 'clientY', sign: -1 },
} as const;

/** The line between two parts of the page, which is dragged to share out the room. A double click resets it. */
export function Splitter({ of }: { of: keyof typeof SHARES }) {
  const share = usePreferences((state) => state[of]);
  const { label, least, most, axis, sign } = SHARES[of];
  const upright = axis === 'clientX';
  const set = (to: number): void => prefer({ [of]: clamp(to, least, most) });
  const drag = (press: PointerEvent): void => {
    const whole = upright ? (press.currentTarget.parentElement as HTMLElement).clientWidth : innerHeight;
    followPointer(press, (event) => set(share + (sign * (event[axis] - press[axis])) / whole));
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: a rule cannot be dragged
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={upright ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={drag}
      onDoubleClick={() => set(DEFAULTS[of])}
      onKeyDown={sliderKeys((steps) => set(share + 0.02 * steps * (upright ? 1 : -sign)))}
    />
  );
}
