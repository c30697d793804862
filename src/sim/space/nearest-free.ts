import { cos, sin, TAU } from '../../geometry/portable.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { StandingRoom } from './standing-room.ts';

const DIRECTIONS = 16;
/** Metres that one who is inside something is moved, at the most; and between the places that are tried on the way. */
const [FARTHEST, FINEST] = [200, 0.2];
/** Metres that it is then left from others. */
const ELBOW_ROOM = 0.1;

/** Whether a spot is in a solid, or on a set off the crowd's floor. */
export const isBuried = (space: StandingRoom, spot: Spot): boolean =>
  space.isInSolid(spot) || !space.obstacles.isOnFloor(spot);

function nearestOutside(space: StandingRoom, { x, y, z }: Spot, radius: number): Spot {
  for (let out = 0.1; out < FARTHEST; out += 0.1 + out / 16) {
    const directions = Math.min(16 * DIRECTIONS, DIRECTIONS * Math.ceil((TAU * out) / FINEST / DIRECTIONS));
    for (let n = 0; n < directions; n++) {
      const spot: Spot = { x: x + out * cos((TAU * n) / directions), y, z: z + out * sin((TAU * n) / directions) };
      spot.y = space.obstacles.floor?.levelNear(spot, y) ?? 0;
      // The ground may slope, but another storey is far off.
      const isLevel = y === undefined || Math.abs(spot.y - y) < (space.obstacles.floor?.sameFloor ?? 1) + out / 4;
      if (isLevel && space.fits(spot, radius, ELBOW_ROOM)) return spot;
    }
  }
  return { x, y, z };
}

/** The spot itself if a body fits there, and otherwise about the nearest where one does: outside any solid, and else on the same side of any wall. */
export function nearestFree(space: StandingRoom, from: Spot, radius: number): Spot {
  if (isBuried(space, from)) return nearestOutside(space, from, radius);
  const { obstacles, walls } = space;
  const { x, z } = from;
  const y = space.levelOf(from);
  const own = { x, y, z };
  if (obstacles.isFree(own, radius)) return own;
  const depth = -Math.min(0, obstacles.clearance(own, radius));
  const isOnWall = walls.clearance(own, 1e-6) < 1e-6;
  for (let out = depth + 0.02; out < 2 * depth + 8 * radius + 2; out += 0.02 + (out - depth) / 4) {
    for (let n = 0; n < DIRECTIONS; n++) {
      const spot = { x: x + out * cos((TAU * n) / DIRECTIONS), y, z: z + out * sin((TAU * n) / DIRECTIONS) };
      if (obstacles.isFree(spot, radius) && (isOnWall ? !space.isInSolid(spot) : walls.isClear(own, spot, 0)))
        return spot;
    }
  }
  return own;
}
