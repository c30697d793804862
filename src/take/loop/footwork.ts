// After a walk is bent or retimed, its heading, its height and its steps are made to suit it again.
import { atan2, length, wrapAngle } from '../../geometry/portable.ts';
import { clamp, ramp } from '../../geometry/scalar.ts';
import type { Floor } from '../../ground/floor.ts';
import { STEP } from '../../sim/clock.ts';
import { CHANNELS } from '../../sim/state/samples.ts';
import { cadence } from '../../sim/stride.ts';
import { takeBack } from './closing.ts';
import { rateAt } from './meetings.ts';
import { PHASE, stepsOf, type Walk, X, Y, YAW, Z } from './walk.ts';

/** Radians by which a bend may turn a body. Beyond that it steps aside. */
const MOST_TURN = 0.6;
/** m/s under which one is not marching. */
const MARCHING = 0.4;

const speedAt = (values: Float64Array, step: number): number =>
  length(rateAt(values, step, X), rateAt(values, step, Z));
const headingAt = (values: Float64Array, step: number): number =>
  atan2(rateAt(values, step, X), rateAt(values, step, Z));

/** `before` is the walk as it was until it was bent. */
export function refit(walk: Walk, before: Float64Array, height: number, floor: Floor | undefined): void {
  const { values } = walk;
  const last = stepsOf(walk) - 1;
  let gained = 0;
  for (let step = 0, at = 0; step <= last; step++, at += CHANNELS) {
    const [was, is] = [speedAt(before, step), speedAt(values, step)];
    const turn = clamp(wrapAngle(headingAt(values, step) - headingAt(before, step)), -MOST_TURN, MOST_TURN);
    values[at + YAW] += turn * ramp(Math.min(was, is), 0.2, 0.8);
    values[at + PHASE] += gained;
    gained += STEP * (cadence(is, 0, height) - cadence(was, 0, height));
    if (floor && (values[at + X] !== before[at + X] || values[at + Z] !== before[at + Z]))
      values[at + Y] = floor.heightAfter(
        { x: before[at + X], y: before[at + Y], z: before[at + Z] },
        values[at + X],
        values[at + Z],
      );
  }
  if (walk.ending === 'closes') takeBack(values, last, (step) => step / last);
}

/** Puts walks on one beat, of which a loop of `steps` has a whole number. One who halts on the way keeps its own. */
export function keepInStep(walks: readonly Walk[], steps: number): void {
  const marches = ({ values }: Walk): boolean =>
    values.every((_, at) => at % CHANNELS > 0 || speedAt(values, at / CHANNELS) > MARCHING);
  const marching = walks.filter(marches);
  const cycles = marching.reduce(
    (sum, { values }) => sum + values[values.length - CHANNELS + PHASE] - values[PHASE],
    0,
  );
  const walked = marching.reduce((sum, walk) => sum + stepsOf(walk) - 1, 0);
  const perStep = Math.max(1, Math.round((cycles / walked) * steps)) / steps;
  for (const walk of marching)
    for (let step = 0; step < stepsOf(walk); step++)
      walk.values[step * CHANNELS + PHASE] = perStep * (walk.start + step);
}
