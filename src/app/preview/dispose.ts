import { Line, Mesh, type Object3D } from 'three';

/** Empties a group and frees its meshes' geometry. Materials are shared, and stay. */
export function clearGroup(group: Object3D): void {
  group.traverse((object) => (object instanceof Mesh || object instanceof Line) && object.geometry.dispose());
  group.clear();
}
