import type { Camera } from '../scene/schema/camera.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { cameraAt, shotCamera } from '../take/camera.ts';
import { rotationOf } from '../take/orientation.ts';
import type { ExportJob } from './job.ts';

export interface CameraKeys {
  frames: number[];
  /** x, y and z of each key in turn. */
  position: number[];
  /** A quaternion's x, y, z and w for each key. Unturned, a camera looks along -Z. */
  rotation: number[];
  /** Millimetres at the first key; and at each, if it changes. */
  focalLength: number;
  zoom?: number[];
}

/** A key for each frame of a camera that has keys or follows a crowd; and else just one. */
export function cameraKeys({ take, whole = take }: ExportJob, camera: Camera): CameraKeys {
  const moves = camera.follow !== undefined || (camera.keys?.length ?? 0) > 1;
  const frames = Array.from({ length: moves ? take.frameCount : 1 }, (_, frame) => frame);
  const poses = frames.map((frame) => ({
    ...camera,
    ...cameraAt(whole, camera, frame + take.startFrame - whole.startFrame),
  }));
  // One that follows moves but does not turn.
  const turns = poses.map((pose) => rotationOf(camera.keys ? pose : poses[0]));
  // A reader that blends them part by part must not be sent the long way round.
  for (const [key, turn] of turns.entries())
    if (key > 0 && turn.dot(turns[key - 1]) < 0) turn.set(-turn.x, -turn.y, -turn.z, -turn.w);
  const { focalLength } = poses[0];
  return {
    frames,
    position: poses.flatMap(({ position }) => position),
    rotation: turns.flatMap((turn) => turn.toArray()),
    focalLength,
    ...(poses.some((pose) => pose.focalLength !== focalLength) && { zoom: poses.map((pose) => pose.focalLength) }),
  };
}

/** A name that leads nowhere, as a scene edited by hand may have. */
export function cameraCaution(scene: Scene): string | undefined {
  const camera = shotCamera(scene);
  if (!camera && scene.shot.camera !== undefined) {
    return `shot.camera names ${JSON.stringify(scene.shot.camera)}, which is not in cameras, so the shot has no camera`;
  }
  if (camera?.follow === undefined || camera.keys || scene.crowds.some(({ name }) => name === camera.follow))
    return undefined;
  return `the camera follows ${JSON.stringify(camera.follow)}, which is not in crowds, so it stands still`;
}
