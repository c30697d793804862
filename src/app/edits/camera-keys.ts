import type { Camera } from '../../scene/schema/camera.ts';
import { currentScene } from '../state/document.ts';
import { viewThrough } from '../state/orbit.ts';
import { currentFrame, seek } from '../state/playback.ts';
import { editCamera, poseAtPlayhead } from './cameras.ts';

export const keyFrames = ({ keys = [] }: Camera): number[] =>
  keys.map(({ time }) => Math.round(time * currentScene().fps));

/** Its keys are too close together to be worked on one by one. */
export function isTracked({ keys = [] }: Camera): boolean {
  return keys.length > 8 && (keys[keys.length - 1].time - keys[0].time) / (keys.length - 1) < 0.1;
}

export function setKeyAtPlayhead(original: Camera): void {
  editCamera('Set camera key', original.name, (camera) => {
    camera.keys ??= [];
    delete camera.follow;
    poseAtPlayhead(camera, original, {});
  });
}

/** A camera that loses its last key stays where it was. */
export function removeKeys(original: Camera, which: 'this' | 'all'): void {
  const { position, target, roll, focalLength } = viewThrough(original, currentFrame());
  const frames = keyFrames(original);
  const keys = original.keys?.filter((_, n) => which === 'this' && frames[n] !== currentFrame()) ?? [];
  editCamera('Remove camera keys', original.name, (camera) => {
    camera.keys = keys;
    if (keys.length > 0) return;
    Object.assign(camera, { position, target, roll, focalLength });
    delete camera.keys;
    delete camera.eased;
  });
}

export function goToKey(camera: Camera, way: 1 | -1): void {
  const frames = way > 0 ? keyFrames(camera) : keyFrames(camera).reverse();
  const next = frames.find((frame) => way * (frame - currentFrame()) > 0);
  if (next !== undefined) seek(next);
}
