import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { firstPlaces } from '../../scene/whereabouts.ts';
import type { StandingRoom } from './standing-room.ts';

/** Metres left between one who is placed and one of another crowd. */
export const ROOM = 0.04;

/**
 * Whether one of a crowd can be given a place in an area: on its floor, clear of obstacles and of others, and in no building.
 * On a set the place is on the storey nearest to `level`.
 */
export function freeGround(
  space: StandingRoom,
  { bodyRadius }: Crowd,
  area: Point[],
  level?: number,
): (x: number, z: number) => boolean {
  const ground = space.among(space.obstacles, firstPlaces({ main: [], area }));
  return (x, z) => ground.fits(space.onStorey(x, z, level), bodyRadius, ROOM);
}
