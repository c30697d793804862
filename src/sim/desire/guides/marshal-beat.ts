import { type Crossing, placeIn } from '../../../sketch/crossing.ts';
import type { Spot } from '../../../sketch/lane.ts';
import { nearestFree } from '../../space/nearest-free.ts';
import { StandingRoom } from '../../space/standing-room.ts';
import type { Troop, World } from '../../world.ts';
import { beatPlace, SWING } from './marshal-model.ts';

/** Metres that a marshal keeps from a wall. */
const WALL_ROOM = 0.15;

/** The line across a stream's mouth along which a marshal paces. */
export interface Beat {
  middle: Spot;
  /** The unit direction of a positive swing, and the one that faces the oncoming stream. */
  across: Spot;
  facing: Spot;
  /** Metres either way that walls leave. */
  room: number;
}

export const freeSpot = (world: World, { roadmap }: Troop, spot: Spot): Spot =>
  nearestFree(new StandingRoom(roadmap.obstacles, world.widestRadius), spot, roadmap.bodyRadius);

export const along = ({ middle, across }: Pick<Beat, 'middle' | 'across'>, metres: number): Spot => ({
  x: middle.x + metres * across.x,
  y: middle.y,
  z: middle.z + metres * across.z,
});

export function beatOf(world: World, troop: Troop, crossing: Crossing, arm: number): Beat {
  const [{ way }, other] = [crossing.arms[arm], crossing.arms[1 - arm]];
  const middle = freeSpot(world, troop, placeIn(crossing, ...beatPlace(arm, 0)));
  const across = arm === 0 ? other.way : { x: -other.way.x, z: -other.way.z };
  const isClear = (metres: number): boolean => {
    const end = along({ middle, across }, metres);
    return troop.roadmap.sees(middle, end);
  };
  let room = SWING * other.passage;
  while (room > WALL_ROOM && !(isClear(room + WALL_ROOM) && isClear(-room - WALL_ROOM))) room *= 0.95;
  return { middle, across, facing: { x: -way.x, z: -way.z }, room };
}
