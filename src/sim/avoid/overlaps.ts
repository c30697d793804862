import { length } from '../../geometry/portable.ts';
import { square } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { STEP } from '../clock.ts';
import { MOST_WALLS } from '../space/near-walls.ts';
import { separate } from '../space/rectangles.ts';
import { isPresent, isSimulated, isStanding, isUnderWay, SCRIPTED, STILL } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';

/** The square of how far a rectangular body's corners reach, in radii. */
const CORNER = 1.4;
const STANDER_SHARE = 0.1;
/** The fastest that a pass moves anyone, in m/s. */
const FASTEST_SHOVE = 0.6;
/** Metres of overlap that a stander puts up with before it is moved at all. */
const STANDER_TOLERANCE = 0.02;

/** Passes over discs, and over rectangles. */
const PASSES = { discs: 3, rectangles: 4 };

/** Each agent's move in this step is `scale` times these. */
interface Moves {
  x: Float64Array;
  z: Float64Array;
  scale: number;
}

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
  if (other === SCRIPTED || other === STILL) return 1;
  if (isUnderWay(own) === isUnderWay(other)) return 0.5;
  return isUnderWay(own) ? 1 - STANDER_SHARE : STANDER_SHARE;
}

/** Sums the pushes of the bodies that would overlap agent i's after the planned moves. */
function sumShoves({ agents, neighbours, widestRadius }: World, moves: Moves, i: number, rectangles: boolean): void {
  const { x, z, radius, state, stream } = agents;
  const { scale } = moves;
  const tolerance = isStanding(state[i]) ? STANDER_TOLERANCE : 0;
  const nextX = x[i] + scale * moves.x[i];
  const nextZ = z[i] + scale * moves.z[i];
  const farthest = CORNER * square(radius[i] + widestRadius);
  shove.x = shove.z = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.close[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = x[j] + scale * moves.x[j] - nextX;
    const dz = z[j] + scale * moves.z[j] - nextZ;
    if (dx * dx + dz * dz >= farthest) continue;
    const bodies = radius[i] + radius[j];
    if (dx * dx + dz * dz >= CORNER * bodies * bodies || !isPresent(state[j])) continue;
    // Two in the very same place still need a way to part.
    const tie = dx === 0 && dz === 0 ? 1e-9 * Math.sign(stream[j] - stream[i] || 1) : 0;
    if (rectangles) separate(agents, i, j, dx + tie, dz, apart);
    else separateDiscs(bodies, dx + tie, dz);
    const depth = Math.max(0, -apart.gap - tolerance) * shareOfParting(state[i], state[j]);
    shove.x -= depth * apart.x;
    shove.z -= depth * apart.z;
  }
}

/** Cuts a move short at the walls. In a wedge where that does not settle, the agent stays where it is. */
function holdAtWalls({ nearWalls }: World, { x: nextX, z: nextZ }: Moves, i: number): void {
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

/** One pass of resolving, by position, what overlap avoidance has left; and never into a wall. */
function resolveOverlaps(world: World, moves: Moves, next: Moves, pressed: Int32Array, isFirst: boolean): void {
  const { agents } = world;
  const rectangles = world.scene.avoidance === 'contact';
  for (let i = world.from; i < world.to; i++) {
    next.x[i] = moves.scale * moves.x[i];
    next.z[i] = moves.scale * moves.z[i];
    if (!isSimulated(agents.state[i]) || !(isFirst || pressed[i])) continue;
    sumShoves(world, moves, i, rectangles);
    pressed[i] = +(rectangles || shove.x !== 0 || shove.z !== 0);
    const most = STEP * Math.max(FASTEST_SHOVE, 0.45 * agents.cruise[i]);
    const share = most / Math.max(most, length(shove.x, shove.z));
    next.x[i] += share * shove.x;
    next.z[i] += share * shove.z;
    if (world.nearWalls.count[i] > 0) holdAtWalls(world, next, i);
  }
}

/** From the chosen velocities to the moves. Passes write to two sets of arrays in turn, the last of them to the agents' own. */
export const partBodies: Method = (world) => {
  const { agents, memory, scene } = world;
  const chosen = { x: agents.chosenX, z: agents.chosenZ, scale: STEP };
  const sets = [
    { x: agents.moveX, z: agents.moveZ, scale: 1 },
    { x: memory.floats(agents.count), z: memory.floats(agents.count), scale: 1 },
  ];
  /** 1 for one who needs another pass. */
  const pressed = memory.ints(agents.count);
  const passes = scene.avoidance === 'contact' ? PASSES.rectangles : PASSES.discs;
  const after = Array.from({ length: passes }, (_, n) => {
    const [from, to] = [n === 0 ? chosen : sets[(passes - n) % 2], sets[(passes - n - 1) % 2]];
    return () => resolveOverlaps(world, from, to, pressed, n === 0);
  });
  return { after };
};
