import { PerspectiveCamera, Vector3 } from 'three';
import { cameraAt, verticalFieldOfView } from '../src/take/camera.ts';
import { rotationOf } from '../src/take/orientation.ts';

/** Where a point lands in a picture of `size` pixels, from its top left corner, through a scene's camera at a frame. */
export function seenThrough(camera, fps, frame, point, [width, height]) {
  const posed = { ...camera, ...cameraAt({ fps }, camera, frame) };
  const eye = new PerspectiveCamera(verticalFieldOfView(posed), posed.aspect);
  eye.position.fromArray(posed.position);
  eye.quaternion.copy(rotationOf(posed));
  eye.updateMatrixWorld();
  const { x, y } = new Vector3().fromArray(point).project(eye);
  return [((1 + x) * width) / 2, ((1 - y) * height) / 2];
}
