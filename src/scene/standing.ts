// How the obstacles of the plan stand up in 3D.

import { encloses, type Pair, resample, toPolyline } from '../geometry/polyline.ts';
import { strokeLength } from './consistency.ts';
import type { Crowd } from './schema/crowd.ts';
import type { Obstacle } from './schema/obstacle.ts';
import type { Scene } from './schema/scene.ts';
import { firstPlaces } from './whereabouts.ts';

/** Metres. */
export const WALL_THICKNESS = 0.1;
const WALL_HEIGHT = 2.2;
const BUILDING_HEIGHT = 3;
/** A round obstacle wider than this is a basin or a planter, over which the crowd stays in view. */
const WIDEST_COLUMN = 1.2;
const BASIN_HEIGHT = 0.7;

/** Places that tell where a crowd belongs: where it stands, or its route's start, a third of the way along, and its end. */
export function homesOf(crowd: Crowd): Pair[] {
  if (crowd.main.length === 0) return firstPlaces(crowd);
  const { x, z } = resample(toPolyline(crowd.main), strokeLength(crowd.main) / 3);
  return [0, 1, x.length - 1].map((i) => [x[i], z[i]]);
}

/** A closed wall is a room to a crowd that belongs in it. A route that only begins or ends inside was drawn a little too far. */
export const isRoom = (outline: readonly Pair[], homes: readonly Pair[]): boolean =>
  homes.filter(([x, z]) => encloses(outline, x, z)).length > homes.length / 2;

const knownHomes = new WeakMap<Crowd, Pair[]>();

function isHomeTo(outline: readonly Pair[], crowd: Crowd): boolean {
  if (!knownHomes.has(crowd)) knownHomes.set(crowd, homesOf(crowd));
  return isRoom(outline, knownHomes.get(crowd) as Pair[]);
}

/** A closed wall is a building, unless it is a crowd's room, which needs no roof. */
export const isSolid = (scene: Scene, obstacle: Obstacle): boolean =>
  obstacle.kind === 'circle' || (obstacle.closed && !scene.crowds.some((crowd) => isHomeTo(obstacle.points, crowd)));

/** Metres: its own, or what suits its kind. */
export function heightOf(scene: Scene, obstacle: Obstacle): number {
  if (obstacle.height !== undefined) return obstacle.height;
  if (obstacle.kind === 'circle' && obstacle.radius > WIDEST_COLUMN) return BASIN_HEIGHT;
  return isSolid(scene, obstacle) ? BUILDING_HEIGHT : WALL_HEIGHT;
}
