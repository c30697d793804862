import { clamp } from '../../geometry/scalar.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { currentScene, edit } from '../state/document.ts';
import { lastFrame } from '../state/playback.ts';

/** An end that passes the other sends that one to the take's own end. */
export function setRangeEnd(end: 'in' | 'out', frame: number): void {
  const [from, to] = currentScene().shot.range ?? [0, lastFrame()];
  const at = clamp(Math.round(frame), 0, lastFrame());
  const range = end === 'in' ? [at, at <= to ? to : lastFrame()] : [at >= from ? from : 0, at];
  edit(`Set ${end} point`, (scene) => Object.assign(scene.shot, { range }));
}

export const clearRange = (): boolean => edit('Clear range', (scene) => delete scene.shot.range);

/** Everything keeps its times. But footage keeps its frames, and so do the cameras and the length of a shot that has some. */
export function changeFrameRate(scene: Scene, fps: number): void {
  const { shot } = scene;
  const stretch = scene.fps / fps;
  scene.fps = fps;
  if (shot.plate?.frames) {
    for (const key of scene.cameras.flatMap(({ keys = [] }) => keys)) key.time *= stretch;
    if (scene.duration !== undefined) scene.duration *= stretch;
  } else if (shot.range) {
    shot.range = [Math.round(shot.range[0] / stretch), Math.round(shot.range[1] / stretch)];
  }
}

export const setFrameRate = (fps: number): void => void edit('Frame rate', (scene) => changeFrameRate(scene, fps));
