import type { PointerEvent } from 'react';
import { clamp } from '../../geometry/scalar.ts';
import type { Collision } from '../../take/take.ts';
import { isTracked, keyFrames } from '../edits/camera-keys.ts';
import { setRangeEnd } from '../edits/range.ts';
import { useBaked } from '../state/baked.ts';
import { useDocument } from '../state/document.ts';
import { currentFrame, frameNumber, lastFrameOf, seek, usePlayback } from '../state/playback.ts';
import { usePreferences } from '../state/preferences.ts';
import { cameraNamed } from '../things/cameras.ts';
import { dragToEdit, followPointer } from '../ui/drag.ts';
import { roundStep } from '../ui/round-step.ts';
import { sliderKeys } from '../ui/slider-keys.ts';
import { leftOf, type TimeScale } from './time-scale.ts';
import { timecode } from './timecode.ts';

const LABEL_PIXELS = 64;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];

export function scrub(press: PointerEvent, { first, frames, pixels }: TimeScale): void {
  const { left } = press.currentTarget.getBoundingClientRect();
  const follow = ({ clientX }: { clientX: number }): void =>
    seek(clamp(first + (clientX - left) / pixels, Math.ceil(first), Math.floor(first + frames)));
  if (press.button === 0) follow(press);
  followPointer(press, follow);
}

function Ticks({ scale }: { scale: TimeScale }) {
  const { fps, frames, pixels } = scale;
  const numberFrom = useDocument((state) => state.scene.shot.numberFrom ?? 0);
  const first = numberFrom + scale.first;
  const asTimecode = usePreferences((state) => state.timecode);
  const least = LABEL_PIXELS / pixels;
  const clockStep = CLOCK_STEPS.map((seconds) => seconds * Math.round(fps)).find((step) => step >= least);
  const step = (asTimecode && least > fps / 2 && clockStep) || roundStep(Math.max(1, least));
  return Array.from({ length: Math.ceil(frames / step) + 1 }, (_, i) => (Math.floor(first / step) + i) * step)
    .filter((frame) => frame >= numberFrom)
    .map((frame) => (
      <span key={frame} className="tick" style={{ left: leftOf(scale, frame - numberFrom) }}>
        {asTimecode ? timecode(frame, fps).replace(/^00:/, '') : frame}
      </span>
    ));
}

/** One mark for each pixel that holds a collision. */
function CollisionMarks({ collisions, scale }: { collisions: readonly Collision[]; scale: TimeScale }) {
  const columns = new Set(collisions.map(({ frame }) => Math.round(leftOf(scale, frame))));
  return (
    <svg className="collision-marks" role="img" aria-label={`${collisions.length} collisions`}>
      <path d={[...columns].map((x) => `M${x + 0.5} 0v6`).join('')} />
    </svg>
  );
}

/** The keys of the selected camera, or else of the shot's. */
function CameraKeyMarks({ scale }: { scale: TimeScale }) {
  const camera = useDocument(({ scene, selection }) =>
    cameraNamed(scene, selection?.kind === 'camera' ? selection.name : scene.shot.camera),
  );
  if (!camera?.keys || isTracked(camera)) return null;
  return (
    <svg className="camera-keys" role="img" aria-label={`The keys of ${camera.name}`}>
      <path
        d={keyFrames(camera)
          .map((frame) => `M${leftOf(scale, frame)} 0l4 4-4 4-4-4z`)
          .join('')}
      />
    </svg>
  );
}

function RangeGrip({ end, range, scale }: { end: 'in' | 'out'; range: [number, number]; scale: TimeScale }) {
  const frame = range[end === 'in' ? 0 : 1];
  const moveBy = (frames: number): void =>
    setRangeEnd(end, end === 'in' ? clamp(frame + frames, 0, range[1]) : Math.max(frame + frames, range[0]));
  return (
    <div
      className={`range-grip ${end}`}
      role="slider"
      tabIndex={0}
      aria-label={end === 'in' ? 'In point' : 'Out point'}
      aria-valuenow={frameNumber(frame)}
      aria-valuemax={frameNumber(Math.max(frame, range[1]))}
      style={{ left: leftOf(scale, frame) }}
      onKeyDown={sliderKeys(moveBy)}
      onPointerDown={(press) => dragToEdit(press, (event) => moveBy((event.clientX - press.clientX) / scale.pixels))}
    />
  );
}

function Scrubber({ scale, last }: { scale: TimeScale; last: number }) {
  const frame = usePlayback((state) => Math.floor(state.frame));
  return (
    <>
      <div
        className="scrubber"
        role="slider"
        tabIndex={0}
        aria-label="Playhead"
        aria-valuemin={frameNumber(0)}
        aria-valuemax={frameNumber(last)}
        aria-valuenow={frameNumber(frame)}
        onKeyDown={sliderKeys((steps) => seek(currentFrame() + steps))}
        onPointerDown={(press) => scrub(press, scale)}
      />
      <div className="playhead" style={{ transform: `translateX(${leftOf(scale, frame)}px)` }} />
    </>
  );
}

/** The ruler, and all that reaches down from it over the crowds' bars. */
export function TimeRuler({ scale }: { scale: TimeScale }) {
  const take = useBaked((state) => state.baked?.take);
  const range = useDocument((state) => state.scene.shot.range);
  const upTo = (frame: number): number => Math.max(0, leftOf(scale, frame));
  const last = lastFrameOf(take);
  const shown: [number, number] | undefined =
    range && range[0] < last ? [range[0], Math.min(range[1], last)] : undefined;
  return (
    <>
      <div className="ticks" aria-hidden>
        <Ticks scale={scale} />
        <div className="baked-stretch" style={{ width: upTo(take ? take.frameCount - 1 : 0) }} />
      </div>
      {!!take?.collisions.length && <CollisionMarks collisions={take.collisions} scale={scale} />}
      <CameraKeyMarks scale={scale} />
      {shown && <div className="out-of-range before" style={{ width: upTo(shown[0]) }} />}
      <div className="out-of-range" style={{ left: upTo(shown?.[1] ?? last), right: 'calc(-1 * var(--margin))' }} />
      <Scrubber scale={scale} last={last} />
      {shown && <RangeGrip end="in" range={shown} scale={scale} />}
      {shown && <RangeGrip end="out" range={shown} scale={scale} />}
    </>
  );
}
