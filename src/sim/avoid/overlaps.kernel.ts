import { isPresent, isSimulated, isStanding, isUnderWay } from '../state/agents.kernel';
import { Floats, Ints } from '../state/arrays.kernel';
import { MOST_NEIGHBOURS, MOST_WALLS, SCRIPTED, STEP, STILL } from '../state/constants.kernel';
import { agents, nearWalls, neighbours, scratch, world } from '../state/given.kernel';
import { higher, length, square } from '../state/maths.kernel';

/** The square of how far a rectangular body's corners reach, in radii. */
const CORNER = 1.4;
const STANDER_SHARE = 0.1;
/** The fastest that a pass moves anyone, in m/s. */
const FASTEST_SHOVE = 0.6;
/** Metres of overlap that a stander puts up with before it is moved at all. */
const STANDER_TOLERANCE = 0.02;

let shoveX: f64 = 0;
let shoveZ: f64 = 0;

/** From rectangles.ts: gives the gap, and puts the unit axis in `scratch.axis`. */
declare function separateRectangles(i: i32, j: i32, dx: f64, dz: f64): f64;

/** A locked agent is never moved, and one who stands hardly: it steps aside by itself, and is not shoved across the set. */
function shareOfParting(own: i32, other: i32): f64 {
  if (other === SCRIPTED || other === STILL) return 1;
  if (isUnderWay(own) === isUnderWay(other)) return 0.5;
  return isUnderWay(own) ? 1 - STANDER_SHARE : STANDER_SHARE;
}

/** Sums the pushes of the bodies that would overlap agent i's after the planned moves, which are `scale` times those given. */
function sumShoves(i: i32, movesX: Floats, movesZ: Floats, scale: f64): void {
  const tolerance = isStanding(agents.state[i]) ? STANDER_TOLERANCE : 0;
  const nextX = agents.x[i] + scale * movesX[i];
  const nextZ = agents.z[i] + scale * movesZ[i];
  const farthest = CORNER * square(agents.radius[i] + world.widestRadius);
  shoveX = shoveZ = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.close[i]; n < end; n++) {
    const j = neighbours.list[n];
    let dx = agents.x[j] + scale * movesX[j] - nextX;
    const dz = agents.z[j] + scale * movesZ[j] - nextZ;
    if (dx * dx + dz * dz >= farthest) continue;
    const bodies = agents.radius[i] + agents.radius[j];
    if (dx * dx + dz * dz >= CORNER * bodies * bodies || !isPresent(agents.state[j])) continue;
    // Two in the very same place still need a way to part.
    if (dx === 0 && dz === 0) dx = agents.stream[j] < agents.stream[i] ? -1e-9 : 1e-9;
    const distance = length(dx, dz);
    const gap = world.hasContact ? separateRectangles(i, j, dx, dz) : distance - bodies;
    const depth = higher(0, -gap - tolerance) * shareOfParting(agents.state[i], agents.state[j]);
    shoveX -= depth * (world.hasContact ? scratch.axis[0] : dx / distance);
    shoveZ -= depth * (world.hasContact ? scratch.axis[1] : dz / distance);
  }
}

/** Cuts a move short at the walls. In a wedge where that does not settle, the agent stays where it is. */
function holdAtWalls(i: i32, nextX: Floats, nextZ: Floats): void {
  const normalX = nearWalls.normalX;
  const normalZ = nearWalls.normalZ;
  for (let round = 0; round < 8; round++) {
    let settled = true;
    for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
      // One who starts inside a wall is eased out, unless that pushes it into another.
      const allowed = higher(nearWalls.gap[n], round < 4 ? -FASTEST_SHOVE * STEP : 0);
      const excess = -(nextX[i] * normalX[n] + nextZ[i] * normalZ[n]) - allowed;
      if (excess < 1e-6) continue;
      nextX[i] += excess * normalX[n];
      nextZ[i] += excess * normalZ[n];
      settled = false;
    }
    if (settled) return;
  }
  nextX[i] = 0;
  nextZ[i] = 0;
}

/** One pass of resolving, by position, what overlap avoidance has left; and never into a wall. */
export function resolveOverlaps(
  from: i32,
  to: i32,
  movesX: Floats,
  movesZ: Floats,
  nextX: Floats,
  nextZ: Floats,
  pressed: Ints,
  isFirst: bool,
): void {
  // The first pass is given velocities.
  const scale = isFirst ? STEP : 1;
  for (let i = from; i < to; i++) {
    nextX[i] = scale * movesX[i];
    nextZ[i] = scale * movesZ[i];
    if (!(isFirst || pressed[i]) || !isSimulated(agents.state[i])) continue;
    sumShoves(i, movesX, movesZ, scale);
    pressed[i] = i32(world.hasContact || shoveX !== 0 || shoveZ !== 0);
    if (pressed[i]) {
      const most = STEP * higher(FASTEST_SHOVE, 0.45 * agents.cruise[i]);
      const share = most / higher(most, length(shoveX, shoveZ));
      nextX[i] += share * shoveX;
      nextZ[i] += share * shoveZ;
    }
    if (nearWalls.count[i] > 0) holdAtWalls(i, nextX, nextZ);
  }
}
