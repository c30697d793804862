import { Matrix4, Quaternion, Vector3 } from 'three';
import { DEGREE } from '../../geometry/portable.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { cameraAt, shotCamera, verticalFieldOfView } from '../../take/camera.ts';
import type { ExportJob } from '../job.ts';
import { addCurves, addTimeline } from './curves.ts';
import type { Draft } from './draft.ts';
import { nodeName } from './names.ts';

/** Adds the shot's camera, if it has one, and gives its node. One that follows a crowd moves but does not turn. */
export function addCamera(draft: Draft, { scene, take, whole = take }: ExportJob): number[] {
  const camera = shotCamera(scene);
  if (!camera) return [];
  const poseAt = (frame: number) => cameraAt(whole, camera, frame + take.startFrame - whole.startFrame);
  const { position, target } = poseAt(0);
  const aim = new Matrix4().lookAt(new Vector3(...position), new Vector3(...target), new Vector3(0, 1, 0));
  const perspective = {
    yfov: verticalFieldOfView(camera) * DEGREE,
    aspectRatio: camera.aspect,
    znear: 0.1,
    zfar: 10_000,
  };
  const node = draft.add('nodes', {
    name: nodeName(camera.name),
    camera: draft.add('cameras', { name: camera.name, type: 'perspective', perspective }),
    translation: position,
    rotation: new Quaternion().setFromRotationMatrix(aim).normalize().toArray(),
  });
  if (camera.follow === undefined) return [node];
  const frames = Array.from({ length: take.frameCount }, (_, frame) => frame);
  const timeline = addTimeline(
    draft,
    take.fps,
    { first: 0, last: frames.length - 1, count: frames.length },
    () => frames,
  );
  addCurves(draft, timeline, [{ node, path: 'translation' }], ([places]) => {
    for (const frame of frames) places.set(poseAt(frame).position, 3 * frame);
  });
  return [node];
}

/** A name that leads nowhere, as a scene edited by hand may have. */
export function cameraCaution(scene: Scene): string | undefined {
  const camera = shotCamera(scene);
  if (!camera && scene.shot.camera !== undefined) {
    return `shot.camera names ${JSON.stringify(scene.shot.camera)}, which is not in cameras, so this .glb has no camera`;
  }
  if (camera?.follow === undefined || scene.crowds.some(({ name }) => name === camera.follow)) return undefined;
  return `the camera follows ${JSON.stringify(camera.follow)}, which is not in crowds, so it stands still`;
}
