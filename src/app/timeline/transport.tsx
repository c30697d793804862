import {
  ArrowLeftToLine,
  ArrowRightToLine,
  Pause,
  Play,
  Repeat,
  SkipBack,
  SkipForward,
  StepBack,
  StepForward,
  X,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { useState } from 'react';
import type { Take } from '../../take/take.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { useBaked } from '../state/baked.ts';
import { useDocument } from '../state/document.ts';
import { complain } from '../state/notices.ts';
import { lastFrameOf, pause, seek, usePlayback } from '../state/playback.ts';
import { prefer, usePreferences } from '../state/preferences.ts';
import { useTimeWindow } from '../state/time-window.ts';
import { peopleText } from '../ui/words.ts';
import { parseFrame, timecode } from './timecode.ts';

const SPEEDS = [0.25, 0.5, 1, 2, 4];

function FrameReadout() {
  const frame = usePlayback((state) => Math.floor(state.frame));
  const last = useBaked((state) => lastFrameOf(state.baked?.take));
  const fps = useDocument((state) => state.scene.fps);
  const asTimecode = usePreferences((state) => state.timecode);
  const [typed, setTyped] = useState<string>();
  // While it has the caret the field holds still, or playback would undo the selection of its text.
  const [held, setHeld] = useState<number>();
  const first = useDocument((state) => state.scene.shot.numberFrom ?? 0);
  const show = (value: number): string => (asTimecode ? timecode(first + value, fps) : String(first + value));
  const commit = (): void => {
    setHeld(undefined);
    if (typed === undefined) return;
    const wanted = parseFrame(typed, fps);
    setTyped(undefined);
    if (wanted === undefined) complain('Type a frame such as 120, or a timecode such as 00:00:05:00.');
    else seek(wanted - first);
  };
  return (
    <div className="readout">
      <input
        aria-label="Current frame"
        className={asTimecode ? 'timecode' : undefined}
        value={typed ?? show(held ?? frame)}
        onFocus={(event) => {
          setHeld(frame);
          event.target.select();
        }}
        onPointerDown={pause}
        onChange={(event) => setTyped(event.target.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && commit()}
      />
      <button
        type="button"
        className="button flat"
        title={asTimecode ? 'Show frames' : 'Show timecode'}
        onClick={() => prefer({ timecode: !asTimecode })}
      >
        / {show(last)} {asTimecode || first !== 0 ? '' : 'frames'}
      </button>
    </div>
  );
}

const LAG_WORDS = { 'earlier take': ' · showing the take before', nobody: ' · not yet at this frame' };

/** Of a loop, those who are there at a time. */
const peopleIn = ({ tracks, recording }: Take): number =>
  recording.loop ? tracks.filter(({ first }) => first === 0).length : tracks.length;

function BakeStatus() {
  const status = useBaked((state) => state.status);
  const failure = useBaked((state) => state.failure);
  const percent = useBaked((state) => Math.round(100 * state.progress));
  const lagging = useBaked((state) => state.lagging);
  const people = useBaked(({ baked }) => (baked ? peopleIn(baked.take) : 0));
  const fps = useDocument((state) => state.scene.fps);
  const done = `${peopleText(people)} · ${fps} fps`;
  const text = {
    empty: '',
    baking: `Baking ${percent}%${lagging && percent > 0 ? LAG_WORDS[lagging] : ''}`,
    failed: 'Not baked',
    done,
  }[status];
  return (
    <span className="bake-status" data-status={status} title={failure}>
      {text}
    </span>
  );
}

export function Transport() {
  const empty = useBaked(
    (state) => state.status === 'failed' || (state.status === 'empty' && lastFrameOf(undefined) === 0),
  );
  const playing = usePlayback((state) => state.playing) && !empty;
  const zoomed = useTimeWindow((state) => !!state.zoomed);
  const loop = usePlayback((state) => state.loop);
  const speed = usePlayback((state) => state.speed);
  const hasRange = useDocument((state) => !!state.scene.shot.range);
  return (
    <div className="transport">
      <CommandButton id="toStart" icon={SkipBack} />
      <CommandButton id="stepBack" icon={StepBack} />
      <CommandButton
        id="play"
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        className="icon-button play"
        disabled={empty}
      />
      <CommandButton id="stepForward" icon={StepForward} />
      <CommandButton id="toEnd" icon={SkipForward} />
      <CommandButton id="loop" icon={Repeat} pressed={loop} />
      <select
        aria-label="Playback speed"
        value={speed}
        onChange={(event) => usePlayback.setState({ speed: +event.target.value })}
      >
        {SPEEDS.map((option) => (
          <option key={option} value={option}>
            {option}×
          </option>
        ))}
      </select>
      <FrameReadout />
      <CommandButton id="setIn" icon={ArrowLeftToLine} />
      <CommandButton id="setOut" icon={ArrowRightToLine} />
      {hasRange && <CommandButton id="clearRange" icon={X} />}
      <BakeStatus />
      <CommandButton id="timeOut" icon={ZoomOut} disabled={!zoomed} />
      <CommandButton id="timeIn" icon={ZoomIn} />
    </div>
  );
}
