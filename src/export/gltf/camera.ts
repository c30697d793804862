import { DEGREE } from '../../geometry/portable.ts';
import { shotCamera, verticalFieldOfView } from '../../take/camera.ts';
import { cameraKeys } from '../camera-keys.ts';
import type { ExportJob } from '../job.ts';
import { addCurves, addTimeline } from './curves.ts';
import type { Draft } from './draft.ts';
import { nodeName } from './names.ts';

/** Adds the shot's camera, if it has one, and gives its node. */
export function addCamera(draft: Draft, job: ExportJob): number[] {
  const camera = shotCamera(job.scene);
  if (!camera) return [];
  const { frames, position, rotation, focalLength, zoom } = cameraKeys(job, camera);
  const angleAt = (millimetres: number): number =>
    verticalFieldOfView({ ...camera, focalLength: millimetres }) * DEGREE;
  const perspective = {
    yfov: angleAt(focalLength),
    aspectRatio: camera.aspect,
    znear: 0.1,
    zfar: 10_000,
  };
  const lens = draft.add('cameras', { name: camera.name, type: 'perspective', perspective });
  const node = draft.add('nodes', {
    name: nodeName(camera.name),
    camera: lens,
    translation: position.slice(0, 3),
    rotation: rotation.slice(0, 4),
  });
  if (frames.length === 1) return [node];
  const span = { first: 0, last: frames.length - 1, count: frames.length };
  const timeline = addTimeline(draft, job.take.fps, span, () => frames);
  addCurves(draft, timeline, [{ node, path: 'translation' }], ([places]) => places.set(position));
  if (camera.keys) addCurves(draft, timeline, [{ node, path: 'rotation' }], ([turns]) => turns.set(rotation));
  if (zoom) {
    const angles = draft.store(Float32Array.from(zoom, angleAt), 1);
    draft.animateProperty(`/cameras/${lens}/perspective/yfov`, timeline.accessor, angles);
  }
  return [node];
}
