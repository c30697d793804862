import { create } from 'zustand';
import { clamp } from '../../geometry/scalar.ts';
import type { Take } from '../../take/take.ts';
import { useBaked } from './baked.ts';
import { currentScene } from './document.ts';

interface PlaybackState {
  /** Fractional while playing. */
  frame: number;
  playing: boolean;
  loop: boolean;
  /** 1 is real time. */
  speed: number;
}

/** Seconds. A hidden tab comes back with a huge step, which must not throw the playhead forward. */
const LONGEST_TICK = 0.25;

export const usePlayback = create<PlaybackState>(() => ({ frame: 0, playing: false, loop: true, speed: 1 }));

/** A take's last frame; for an unfinished one, the expected last. */
export function lastFrameOf(take: Take | undefined): number {
  if (!take) return 0;
  const { complete, expectedSeconds } = take.recording;
  return Math.max(take.frameCount, complete ? 1 : Math.round(expectedSeconds * take.fps)) - 1;
}

export const lastFrame = (): number => lastFrameOf(useBaked.getState().baked?.take);

/** The in and out frames, within the take. */
export function playRange(): [number, number] {
  const [from, to] = currentScene().shot.range ?? [0, Infinity];
  return from < lastFrame() ? [from, clamp(to, from, lastFrame())] : [0, lastFrame()];
}

/** The frame to draw: the playhead, or as near to it as the bake has come. */
export const frameIn = (take: Take): number => clamp(usePlayback.getState().frame, 0, take.frameCount - 1);

/** What the shot calls a frame of the take. */
export const frameNumber = (frame: number): number => frame + (currentScene().shot.numberFrom ?? 0);

export const currentFrame = (): number => Math.floor(usePlayback.getState().frame);

export const seek = (frame: number): void =>
  usePlayback.setState({ frame: clamp(Math.round(frame), 0, lastFrame()), playing: false });

export const pause = (): void => usePlayback.setState({ frame: currentFrame(), playing: false });

export const playFrom = (frame: number): void => usePlayback.setState({ frame, playing: true });

export function togglePlay(): void {
  const { playing, frame } = usePlayback.getState();
  const [from, to] = playRange();
  if (playing) pause();
  else playFrom(frame < from || frame >= to ? from : frame);
}

export function advance(seconds: number): void {
  const { baked, status } = useBaked.getState();
  if (!baked || seconds === 0) return;
  const { frame, loop, speed } = usePlayback.getState();
  const [from, to] = playRange();
  const next = Math.max(from, frame + Math.min(seconds, LONGEST_TICK) * speed * baked.take.fps);
  if (status === 'baking' && next > baked.take.frameCount - 1) return;
  if (next <= to) usePlayback.setState({ frame: next });
  else usePlayback.setState(loop ? { frame: from } : { frame: to, playing: false });
}

/** Runs the playhead whenever `playing` is set. */
export function startClock(): void {
  let request = 0;
  let previous: number | undefined;
  const tick = (now: number): void => {
    request = requestAnimationFrame(tick);
    advance((now - (previous ?? now)) / 1000);
    previous = now;
  };
  usePlayback.subscribe(({ playing }, before) => {
    if (playing === before.playing) return;
    cancelAnimationFrame(request);
    previous = undefined;
    if (playing) request = requestAnimationFrame(tick);
  });
}
