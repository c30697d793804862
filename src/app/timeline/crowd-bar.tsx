import { Lock, Pin, Repeat, TriangleAlert } from 'lucide-react';
import type { CSSProperties, PointerEvent } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import { SHORTEST_WALK, setArrival } from '../edits/crowds.ts';
import { useBaked } from '../state/baked.ts';
import { editCrowd, useDocument } from '../state/document.ts';
import { inspect, inspectToo } from '../state/inspect.ts';
import { wholeCrowd } from '../state/selection.ts';
import { rounded } from '../strokes/line-geometry.ts';
import { dragToEdit } from '../ui/drag.ts';
import { reveal } from '../ui/reveal.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import { withPersonNames } from '../ui/words.ts';
import { useArrivals } from './arrivals.ts';
import { scrub } from './time-ruler.tsx';
import { leftOf, type TimeScale } from './time-scale.ts';

/** A crowd's row: the bar runs from when it sets off to its mean arrival, and a thin tail on to its last. */
export function CrowdBar({ crowd, color, scale }: { crowd: Crowd; color: string; scale: TimeScale }) {
  const { name, delay, arriveAt, locked } = crowd;
  const selected = useDocument((state) => state.selected.some((it) => 'crowd' in it && it.crowd === name));
  const trouble = useBaked(
    ({ baked }) => baked?.take.warnings.filter((it) => it.crowd === name).map(withPersonNames)[0],
  );
  const loop = useBaked(({ baked }) => {
    const { seconds, rounds = [] } = baked?.take.recording.loop ?? {};
    return rounds.some((round) => baked?.scene.crowds[round.crowd]?.name === name) ? seconds : undefined;
  });
  const arrivals = useArrivals(crowd);
  const end = arriveAt ?? arrivals.mean;
  const perSecond = scale.fps * scale.pixels;
  const onFrame = (seconds: number): number => rounded(Math.round(seconds * scale.fps) / scale.fps);

  const choose = ({ shiftKey }: { shiftKey: boolean }): void => (shiftKey ? inspectToo : inspect)(wholeCrowd(name));
  const moveEnd = (by: number): void => setArrival(name, Math.min(LIMITS.seconds, onFrame(end + by)));
  const moveStart = (by: number): void => {
    const times = { delay: onFrame(clamp(delay + by, 0, Math.max(0, end - SHORTEST_WALK))), arriveAt: onFrame(end) };
    editCrowd('Start time', name, (draft) => Object.assign(draft, times));
  };
  const moveWhole = (by: number): void => {
    editCrowd('Move in time', name, (draft) => {
      draft.delay = onFrame(Math.max(0, delay + by));
      if (arriveAt !== undefined) draft.arriveAt = rounded(arriveAt + draft.delay - delay);
    });
  };
  const slider = (label: string, seconds: number, move: (by: number) => void) => ({
    role: 'slider',
    tabIndex: locked ? -1 : 0,
    title: `${label}: ${seconds.toFixed(1)} s`,
    'aria-label': label,
    'aria-valuenow': seconds,
    'aria-valuemax': LIMITS.seconds,
    'aria-valuetext': `${seconds.toFixed(2)} s`,
    'aria-disabled': !!locked,
    onKeyDown: sliderKeys((steps) => move(steps / scale.fps)),
    onPointerDown(press: PointerEvent) {
      press.stopPropagation();
      choose(press);
      if (!locked) dragToEdit(press, (event) => move((event.clientX - press.clientX) / perSecond));
    },
  });

  const Mark = locked ? Lock : trouble ? TriangleAlert : arriveAt !== undefined && Pin;
  return (
    <div
      ref={selected ? reveal : undefined}
      className="crowd-row"
      data-selected={selected}
      data-hidden={crowd.hidden}
      style={{ '--crowd': color } as CSSProperties}
    >
      <button type="button" className="row-name" title={name} onClick={choose}>
        <i className="swatch" />
        <span>{name}</span>
      </button>
      <div className="lane" onPointerDown={(press) => scrub(press, scale)}>
        {loop !== undefined ? (
          <div className="bar" data-trouble={!!trouble} style={{ left: leftOf(scale, 0), width: loop * perSecond }}>
            <div className="bar-body" title={trouble}>
              <span>
                <Repeat size={11} aria-hidden /> loops
              </span>
            </div>
          </div>
        ) : (
          <>
            <div
              className="tail"
              style={{ left: leftOf(scale, end * scale.fps), width: Math.max(0, arrivals.last - end) * perSecond }}
            />
            <div
              className="bar"
              data-trouble={!!trouble}
              style={{ left: leftOf(scale, delay * scale.fps), width: (end - delay) * perSecond }}
            >
              <div className="bar-body" {...slider(`Move ${name} in time`, delay, moveWhole)}>
                <span>{delay.toFixed(1)} s</span>
                <span title={trouble}>
                  {Mark && <Mark size={11} aria-hidden />} {end.toFixed(1)} s
                </span>
              </div>
              <div className="grip start" {...slider(`${name} sets off`, delay, moveStart)} />
              <div className="grip end" {...slider(`${name} arrives`, end, moveEnd)} />
            </div>
          </>
        )}
      </div>
    </div>
  );
}
