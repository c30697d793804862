import { length } from '../../../geometry/portable.ts';
import { draw } from '../../../geometry/random.ts';
import { clamp, lerp, ramp } from '../../../geometry/scalar.ts';
import type { Vector } from '../../../geometry/vector.ts';
import type { Footprint, MoverSweep } from '../../space/mover-sweep.ts';
import { placeOf, WALKING } from '../../state/agents.ts';
import { DRAW } from '../../state/draws.ts';
import { FLIGHT, SIDESTEP } from '../../stride.ts';
import type { World } from '../../world.ts';

// One who would be in a mover's way leaves its lane by the nearer side, in good time. One who would walk into that lane waits
// at its edge. All constants are choices.

/** Seconds ahead that people see it coming, the least and the most; and those by which they mean to be clear before it. */
export const [SHORT_SIGHT, LONG_SIGHT] = [3, 4.5];
const SPARE = 1;
/** Metres that they leave it: the least, the most, and more for each m/s of its speed. */
const [NEAR, WIDE, PER_SPEED] = [0.3, 1, 0.05];
/** Seconds for which a walker is taken to go straight on. */
export const STRAIGHT_ON = 3;
/** m/s under which a mover is walked round, and not waited for. */
const PARKED = 0.4;

/** Whether there is room to stand beside a mover's lane, on its right for a side of 1. */
function hasRoom({ agents, troops }: World, print: Footprint, i: number, metres: number): boolean {
  const { roadmap } = troops[agents.troop[i]];
  const { x, z } = agents;
  return roadmap.sees(placeOf(agents, i), { x: x[i] - metres * print.aheadZ, z: z[i] + metres * print.aheadX });
}

function giveWay(world: World, sweep: MoverSweep, n: number, i: number, clear: number, wish: Vector): void {
  const { agents } = world;
  const print = sweep.prints[n];
  const seconds = n * sweep.interval;
  const across = print.across(agents.x[i] - print.x, agents.z[i] - print.z);
  const drifting = print.across(agents.velocityX[i], agents.velocityZ[i]);
  const isInLane = Math.abs(across) < clear;
  let side = (isInLane ? across + 0.8 * drifting : across) >= 0 ? 1 : -1;
  let forward = print.along(wish.x, wish.z);
  const along = print.along(agents.x[i] - print.x, agents.z[i] - print.z);
  const isParked = print.speed < PARKED && agents.state[i] === WALKING;
  if (
    isParked &&
    Math.abs(along) > sweep.halfLength + clear - sweep.halfWidth &&
    (!isInLane || Math.abs(forward) < 0.8 * length(wish.x, wish.z))
  ) {
    // Past its end, one goes straight across.
    const speed = Math.sign(print.across(wish.x, wish.z)) * length(wish.x, wish.z);
    wish.x = -speed * print.aheadZ;
    wish.z = speed * print.aheadX;
    return;
  }
  let outward = side * print.across(wish.x, wish.z);
  if (isInLane) {
    const beside = sweep.halfWidth + agents.radius[i];
    if (!hasRoom(world, print, i, side * beside - across) && hasRoom(world, print, i, -side * beside - across)) {
      side = -side;
      outward = -outward;
    }
    const lacking = clear - side * across;
    const urgent = Math.max(0, lacking - NEAR) / Math.max(0.3, seconds - SPARE);
    // A step aside is made without turning, and anything faster at a proper walk.
    const speed = urgent < SIDESTEP ? Math.min(0.9 * SIDESTEP, 0.15 + 2 * lacking) : clamp(urgent, 1, FLIGHT.slowest);
    outward = Math.max(outward, speed);
    forward *= ramp(seconds, 0, 2 * SPARE) + (seconds === 0 ? 1 - ramp(lacking, 0, NEAR) : 0);
  } else {
    outward = Math.max(outward, -(Math.abs(across) - clear) / SPARE);
    if (isParked) {
      const end = along + forward >= 0 ? 1 : -1;
      forward = end * Math.sqrt(Math.max(0, wish.x * wish.x + wish.z * wish.z - outward * outward));
    }
  }
  wish.x = forward * print.aheadX - side * outward * print.aheadZ;
  wish.z = forward * print.aheadZ + side * outward * print.aheadX;
}

/** Changes the velocity that agent i wishes for, if that would take it into a mover's way. Gives whether it did. */
export function partFor(world: World, sweep: MoverSweep, i: number, wish: Vector): boolean {
  const { x, z, radius, stream } = world.agents;
  const caution = draw(stream[i], DRAW.berth);
  // One who is hemmed in makes do with the least room.
  const wanted = lerp(NEAR, WIDE, caution * ramp(world.neighbours.close[i], 6, 2));
  const sight = lerp(SHORT_SIGHT, LONG_SIGHT, caution);
  const speed = length(wish.x, wish.z);
  for (let n = 0; n * sweep.interval <= sight; n++) {
    const print = sweep.prints[n];
    if (!print.exists) continue;
    const ahead = Math.min(n * sweep.interval, speed > SIDESTEP ? STRAIGHT_ON : 0.5);
    const dx = x[i] + ahead * wish.x - print.x;
    const dz = z[i] + ahead * wish.z - print.z;
    const berth = radius[i] + wanted + PER_SPEED * Math.min(print.speed, 15);
    const clear = sweep.halfWidth + berth;
    if (Math.abs(print.across(dx, dz)) >= clear) continue;
    if (Math.abs(print.along(dx, dz)) >= sweep.halfLength + berth + (print.speed * sweep.interval) / 2) continue;
    giveWay(world, sweep, n, i, clear, wish);
    return true;
  }
  return false;
}
