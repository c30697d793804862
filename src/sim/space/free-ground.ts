import { encloses } from '../../geometry/polyline.ts';
import type { Floor } from '../../ground/floor.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { firstPlaces } from '../../scene/whereabouts.ts';
import type { StandingRoom } from './standing-room.ts';

/** Metres left between one who is placed and one of another crowd. */
const ROOM = 0.04;

/**
 * Whether one of a crowd can be given a place: clear of obstacles and of others, and in no building. A closed wall is a room,
 * and no building, if it holds most of the drawn area or rows.
 */
export function freeGround(
  { obstacles }: Scene,
  space: StandingRoom,
  { bodyRadius }: Crowd,
  drawn: Pick<Crowd, 'area' | 'rows'>,
  floor: Floor | undefined,
): (x: number, z: number) => boolean {
  const some = firstPlaces({ main: [], ...drawn });
  const isRoom = (outline: Point[]): boolean =>
    some.filter(([x, z]) => encloses(outline, x, z)).length > some.length / 2;
  const buildings = obstacles.flatMap((it) =>
    it.kind === 'wall' && it.closed && !isRoom(it.points) ? [it.points] : [],
  );
  return (x, z) =>
    space.fits({ x, z }, bodyRadius, ROOM) &&
    !buildings.some((outline) => encloses(outline, x, z)) &&
    (!floor || floor.covers(x, z));
}
