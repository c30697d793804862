import { nearestShare } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import { brakingDistance, MOST_WALLS } from '../space/near-walls.ts';
import type { Obstacles } from '../space/obstacles.ts';
import { isSimulated, placeOf } from '../state/agents.ts';
import type { Method, World } from '../world.ts';

/** Metres. One who has this much room need not look again until some of it is walked. */
const LOOK_RANGE = 3;

/** Metres of room under which one looks again if the scene has look-ahead, which heeds walls from further off. */
const ROOM_TO_SWERVE = 1.5;

const reachAt = (topSpeed: number): number => brakingDistance(topSpeed) + 0.15;

/** Metres from a body beyond which a wall makes no difference to it. */
export const wallSight = (topSpeed: number): number => reachAt(topSpeed) + LOOK_RANGE;

const MOST_SEEN = 256;
const seen = {
  segment: new Int32Array(MOST_SEEN),
  normalX: new Float64Array(MOST_SEEN),
  normalZ: new Float64Array(MOST_SEEN),
  gap: new Float64Array(MOST_SEEN),
};

/** Fills `seen` with the segments within `reach` of the body, and returns how many. */
function lookAround({ agents, nearWalls }: World, obstacles: Obstacles, i: number, reach: number): number {
  const { startX, startZ, spanX, spanZ, tree } = obstacles;
  const x = agents.x[i];
  const z = agents.z[i];
  const range = nearWalls.count[i] > 0 ? reach : reach + LOOK_RANGE;
  let room = range;
  let count = 0;
  for (let n = tree.search(x, z, x, z, range + agents.radius[i]) - 1; n >= 0; n--) {
    const s = tree.found[n];
    const share = nearestShare(x - startX[s], z - startZ[s], spanX[s], spanZ[s]);
    const dx = x - startX[s] - share * spanX[s];
    const dz = z - startZ[s] - share * spanZ[s];
    const distance = length(dx, dz);
    const gap = distance - obstacles.radius[s] - agents.radius[i];
    if (
      obstacles.storeys &&
      (gap >= Math.max(room, reach) || !obstacles.concerns(placeOf(agents, i), s, share, distance))
    )
      continue;
    room = Math.min(room, gap);
    if (gap >= reach || distance === 0 || count === MOST_SEEN) continue;
    seen.segment[count] = s;
    seen.normalX[count] = dx / distance;
    seen.normalZ[count] = dz / distance;
    seen.gap[count++] = gap;
  }
  nearWalls.room[i] = room;
  return count;
}

/** Whether a segment lies wholly behind the line that a nearer wall has set. */
function isShielded({ agents }: World, obstacles: Obstacles, i: number, s: number, by: number): boolean {
  const start =
    (agents.x[i] - obstacles.startX[s]) * seen.normalX[by] + (agents.z[i] - obstacles.startZ[s]) * seen.normalZ[by];
  const end = start - obstacles.spanX[s] * seen.normalX[by] - obstacles.spanZ[s] * seen.normalZ[by];
  return Math.min(start, end) - obstacles.radius[s] - agents.radius[i] >= seen.gap[by] - 1e-3;
}

/** Of equals the first drawn, so that the order does not hang on what stands elsewhere. */
const isNearer = (n: number, than: number): boolean =>
  seen.gap[n] < seen.gap[than] || (seen.gap[n] === seen.gap[than] && seen.segment[n] < seen.segment[than]);

function senseWalls(world: World): void {
  const { agents, nearWalls } = world;
  const least = world.scene.lookAhead ? ROOM_TO_SWERVE : 0;
  for (let i = world.from; i < world.to; i++) {
    const { obstacles } = world.troops[agents.troop[i]].roadmap;
    const reach = reachAt(agents.topSpeed[i]);
    if (!isSimulated(agents.state[i]) || nearWalls.room[i] >= Math.max(reach, least)) {
      nearWalls.count[i] = 0;
      continue;
    }
    const count = lookAround(world, obstacles, i, reach);
    let kept = 0;
    while (kept < MOST_WALLS) {
      let nearest = -1;
      for (let n = 0; n < count; n++) {
        if (seen.segment[n] >= 0 && (nearest < 0 || isNearer(n, nearest))) nearest = n;
      }
      if (nearest < 0) break;
      const at = i * MOST_WALLS + kept++;
      nearWalls.normalX[at] = seen.normalX[nearest];
      nearWalls.normalZ[at] = seen.normalZ[nearest];
      nearWalls.gap[at] = seen.gap[nearest];
      seen.segment[nearest] = -1;
      for (let n = 0; n < count; n++) {
        if (seen.segment[n] >= 0 && isShielded(world, obstacles, i, seen.segment[n], nearest)) seen.segment[n] = -1;
      }
    }
    nearWalls.count[i] = kept;
  }
}

/** It works on open ground too, so that a first wall changes nothing for those who are far from it. */
export const feelWalls: Method = () => ({ each: senseWalls });
