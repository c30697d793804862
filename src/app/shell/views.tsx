import { type PointerEvent, useRef } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import { PlanView } from '../canvas/plan-view.tsx';
import { PreviewView } from '../preview/preview-view.tsx';
import { prefer, usePreferences } from '../state/preferences.ts';
import { followPointer } from '../ui/drag.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import { Messages } from './messages.tsx';
import { Recoverable } from './recoverable.tsx';

const setSplit = (share: number): void => prefer({ split: clamp(share, 0.25, 0.75) });

/** The plan beside the 3D view. */
export function Views() {
  const layout = usePreferences((state) => state.layout);
  const split = usePreferences((state) => state.split);
  const host = useRef<HTMLDivElement>(null);
  const drag = (press: PointerEvent): void =>
    followPointer(press, (event) =>
      setSplit(split + (event.clientX - press.clientX) / (host.current?.clientWidth ?? 1)),
    );
  return (
    <div
      ref={host}
      className="views"
      style={{ gridTemplateColumns: layout === 'both' ? `${split}fr 1px ${1 - split}fr` : '1fr' }}
    >
      {layout !== '3d' && (
        <Recoverable what="The plan">
          <PlanView />
        </Recoverable>
      )}
      {layout === 'both' && (
        // biome-ignore lint/a11y/useSemanticElements: a rule cannot be dragged
        <div
          className="splitter"
          role="separator"
          tabIndex={0}
          aria-label="Split between the views"
          aria-orientation="vertical"
          aria-valuenow={Math.round(100 * split)}
          onPointerDown={drag}
          onDoubleClick={() => setSplit(0.5)}
          onKeyDown={sliderKeys((steps) => setSplit(split + 0.02 * steps))}
        />
      )}
      {layout !== 'plan' && (
        <Recoverable what="The 3D view">
          <PreviewView />
        </Recoverable>
      )}
      <Messages />
    </div>
  );
}
