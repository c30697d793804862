// How the obstacles of the plan stand up in 3D.

import type { Obstacle } from './schema/obstacle.ts';
import type { Scene } from './schema/scene.ts';
import { beginsInside } from './whereabouts.ts';

/** Metres. */
export const WALL_THICKNESS = 0.1;
const WALL_HEIGHT = 2.2;
const BUILDING_HEIGHT = 3;
/** A round obstacle wider than this is a basin or a planter, over which the crowd stays in view. */
const WIDEST_COLUMN = 1.2;
const BASIN_HEIGHT = 0.7;

/** A closed wall is a building, unless a crowd starts inside: then it is a room, and needs no roof. */
export const isSolid = (scene: Scene, obstacle: Obstacle): boolean =>
  obstacle.kind === 'circle' ||
  (obstacle.closed && !scene.crowds.some((crowd) => beginsInside(crowd, obstacle.points)));

/** Metres: its own, or what suits its kind. */
export function heightOf(scene: Scene, obstacle: Obstacle): number {
  if (obstacle.height !== undefined) return obstacle.height;
  if (obstacle.kind === 'circle' && obstacle.radius > WIDEST_COLUMN) return BASIN_HEIGHT;
  return isSolid(scene, obstacle) ? BUILDING_HEIGHT : WALL_HEIGHT;
}
