import { BoxGeometry, type BufferGeometry, CylinderGeometry, ExtrudeGeometry, Shape, Vector2 } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import type { Obstacle, Wall } from '../scene/schema/obstacle.ts';
import { WALL_THICKNESS } from '../scene/standing.ts';

function wallGeometry({ points, closed }: Wall, solid: boolean, height: number): BufferGeometry {
  const local = points.map(([x, z]) => [x - points[0][0], z - points[0][1]]);
  if (solid) {
    const footprint = new Shape(local.map(([x, z]) => new Vector2(x, -z)));
    return new ExtrudeGeometry(footprint, { depth: height, bevelEnabled: false }).rotateX(-Math.PI / 2);
  }
  const panels = (closed ? local : local.slice(0, -1)).map(([x0, z0], i) => {
    const [x1, z1] = local[(i + 1) % local.length];
    return new BoxGeometry(Math.hypot(x1 - x0, z1 - z0) + WALL_THICKNESS / 2, height, WALL_THICKNESS)
      .rotateY(Math.atan2(z0 - z1, x1 - x0))
      .translate((x0 + x1) / 2, height / 2, (z0 + z1) / 2);
  });
  return mergeGeometries(panels);
}

/**
 * An obstacle's triangles, as the 3D view and a .glb have them. They count from the foot of its middle, or of a wall's
 * first point, so that single precision suffices anywhere in the world.
 */
export function obstacleGeometry(obstacle: Obstacle, solid: boolean, height: number): BufferGeometry {
  const geometry =
    obstacle.kind === 'circle'
      ? new CylinderGeometry(obstacle.radius, obstacle.radius, height, 40).translate(0, height / 2, 0)
      : wallGeometry(obstacle, solid, height);
  return (geometry.index ? geometry.toNonIndexed() : geometry).deleteAttribute('uv');
}
