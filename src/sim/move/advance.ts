import { length } from '../../geometry/portable.ts';
import { square } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { isPresent, isSimulated, isStanding, isUnderWay, SCRIPTED } from '../agents.ts';
import { separate } from '../avoid/rectangles.ts';
import { STEP } from '../clock.ts';
import type { Memory } from '../memory.ts';
import { MOST_NEIGHBOURS } from '../neighbours.ts';
import { MOST_WALLS } from '../walls/touch.ts';
import type { World } from '../world.ts';

/** The square of how far a rectangular body's corners reach, in radii. */
const CORNER = 1.4;
const STANDER_SHARE = 0.1;
/** The fastest that a pass moves anyone, in m/s. */
const FASTEST_SHOVE = 0.6;
/** Metres of overlap that a stander puts up with before it is moved at all. */
const STANDER_TOLERANCE = 0.02;

/** Each agent's move in this step, in metres: as planned so far, and as the pass under way corrects it; and whether it needs another pass. */
export function createMoves(count: number, memory: Memory) {
  const floats = (): Float64Array => memory.floats(count);
  return { x: floats(), z: floats(), nextX: floats(), nextZ: floats(), pressed: memory.ints(count) };
}

export type Moves = ReturnType<typeof createMoves>;

const shove = new Vector();
const apart = { gap: 0, x: 0, z: 0 };

function separateDiscs(bodies: number, dx: number, dz: number): void {
  const distance = length(dx, dz);
  apart.gap = distance - bodies;
  apart.x = dx / distance;
  apart.z = dz / distance;
}

/** A locked agent is never moved, and one who stands hardly: it steps aside by itself, and is not shoved across the set. */
function shareOfParting(own: number, other: number): number {
  if (other === SCRIPTED) return 1;
  if (isUnderWay(own) === isUnderWay(other)) return 0.5;
  return isUnderWay(own) ? 1 - STANDER_SHARE : STANDER_SHARE;
}

/** Sums the pushes of the bodies that would overlap agent i's after the planned moves. */
function sumShoves({ agents, neighbours, moves, contact, widestRadius }: World, i: number, rectangles: boolean): void {
  const { x, z, radius, state, stream } = agents;
  const tolerance = isStanding(state[i]) ? STANDER_TOLERANCE : 0;
  const nextX = x[i] + moves.x[i];
  const nextZ = z[i] + moves.z[i];
  const farthest = CORNER * square(radius[i] + widestRadius);
  shove.x = shove.z = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = x[j] + moves.x[j] - nextX;
    const dz = z[j] + moves.z[j] - nextZ;
    if (dx * dx + dz * dz >= farthest) continue;
    const bodies = radius[i] + radius[j];
    if (dx * dx + dz * dz >= CORNER * bodies * bodies || !isPresent(state[j])) continue;
    // Two in the very same place still need a way to part.
    const tie = dx === 0 && dz === 0 ? 1e-9 * Math.sign(stream[j] - stream[i] || 1) : 0;
    if (rectangles) separate(contact, i, j, dx + tie, dz, apart);
    else separateDiscs(bodies, dx + tie, dz);
    const depth = Math.max(0, -apart.gap - tolerance) * shareOfParting(state[i], state[j]);
    shove.x -= depth * apart.x;
    shove.z -= depth * apart.z;
  }
}

/** Cuts a move short at the walls. In a wedge where that does not settle, the agent stays where it is. */
function holdAtWalls({ nearWalls, moves: { nextX, nextZ } }: World, i: number): void {
  const { normalX, normalZ, gap } = nearWalls;
  for (let round = 0; round < 8; round++) {
    let settled = true;
    for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
      // One who starts inside a wall is eased out, unless that pushes it into another.
      const allowed = Math.max(gap[n], round < 4 ? -FASTEST_SHOVE * STEP : 0);
      const excess = -(nextX[i] * normalX[n] + nextZ[i] * normalZ[n]) - allowed;
      if (excess < 1e-6) continue;
      nextX[i] += excess * normalX[n];
      nextZ[i] += excess * normalZ[n];
      settled = false;
    }
    if (settled) return;
  }
  nextX[i] = nextZ[i] = 0;
}

export function planMoves({ agents, moves, from, to }: World): void {
  for (let i = from; i < to; i++) {
    moves.pressed[i] = 1;
    moves.x[i] = STEP * agents.chosenX[i];
    moves.z[i] = STEP * agents.chosenZ[i];
  }
}

/** One pass of resolving, by position, what overlap avoidance has left; and never into a wall. */
export function resolveOverlaps(world: World): void {
  const { agents, moves } = world;
  const rectangles = world.scene.avoidance === 'contact';
  for (let i = world.from; i < world.to; i++) {
    moves.nextX[i] = moves.x[i];
    moves.nextZ[i] = moves.z[i];
    if (!isSimulated(agents.state[i]) || !moves.pressed[i]) continue;
    sumShoves(world, i, rectangles);
    moves.pressed[i] = +(rectangles || shove.x !== 0 || shove.z !== 0);
    const most = STEP * Math.max(FASTEST_SHOVE, 0.45 * agents.cruise[i]);
    const share = most / Math.max(most, length(shove.x, shove.z));
    moves.nextX[i] += share * shove.x;
    moves.nextZ[i] += share * shove.z;
    if (world.nearWalls.count[i] > 0) holdAtWalls(world, i);
  }
}

/** Makes the corrected moves the planned ones, once a pass is done. */
export function adoptMoves({ moves }: World): void {
  [moves.x, moves.z, moves.nextX, moves.nextZ] = [moves.nextX, moves.nextZ, moves.x, moves.z];
}
