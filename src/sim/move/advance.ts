import { length } from '../../geometry/portable.ts';
import { isPresent, isSimulated, isStanding, SCRIPTED } from '../agents.ts';
import { STEP } from '../clock.ts';
import type { Memory } from '../memory.ts';
import { MOST_NEIGHBOURS } from '../neighbours.ts';
import { MOST_WALLS } from '../walls/touch.ts';
import type { World } from '../world.ts';

/** The share of an overlap that is undone in a step, and the fastest that this may move anyone, in m/s. */
const SEPARATION = 0.5;
const FASTEST_SHOVE = 0.6;
/** Metres of overlap that a stander puts up with before it is moved at all. */
const STANDER_TOLERANCE = 0.02;

/** Each agent's move in this step, in metres. */
export const createMoves = (count: number, memory: Memory) => ({ x: memory.floats(count), z: memory.floats(count) });

export type Moves = ReturnType<typeof createMoves>;

const shove = { x: 0, z: 0 };

/** Sums the pushes of the discs that would overlap agent i's after this step. */
function shoveOfDiscs({ agents, neighbours }: World, i: number): void {
  const { x, z, chosenX, chosenZ, radius, state, stream } = agents;
  const stands = isStanding(state[i]);
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const dx = x[i] - x[j] + STEP * (chosenX[i] - chosenX[j]);
    const dz = z[i] - z[j] + STEP * (chosenZ[i] - chosenZ[j]);
    const bodies = radius[i] + radius[j] - (stands ? STANDER_TOLERANCE : 0);
    if (dx * dx + dz * dz >= bodies * bodies || !isPresent(state[j])) continue;
    const distance = length(dx, dz);
    const depth = SEPARATION * (bodies - distance) * (state[j] === SCRIPTED ? 2 : 1);
    shove.x += distance > 0 ? (depth * dx) / distance : stream[i] > stream[j] ? depth : -depth;
    shove.z += distance > 0 ? (depth * dz) / distance : 0;
  }
}

/** Cuts a move short at the walls. In a wedge where that does not settle, the agent stays where it is. */
function holdAtWalls({ nearWalls, moves }: World, i: number): void {
  const { normalX, normalZ, gap } = nearWalls;
  for (let round = 0; round < 8; round++) {
    let settled = true;
    for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
      const allowed = Math.max(gap[n], -FASTEST_SHOVE * STEP);
      const excess =
        -(moves.x[i] * normalX[n] + moves.z[i] * normalZ[n]) - (round < 4 ? allowed : Math.max(0, allowed));
      if (excess < 1e-6) continue;
      moves.x[i] += excess * normalX[n];
      moves.z[i] += excess * normalZ[n];
      settled = false;
    }
    if (settled) return;
  }
  moves.x[i] = moves.z[i] = 0;
}

/** Works out each move: the chosen velocity, what overlap is left resolved by position, and never into a wall. */
export function planMoves(world: World): void {
  const { agents, moves } = world;
  const bodiesAreDiscs = world.scene.avoidance !== 'contact';
  for (let i = world.from; i < world.to; i++) {
    if (!isSimulated(agents.state[i])) continue;
    shove.x = bodiesAreDiscs ? 0 : world.contact.shoveX[i];
    shove.z = bodiesAreDiscs ? 0 : world.contact.shoveZ[i];
    if (bodiesAreDiscs) shoveOfDiscs(world, i);
    const most = STEP * Math.max(FASTEST_SHOVE, 0.45 * agents.cruise[i]);
    const share = most / Math.max(most, length(shove.x, shove.z));
    moves.x[i] = STEP * agents.chosenX[i] + share * shove.x;
    moves.z[i] = STEP * agents.chosenZ[i] + share * shove.z;
    if (world.nearWalls.count[i] > 0) holdAtWalls(world, i);
  }
}
