import { Matrix4, Quaternion, Vector3 } from 'three';
import type { Camera } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { cameraAt, shotCamera } from '../take/camera.ts';
import type { ExportJob } from './job.ts';

export interface CameraKeys {
  frames: number[];
  /** x, y and z of each key in turn. */
  position: number[];
  /** A quaternion's x, y, z and w for each key. Unturned, a camera looks along -Z. */
  rotation: number[];
}

const UP = new Vector3(0, 1, 0);

/** A key for each frame of a camera that follows a crowd, which moves but does not turn; and else just one. */
export function cameraKeys({ take, whole = take }: ExportJob, camera: Camera): CameraKeys {
  const frames = Array.from({ length: camera.follow === undefined ? 1 : take.frameCount }, (_, frame) => frame);
  const poses = frames.map((frame) => cameraAt(whole, camera, frame + take.startFrame - whole.startFrame));
  const aim = new Matrix4().lookAt(new Vector3(...poses[0].position), new Vector3(...poses[0].target), UP);
  const rotation = new Quaternion().setFromRotationMatrix(aim).normalize().toArray();
  return { frames, position: poses.flatMap(({ position }) => position), rotation: frames.flatMap(() => rotation) };
}

/** A name that leads nowhere, as a scene edited by hand may have. */
export function cameraCaution(scene: Scene): string | undefined {
  const camera = shotCamera(scene);
  if (!camera && scene.shot.camera !== undefined) {
    return `shot.camera names ${JSON.stringify(scene.shot.camera)}, which is not in cameras, so the shot has no camera`;
  }
  if (camera?.follow === undefined || scene.crowds.some(({ name }) => name === camera.follow)) return undefined;
  return `the camera follows ${JSON.stringify(camera.follow)}, which is not in crowds, so it stands still`;
}
