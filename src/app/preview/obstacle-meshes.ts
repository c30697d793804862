import {
  BoxGeometry,
  type BufferGeometry,
  CylinderGeometry,
  ExtrudeGeometry,
  Mesh,
  MeshLambertMaterial,
  Shape,
  Vector2,
} from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Obstacle, Wall } from '../../scene/schema/obstacle.ts';
import { between, closing, distance } from '../edits/line-geometry.ts';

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

export function obstacleMesh(obstacle: Obstacle, solid: boolean, selected: boolean): Mesh {
  const round = obstacle.kind === 'circle';
  const mesh = new Mesh(
    round ? roundGeometry(obstacle.radius) : wallGeometry(obstacle, solid),
    selected ? highlighted : plain,
  );
  const [x, z] = round ? obstacle.center : obstacle.points[0];
  mesh.position.set(x, 0, z);
  mesh.castShadow = true;
  return mesh;
}
