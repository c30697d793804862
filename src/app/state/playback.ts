import { create } from 'zustand';
import { clamp } from '../../geometry/scalar.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { loops } from '../../take/loop/clock.ts';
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

/** Seconds in which to set a camera's keys, where nothing else gives the shot a length. */
const KEYING_ROOM = 10;

export const usePlayback = create<PlaybackState>(() => ({ frame: 0, playing: false, loop: true, speed: 1 }));

/** With nobody in it yet, a shot is as long as its footage or its camera's move. */
function lastFrameOfShot(scene: Scene): number {
  const { plate } = scene.shot;
  const ofPlate = plate?.frames ? (plate.start ?? 0) + plate.frames[1] - plate.frames[0] : 0;
  const ofKeys = scene.cameras.map(({ keys = [] }) => Math.round((keys.at(-1)?.time ?? 0) * scene.fps));
  const room = scene.cameras.some(({ keys }) => keys) ? KEYING_ROOM * scene.fps : 0;
  const seconds = scene.shot.loop ?? scene.duration;
  if (seconds !== undefined) return Math.max(0, Math.round(seconds * scene.fps) - 1);
  return Math.max(ofPlate, Math.round(room), ...ofKeys);
}

/** A take's last frame; for an unfinished one, the expected last. */
export function lastFrameOf(take: Take | undefined): number {
  if (!take) return lastFrameOfShot(currentScene());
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
export const frameIn = (take: Take): number =>
  clamp(usePlayback.getState().frame, 0, take.frameCount - (loops(take) ? 1e-6 : 1));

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
  if ((!baked && status !== 'empty') || seconds === 0 || lastFrame() === 0) return;
  const { frame, loop, speed } = usePlayback.getState();
  const [from, to] = playRange();
  const next = Math.max(from, frame + Math.min(seconds, LONGEST_TICK) * speed * (baked?.take ?? currentScene()).fps);
  if (baked && status === 'baking' && next > baked.take.frameCount - 1) return;
  const isSeamless = loop && !!baked && loops(baked.take) && to - from === baked.take.frameCount - 1;
  if (isSeamless) usePlayback.setState({ frame: next % (to + 1) });
  else if (next <= to) usePlayback.setState({ frame: next });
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
