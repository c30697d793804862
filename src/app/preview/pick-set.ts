import { Box3, Plane, type Ray, Vector3 } from 'three';
import { terrainOf } from '../../ground/terrain.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { shownSet } from '../state/imported.ts';

const STEPS = 600;

/** Where a ray first comes down on a floor of the set that the 3D view shows. */
export function floorHit(scene: Scene, ray: Ray): Vector3 | undefined {
  const shown = shownSet(scene);
  if (!shown) return undefined;
  const { set, mesh } = shown;
  const box = new Box3(new Vector3(...mesh.min), new Vector3(...mesh.max)).expandByScalar(0.5);
  const at = box.containsPoint(ray.origin) ? ray.origin.clone() : ray.intersectBox(box, new Vector3());
  if (!at) return undefined;
  const stride = box.getSize(new Vector3()).length() / STEPS;
  for (let step = 0; step < STEPS; step++) {
    const above = at.y + stride;
    at.addScaledVector(ray.direction, stride);
    const passed = ({ y, facesUp }: { y: number; facesUp: boolean }): boolean =>
      facesUp && y >= at.y && y <= Math.min(above, set.cut ?? Infinity);
    const floor = terrainOf(set).faces(at.x, at.z).findLast(passed);
    if (!floor) continue;
    const level = ray.intersectPlane(new Plane(new Vector3(0, 1, 0), -floor.y), new Vector3());
    return level && level.distanceTo(at) < 2 * stride ? level : at;
  }
  return undefined;
}
