// A crowd never quite repeats itself, so some who were clear of each other in the simulation touch in the loop. Each such
// pair is eased apart in space and time at once: both walks are bent, over some metres before and after their meeting.
import { length } from '../../geometry/portable.ts';
import { smoothRamp } from '../../geometry/scalar.ts';
import type { Obstacles } from '../../sim/space/obstacles.ts';
import { CHANNELS } from '../../sim/state/samples.ts';
import { type Body, findMeetings, rateAt, seenSteps } from './meetings.ts';
import { stepsOf, X, Y, Z } from './walk.ts';
import { within } from './within.ts';

export interface Walker extends Body {
  /** What one who yields must keep clear of. */
  obstacles?: Obstacles;
}

/** Metres that are sought between two, and that they may lack of that. */
const [ROOM, NEAR_ENOUGH] = [0.02, 0.03];
/** Metres walked to either side of a meeting over which a walk is bent: at first, and in the last round. */
const REACH = { first: 3, last: 1.2 };
/** Metres by which a walk is bent in a round at most: less than a body, so that nobody is put through a wall. */
const MOST_PUSH = 0.12;
/** The share of the way that each of two gives in a round. Together they overshoot a little, which settles sooner. */
const GIVE = 0.6;
const ROUNDS = 40;
/** Bends of one walk in a round, which bounds the work in a crush that cannot be cleared. */
const MOST_BENDS = 24;
/** m/s from which two are passing each other, and so make room across that way and not along it. */
const PASSING = 0.4;

interface Push {
  step: number;
  x: number;
  z: number;
  size: number;
}

/** How the first of two must move, if the other does not. */
function parting(a: Body, stepA: number, b: Body, stepB: number): Omit<Push, 'step'> {
  const [own, theirs] = [a.walk.values, b.walk.values];
  const [x, z] = [X, Z].map((axis) => own[stepA * CHANNELS + axis] - theirs[stepB * CHANNELS + axis]);
  const [rateX, rateZ] = [X, Z].map((axis) => rateAt(own, stepA, axis) - rateAt(theirs, stepB, axis));
  const [wanted, rate, gap] = [a.radius + b.radius + ROOM, length(rateX, rateZ), length(x, z)];
  if (rate < PASSING) return gap > 1e-6 ? { x: x / gap, z: z / gap, size: wanted - gap } : { x: 1, z: 0, size: wanted };
  const [along, across] = [(x * rateX + z * rateZ) / rate, (z * rateX - x * rateZ) / rate];
  const side = across < 0 ? -1 : 1;
  const size = Math.sqrt(Math.max(0, wanted * wanted - along * along)) - Math.abs(across);
  return { x: (-side * rateZ) / rate, z: (side * rateX) / rate, size };
}

/** The steps within `reach` metres of one, each with its share of a push. By metres, so that feet that stand do not slide. */
function stepsAround({ walk }: Body, step: number, reach: number): Map<number, number> {
  const { values, ending } = walk;
  const count = seenSteps(walk);
  const shares = new Map([[step, 1]]);
  for (const way of [-1, 1]) {
    for (let from = step, metres = 0; ; ) {
      const to = ending === 'closes' ? within(from + way, count) : from + way;
      if (to < 0 || to >= count || shares.has(to)) break;
      const [a, b] = [from * CHANNELS, to * CHANNELS];
      metres += length(values[b + X] - values[a + X], values[b + Z] - values[a + Z]);
      if (metres >= reach) break;
      shares.set(to, smoothRamp(metres, reach, 0));
      from = to;
    }
  }
  return shares;
}

const spot = { x: 0, y: 0, z: 0 };

function hitsWall(
  { walk: { values }, radius, obstacles }: Walker,
  shares: Map<number, number>,
  x: number,
  z: number,
): boolean {
  if (!obstacles?.count) return false;
  for (const [step, share] of shares) {
    spot.x = values[step * CHANNELS + X] + share * x;
    spot.y = values[step * CHANNELS + Y];
    spot.z = values[step * CHANNELS + Z] + share * z;
    const after = obstacles.clearance(spot, radius);
    if (after >= radius) continue;
    spot.x -= share * x;
    spot.z -= share * z;
    if (after < obstacles.clearance(spot, radius) - 1e-3) return true;
  }
  return false;
}

/** The strongest push first. What it has done is then taken off the others nearby. */
function bend(walker: Walker, pushes: Push[], reach: number): void {
  const { values, ending } = walker.walk;
  const done = new Float64Array(2 * stepsOf(walker.walk));
  let bends = 0;
  for (const { step, x, z, size } of pushes.sort((a, b) => b.size - a.size)) {
    const [doneX, doneZ] = [done[2 * step], done[2 * step + 1]];
    // One who is squeezed from both sides ends between them.
    const given = doneX * x + doneZ * z;
    const owed = given < 0 ? Math.min(size, (size - given) / 2) : size - given;
    if (owed < 0.004) continue;
    if (++bends > MOST_BENDS) break;
    const shares = stepsAround(walker, step, reach);
    const metres = [owed, owed / 3].find((tried) => !hitsWall(walker, shares, tried * x, tried * z)) ?? 0;
    for (const [near, share] of shares) {
      values[near * CHANNELS + X] += share * metres * x;
      values[near * CHANNELS + Z] += share * metres * z;
      done[2 * near] += share * metres * x;
      done[2 * near + 1] += share * metres * z;
    }
  }
  if (ending === 'closes') for (const axis of [X, Z]) values[values.length - CHANNELS + axis] = values[axis];
}

/** Bends the walks of those who yield, and yields the share that is done after each round. `steps` is the loop's length. */
export function* keepApart(walkers: readonly Walker[], steps: number): Generator<number> {
  for (let round = 0; round < ROUNDS; round++) {
    const pushes = new Map<number, Push[]>();
    const push = (n: number, step: number, x: number, z: number, size: number): void => {
      if (!walkers[n].yields) return;
      if (!pushes.has(n)) pushes.set(n, []);
      pushes.get(n)?.push({ step, x, z, size: Math.min(size, MOST_PUSH) });
    };
    findMeetings(walkers, steps, ROOM - NEAR_ENOUGH, (a, stepA, b, stepB) => {
      const { x, z, size } = parting(walkers[a], stepA, walkers[b], stepB);
      const share = walkers[a].yields && walkers[b].yields ? GIVE : 1;
      push(a, stepA, x, z, share * size);
      push(b, stepB, -x, -z, share * size);
    });
    if (pushes.size === 0) return;
    const reach = REACH.first + ((REACH.last - REACH.first) * round) / (ROUNDS - 1);
    for (const [n, own] of pushes) bend(walkers[n], own, reach);
    yield round / ROUNDS;
  }
}
