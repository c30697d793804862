import { clamp } from '../../geometry/scalar.ts';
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

/** The range keeps its times. */
export function setFrameRate(fps: number): void {
  edit('Frame rate', (scene) => {
    const converted = (frame: number): number => Math.round((frame * fps) / scene.fps);
    if (scene.shot.range) scene.shot.range = [converted(scene.shot.range[0]), converted(scene.shot.range[1])];
    scene.fps = fps;
  });
}
