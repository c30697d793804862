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

/** Metres. */
const WALL_HEIGHT = 2.2;
const WALL_THICKNESS = 0.1;
const BUILDING_HEIGHT = 3;
/** A round obstacle wider than this is a basin or a planter, over which the crowd stays in view. */
const WIDEST_COLUMN = 1.2;
const BASIN_HEIGHT = 0.7;

const plain = new MeshLambertMaterial({ color: '#8b93a3' });
const highlighted = new MeshLambertMaterial({ color: '#7fb2f0' });

/** About the wall's first point, so that single precision suffices anywhere in the world. */
function wallGeometry({ points, closed }: Wall, solid: boolean): BufferGeometry {
  const local = points.map(([x, z]): [number, number] => [x - points[0][0], z - points[0][1]]);
  if (solid) {
    const footprint = new Shape(local.map(([x, z]) => new Vector2(x, -z)));
    return new ExtrudeGeometry(footprint, { depth: BUILDING_HEIGHT, bevelEnabled: false }).rotateX(-Math.PI / 2);
  }
  const line = closing(local, closed);
  const panels = line.slice(1).map((to, i) => {
    const [x, z] = between(line[i], to, 0.5);
    return new BoxGeometry(distance(line[i], to) + WALL_THICKNESS / 2, WALL_HEIGHT, WALL_THICKNESS)
      .rotateY(Math.atan2(line[i][1] - to[1], to[0] - line[i][0]))
      .translate(x, WALL_HEIGHT / 2, z);
  });
  return mergeGeometries(panels);
}

function roundGeometry(radius: number): BufferGeometry {
  const height = radius > WIDEST_COLUMN ? BASIN_HEIGHT : BUILDING_HEIGHT;
  return new CylinderGeometry(radius, radius, height, 40).translate(0, height / 2, 0);
}

/** `base` is the foot of a round obstacle's middle, or of a wall's first point. */
interface Standing {
  obstacle: Obstacle;
  solid: boolean;
  base: Vector3;
}

/** One mesh for them all, so that a town takes one draw call. */
export function obstaclesMesh(all: readonly Standing[], selected: boolean): Mesh {
  const origin = all[0].base;
  const geometries = all.map(({ obstacle, solid, base }) => {
    const own = obstacle.kind === 'circle' ? roundGeometry(obstacle.radius) : wallGeometry(obstacle, solid);
    return (own.index ? own.toNonIndexed() : own)
      .deleteAttribute('uv')
      .translate(...base.clone().sub(origin).toArray());
  });
  const mesh = new Mesh(mergeGeometries(geometries), selected ? highlighted : plain);
  mesh.position.copy(origin);
  mesh.castShadow = true;
  return mesh;
}
