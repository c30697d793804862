import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  ExtrudeGeometry,
  Mesh,
  MeshLambertMaterial,
  Shape,
  Vector2,
  type Vector3,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Obstacle, Wall } from '../../scene/schema/obstacle.ts';
import { between, closing, distance } from '../strokes/line-geometry.ts';
import { WALL_THICKNESS } from '../strokes/standing.ts';

const plain = new MeshLambertMaterial({ color: '#8b93a3' });
const highlighted = new MeshLambertMaterial({ color: '#7fb2f0' });

/** About the wall's first point, so that single precision suffices anywhere in the world. */
function wallGeometry({ points, closed }: Wall, solid: boolean, height: number): BufferGeometry {
  const local = points.map(([x, z]): [number, number] => [x - points[0][0], z - points[0][1]]);
  if (solid) {
    const footprint = new Shape(local.map(([x, z]) => new Vector2(x, -z)));
    return new ExtrudeGeometry(footprint, { depth: height, bevelEnabled: false }).rotateX(-Math.PI / 2);
  }
  const line = closing(local, closed);
  const panels = line.slice(1).map((to, i) => {
    const [x, z] = between(line[i], to, 0.5);
    return new BoxGeometry(distance(line[i], to) + WALL_THICKNESS / 2, height, WALL_THICKNESS)
      .rotateY(Math.atan2(line[i][1] - to[1], to[0] - line[i][0]))
      .translate(x, height / 2, z);
  });
  return mergeGeometries(panels);
}

const roundGeometry = (radius: number, height: number): BufferGeometry =>
  new CylinderGeometry(radius, radius, height, 40).translate(0, height / 2, 0);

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
  const geometries = all.map(({ obstacle, solid, height, base }) => {
    const own =
      obstacle.kind === 'circle' ? roundGeometry(obstacle.radius, height) : wallGeometry(obstacle, solid, height);
    return (own.index ? own.toNonIndexed() : own)
      .deleteAttribute('uv')
      .translate(...base.clone().sub(origin).toArray());
  });
  const mesh = new Mesh(mergeGeometries(geometries), selected ? highlighted : plain);
  mesh.position.copy(origin);
  mesh.castShadow = true;
  return mesh;
}
