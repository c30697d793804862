import { cos, sin, TAU } from '../../geometry/portable.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { StandingRoom } from './standing-room.ts';

const DIRECTIONS = 16;

/** The spot itself if a body fits there, and otherwise about the nearest where one does, on the same side of any wall. */
export function nearestFree({ obstacles, walls }: StandingRoom, { x, z }: Spot, radius: number): Spot {
  if (obstacles.isFree(x, z, radius)) return { x, z };
  const depth = -Math.min(0, obstacles.clearance(x, z, radius));
  const isOnWall = !walls.isFree(x, z, 1e-6);
  for (let out = depth + 0.02; out < 2 * depth + 8 * radius + 2; out += 0.02 + (out - depth) / 4) {
    for (let n = 0; n < DIRECTIONS; n++) {
      const spot = { x: x + out * cos((TAU * n) / DIRECTIONS), z: z + out * sin((TAU * n) / DIRECTIONS) };
      if (obstacles.isFree(spot.x, spot.z, radius) && (isOnWall || walls.isClear(x, z, spot.x, spot.z, 0))) return spot;
    }
  }
  return { x, z };
}
