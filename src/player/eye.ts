import { type Camera, Frustum, Matrix4, type Object3D, Sphere, Vector3 } from 'three';
import type { Detail } from '../character/body.ts';
import type { Placement } from '../take/sample.ts';

/** Shares of the view's height from which a figure gets the middling mesh, and the whole mesh. */
export const MIDDLING = 0.025;
const WHOLE = 0.09;

export const detailAt = (size: number): Detail => (size >= WHOLE ? 0 : size >= MIDDLING ? 1 : 2);

/** A camera, as seen from the space in which the agents are placed. */
export class Eye {
  readonly position = new Vector3();
  private readonly toClip = new Matrix4();
  private readonly frustum = new Frustum();
  private readonly body = new Sphere();
  private zoom = 1;

  set(camera: Camera, space: Object3D): void {
    camera.updateWorldMatrix(true, false);
    space.worldToLocal(camera.getWorldPosition(this.position));
    this.toClip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse).multiply(space.matrixWorld);
    this.frustum.setFromProjectionMatrix(this.toClip);
    this.zoom = camera.projectionMatrix.elements[5] / 2;
  }

  /** The share of the view's height that a figure takes. Only one that would be large is checked for being in view. */
  sizeOf({ x, y, z }: Placement, height: number, large: number): number {
    const clip = this.toClip.elements;
    const depth = clip[3] * x + clip[7] * (y + height / 2) + clip[11] * z + clip[15];
    const size = (height * this.zoom) / Math.max(depth, 0.01);
    if (size < large) return size;
    this.body.center.set(x, y + height / 2, z);
    this.body.radius = height;
    return this.frustum.intersectsSphere(this.body) ? size : 0;
  }
}
