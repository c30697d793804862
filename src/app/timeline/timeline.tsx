import { Fragment, useLayoutEffect, useRef, useState } from 'react';
import { crowdColor } from '../../character/colors.ts';
import { stands } from '../../scene/schema/crowd.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument, useScene } from '../state/document.ts';
import { lastFrameOf } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { shownStretch, useTimeWindow } from '../state/time-window.ts';
import { Note } from '../ui/section.tsx';
import { useSize } from '../ui/use-size.ts';
import { CrowdBar } from './crowd-bar.tsx';
import { CrowdCueRows, StagedRows } from './stage-rows.tsx';
import { TimeRuler } from './time-ruler.tsx';
import { TimeScrollBar, useTimeWheel } from './time-scroll.tsx';
import { Transport } from './transport.tsx';

/** Room past the end, into which an arrival can be dragged. */
const HEADROOM = 1.15;
const SHORTEST_SECONDS = 10;

/** The frames to lay out. They change only when they must, and never under a drag, so that nothing slips away. */
function useSpan(needed: number): number {
  const dragging = useDocument((state) => !!state.drag);
  const [span, setSpan] = useState(needed * HEADROOM);
  if (!dragging && (span < 1.03 * needed || span > 1.5 * needed)) setSpan(needed * HEADROOM);
  return span;
}

export function Timeline() {
  const scene = useScene();
  const { fps, crowds } = scene;
  const last = useBaked((state) => lastFrameOf(state.baked?.take));
  const height = usePreferences((state) => state.timelineHeight);
  const tracks = useRef<HTMLDivElement>(null);
  const area = useRef<HTMLDivElement>(null);
  const { width } = useSize(area);
  const span = useSpan(
    Math.max(
      last,
      (scene.shot.loop ?? scene.duration) === undefined ? SHORTEST_SECONDS * fps : fps,
      ...crowds.map((crowd) => (crowd.arriveAt ?? crowd.delay) * fps),
    ),
  );
  useLayoutEffect(() => useTimeWindow.setState({ span }), [span]);
  const stretch = shownStretch({ span, zoomed: useTimeWindow((state) => state.zoomed) });
  const scale = { fps, ...stretch, pixels: width / stretch.frames };
  useTimeWheel(tracks, area);
  return (
    <section className="timeline" aria-label="Timeline">
      <Transport />
      <div ref={tracks} className="tracks">
        <div className="crowd-rows" style={{ height: `${100 * height}vh` }}>
          {crowds.map((crowd) => (
            <Fragment key={crowd.name}>
              {!stands(crowd) && <CrowdBar crowd={crowd} color={crowdColor(scene, crowd)} scale={scale} />}
              <CrowdCueRows crowd={crowd} preroll={scene.preroll ?? 0} color={crowdColor(scene, crowd)} scale={scale} />
            </Fragment>
          ))}
          <StagedRows scene={scene} scale={scale} />
          {crowds.length === 0 && <Note>Each crowd gets a bar here, from when it sets off to when it arrives.</Note>}
        </div>
        <div ref={area} className="ruler-area">
          {width > 0 && <TimeRuler scale={scale} />}
          {stretch.frames < span && <TimeScrollBar scale={scale} span={span} />}
        </div>
      </div>
    </section>
  );
}
