import { type CSSProperties, Fragment, type PointerEvent } from 'react';
import { LIMITS } from '../../scene/limits.ts';
import { useDocument } from '../state/document.ts';
import { inspect } from '../state/inspect.ts';
import { holds, type Selection } from '../state/selection.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { dragToEdit } from '../ui/drag.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import { scrub } from './time-ruler.tsx';
import { leftOf, type TimeScale } from './time-scale.ts';

/** A stretch of time that can be dragged. Seconds. */
export interface Span {
  /** What it is, for a screen reader; and what its bar says. */
  label: string;
  text: string;
  from: number;
  to: number;
  /** How much later the last are done. */
  tail?: number;
  /** One whose start follows from something else has only its end to drag. */
  isPinned?: boolean;
  change(from: number, to: number): void;
}

const SHORTEST = 0.1;

interface SpanRowProps {
  name: string;
  color: string;
  /** What a press on it selects. */
  thing: Selection;
  spans: Span[];
  scale: TimeScale;
}

export function SpanRow({ name, color, thing, spans, scale }: SpanRowProps) {
  const selected = useDocument((state) => holds(state.selected, thing));
  const perSecond = scale.fps * scale.pixels;
  const onFrame = (seconds: number): number => rounded(Math.round(seconds * scale.fps) / scale.fps);
  const slider = (label: string, seconds: number, move: (by: number) => void) => ({
    role: 'slider',
    tabIndex: 0,
    title: `${label}: ${seconds.toFixed(1)} s`,
    'aria-label': label,
    'aria-valuenow': seconds,
    'aria-valuemax': LIMITS.seconds,
    'aria-valuetext': `${seconds.toFixed(2)} s`,
    onKeyDown: sliderKeys((steps) => move(steps / scale.fps)),
    onPointerDown(press: PointerEvent) {
      press.stopPropagation();
      inspect(thing);
      dragToEdit(press, (event) => move((event.clientX - press.clientX) / perSecond));
    },
  });
  return (
    <div className="crowd-row" data-selected={selected} style={{ '--crowd': color } as CSSProperties}>
      <button type="button" className="row-name" title={name} onClick={() => inspect(thing)}>
        <i className="swatch" />
        <span>{name}</span>
      </button>
      <div className="lane" onPointerDown={(press) => scrub(press, scale)}>
        {[...spans.entries()].map(([nth, { label, text, from, to, tail = 0, isPinned, change }]) => {
          const earliest = Math.min(0, from);
          const moveWhole = (by: number): void => {
            const start = Math.max(earliest, onFrame(from + by));
            change(start, rounded(start + to - from));
          };
          const moveStart = (by: number): void =>
            change(Math.max(earliest, Math.min(onFrame(from + by), to - SHORTEST)), to);
          const moveEnd = (by: number): void => change(from, Math.max(from + SHORTEST, onFrame(to + by)));
          return (
            <Fragment key={nth}>
              <div className="tail" style={{ left: leftOf(scale, to * scale.fps), width: tail * perSecond }} />
              <div
                className="bar"
                style={{
                  left: leftOf(scale, from * scale.fps),
                  width: (Math.min(to, LIMITS.seconds) - from) * perSecond,
                }}
              >
                <div className="bar-body" {...(isPinned ? {} : slider(`Move ${label} in time`, from, moveWhole))}>
                  <span>{text}</span>
                </div>
                {!isPinned && <div className="grip start" {...slider(`${label} begins`, from, moveStart)} />}
                <div className="grip end" {...slider(`${label} ends`, to, moveEnd)} />
              </div>
            </Fragment>
          );
        })}
      </div>
    </div>
  );
}
