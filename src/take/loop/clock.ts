import type { Scene } from '../../scene/schema/scene.ts';
import type { Take, Track } from '../take.ts';

/** Frames in a scene's loop; undefined if it has none. */
export const loopFrames = ({ shot, fps }: Scene): number | undefined =>
  shot.loop === undefined ? undefined : Math.max(1, Math.round(shot.loop * fps));

/** A loop lasts a whole number of frames. */
export function loopSeconds(scene: Scene): number | undefined {
  const frames = loopFrames(scene);
  return frames && frames / scene.fps;
}

/** Whether a take's last frame leads into its first, which is not so of a part of a loop. */
export const loops = ({ recording: { loop }, frameCount, fps }: Take): boolean =>
  !!loop && frameCount === Math.round(loop.seconds * fps);

/** For a clip that is played by time: in a loop it runs on to the frame after the last, which is the first again. */
export const withClosingFrame = (take: Take, track: Track): Track =>
  loops(take) && track.last === take.frameCount - 1 ? { ...track, last: take.frameCount } : track;
