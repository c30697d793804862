import { clamp, lerp, ramp } from '../../geometry/scalar.ts';
import { valueAt } from '../../geometry/series.ts';
import type { Flow } from '../../sketch/flow.ts';

// How fast people go up and down, as a share of their speed on the level and measured on the plan.

/** On stairs: Simulex has 0.35 going up and 0.5 going down. At Expo 2000 a short flight was climbed faster than a long one. */
const [UP_FRESH, UP_TIRED, DOWN] = [0.47, 0.36, 0.5];
/** The rise, over the run, of a slope that slows nobody going up, nor going down, and of the gentlest stairs. Chosen. */
const [LEVEL, EASY_DESCENT, STAIRS] = [0.03, 0.1, 0.5];
/** Metres climbed from which one tires, and by which one is tired; and the metres of them made good by a metre on the level. */
const [FRESH, TIRED, RECOVERY] = [2, 8, 0.25];

export const isLevel = (grade: number): boolean => grade <= LEVEL && grade >= -EASY_DESCENT;

/** `grade` is the rise over the run along one's way, and `climbed` the metres that one has come up without a rest. */
export function paceOnSlope(grade: number, climbed: number): number {
  if (grade < 0) return lerp(1, DOWN, ramp(-grade, EASY_DESCENT, STAIRS));
  // Each metre of rise costs the same time, so a ramp slows one at once.
  const onStairs = lerp(UP_FRESH, UP_TIRED, ramp(climbed, FRESH, TIRED));
  return 1 / lerp(1, 1 / onStairs, ramp(grade, LEVEL, STAIRS));
}

export const climbedAfter = (climbed: number, grade: number, metres: number): number =>
  clamp(climbed + metres * (Math.max(0, grade) - RECOVERY * ramp(grade, 2 * RECOVERY * STAIRS, 0)), 0, TIRED);

/** Metres to either side over which a route's slope is measured. */
const SPAN = 0.5;

/** m/s at each station of a route whose floor has these heights. */
export function speedsOver({ speed, step }: Flow, levels: Float64Array): Float64Array {
  let climbed = 0;
  return speed.map((level, k) => {
    const grade = (valueAt(levels, k + SPAN / step) - valueAt(levels, k - SPAN / step)) / (2 * SPAN);
    climbed = climbedAfter(climbed, Math.min(grade, 1), step);
    return level * paceOnSlope(grade, climbed);
  });
}
