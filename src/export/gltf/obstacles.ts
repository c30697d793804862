import { Box3 } from 'three';
import { footOf } from '../../ground/drape.ts';
import type { Obstacle } from '../../scene/schema/obstacle.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { heightOf, isSolid } from '../../scene/standing.ts';
import { linearColor } from '../linear-color.ts';
import { obstacleGeometry } from '../obstacle-geometry.ts';
import { tidy } from '../tidy.ts';
import { type Draft, VERTICES } from './draft.ts';
import { nodeName } from './names.ts';

const GREY = '#8b93a3';
/** Near enough: of a wall's panel, and of a round obstacle. */
const PANEL_BYTES = 900;
const ROUND_BYTES = 12_000;

function addMesh(draft: Draft, scene: Scene, obstacle: Obstacle, material: number): number | undefined {
  const { attributes } = obstacleGeometry(obstacle, isSolid(scene, obstacle), heightOf(scene, obstacle));
  // Rounded, since engines differ in the last digits of a sine.
  const [positions, normals] = [attributes.position, attributes.normal].map(({ array }) =>
    Float32Array.from(array, tidy),
  );
  if (positions.length === 0) return undefined;
  // A triangle without area has no normal.
  for (let at = 0; at < normals.length; at += 3) if (!(normals[at] || normals[at + 2])) normals[at + 1] ||= 1;
  const { min, max } = new Box3().setFromArray(positions);
  const POSITION = draft.store(positions, 3, VERTICES, { min: min.toArray(), max: max.toArray() });
  const NORMAL = draft.store(normals, 3, VERTICES);
  return draft.add('meshes', { primitives: [{ attributes: { POSITION, NORMAL }, material }] });
}

/** Adds a mesh for each obstacle that is not hidden, and gives the node that holds them all, if there are any. */
export function addObstacles(draft: Draft, scene: Scene): number[] {
  if (scene.obstacles.every(({ hidden }) => hidden)) return [];
  const pbrMetallicRoughness = { baseColorFactor: [...linearColor(GREY), 1], metallicFactor: 0 };
  const material = draft.add('materials', { name: 'Obstacle', pbrMetallicRoughness });
  const children = scene.obstacles.flatMap((obstacle, n) => {
    if (obstacle.hidden) return [];
    const [x, z] = obstacle.kind === 'circle' ? obstacle.center : obstacle.points[0];
    return draft.add('nodes', {
      name: nodeName(obstacle.name ?? `${obstacle.kind} ${n + 1}`),
      translation: [x, tidy(footOf(scene.set, obstacle)), z],
      mesh: addMesh(draft, scene, obstacle, material),
    });
  });
  return [draft.add('nodes', { name: 'Obstacles', children })];
}

export const obstacleBytes = ({ obstacles }: Scene): number =>
  obstacles
    .filter(({ hidden }) => !hidden)
    .reduce(
      (sum, obstacle) => sum + (obstacle.kind === 'circle' ? ROUND_BYTES : PANEL_BYTES * obstacle.points.length),
      0,
    );
