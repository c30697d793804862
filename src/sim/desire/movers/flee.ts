import { length } from '../../../geometry/portable.ts';
import { draw } from '../../../geometry/random.ts';
import { lerp, ramp } from '../../../geometry/scalar.ts';
import type { Vector } from '../../../geometry/vector.ts';
import { lateness } from '../../../sketch/attention.ts';
import { STEP, STEPS_PER_SECOND } from '../../clock.ts';
import type { MoverSweep } from '../../space/mover-sweep.ts';
import { DRAW } from '../../state/draws.ts';
import { FLIGHT } from '../../stride.ts';
import type { World } from '../../world.ts';

// Those within a mover's scare run from it, and mostly out of its line. They run on a little past its reach, and are wary for
// a while. All constants are choices.

/** Seconds of running on, the least and the most, of which the last are spent pulling up. */
const [BRIEF, LONG, PULLING_UP] = [1, 2.2, 1];
/** Metres past the scare within which nobody goes any nearer, and seconds until one who stood goes back: least and most. */
export const WARY = 3;
const [BOLD, SHY] = [3, 7];

export function createFright({ agents: { count }, memory }: World) {
  return {
    /** Seconds for which each has been within a scare, and that it has yet to run. */
    felt: memory.floats(count),
    left: memory.floats(count),
    /** The unit direction of its flight. */
    x: memory.floats(count),
    z: memory.floats(count),
  };
}

export type Fright = ReturnType<typeof createFright>;

/** Notes what a mover with a scare does to agent i, and keeps its wish from leading any nearer. Gives whether it is that near. */
export function takeFright(world: World, fright: Fright, sweep: MoverSweep, i: number, wish: Vector): boolean {
  const { agents, detours } = world;
  const [print] = sweep.prints;
  const { scare } = sweep.path.mover;
  const dx = agents.x[i] - print.x;
  const dz = agents.z[i] - print.z;
  const along = print.along(dx, dz);
  const across = print.across(dx, dz);
  const gap = length(Math.max(0, Math.abs(along) - sweep.halfLength), Math.max(0, Math.abs(across) - sweep.halfWidth));
  if (!print.exists || gap > scare + WARY) return false;
  const stream = agents.stream[i];
  const luck = draw(stream, DRAW.patience);
  const distance = length(dx, dz) || 1;
  const inward = Math.min(0, (wish.x * dx + wish.z * dz) / distance) * ramp(gap, scare + WARY, scare + WARY / 2);
  wish.x -= (inward * dx) / distance;
  wish.z -= (inward * dz) / distance;
  if (agents.cruise[i] === 0 || agents.arrived[i] >= 0)
    detours.baffledUntil[i] = world.step + Math.round(lerp(BOLD, SHY, luck) * STEPS_PER_SECOND);
  if (gap > scare) return true;
  fright.felt[i] += STEP;
  if (fright.felt[i] < lateness(stream)) return true;
  const side = across + 0.3 * print.across(agents.velocityX[i], agents.velocityZ[i]) >= 0 ? 1 : -1;
  const swerve = side * ramp(print.speed, 0, 1) * ramp(along, -sweep.halfLength, 0) * lerp(0.7, 1.6, luck);
  const awayX = dx / distance - swerve * print.aheadZ;
  const awayZ = dz / distance + swerve * print.aheadX;
  const size = length(awayX, awayZ) || 1;
  fright.x[i] = awayX / size;
  fright.z[i] = awayZ / size;
  fright.left[i] = lerp(BRIEF, LONG, draw(stream, DRAW.firstStep));
  return true;
}

/** Makes the wish of one who has taken fright its flight. */
export function runOn({ agents }: World, fright: Fright, i: number, wish: Vector): void {
  const share = ramp(fright.left[i], 0, PULLING_UP);
  const speed = lerp(FLIGHT.slowest, FLIGHT.fastest, draw(agents.stream[i], DRAW.mood));
  wish.x = lerp(wish.x, speed * fright.x[i], share);
  wish.z = lerp(wish.z, speed * fright.z[i], share);
  fright.left[i] -= STEP;
  if (fright.left[i] <= 0) fright.felt[i] = 0;
}
