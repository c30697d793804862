import { Mesh, MeshLambertMaterial, type Vector3 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { obstacleGeometry } from '../../export/obstacle-geometry.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';

const plain = new MeshLambertMaterial({ color: '#8b93a3' });
const highlighted = new MeshLambertMaterial({ color: '#7fb2f0' });

/** `base` is the foot of a round obstacle's middle, or of a wall's first point. */
interface Standing {
  obstacle: Obstacle;
  solid: boolean;
  height: number;
  base: Vector3;
}

/** One mesh for them all, so that a town takes one draw call. */
export function obstaclesMesh(all: readonly Standing[], selected: boolean): Mesh {
  const origin = all[0].base;
  const geometries = all.map(({ obstacle, solid, height, base }) =>
    obstacleGeometry(obstacle, solid, height).translate(...base.clone().sub(origin).toArray()),
  );
  const mesh = new Mesh(mergeGeometries(geometries), selected ? highlighted : plain);
  mesh.position.copy(origin);
  mesh.castShadow = true;
  return mesh;
}
