import { shareFloor } from '../../state/agents.kernel';
import { CRUISE, cardOf, firstOf, firstOn, PLACE, ROUTE, secondOf, secondOn } from '../../state/cards.kernel';
import { agents, FITTED, scratch } from '../../state/given.kernel';
import { collectAhead } from '../../state/grid.kernel';
import { clamp, higher, lower, ramp } from '../../state/maths.kernel';
import { and, both, cross, dot, isAbove, isBelow, minus, over, plus, times, unless } from '../../state/pairs.kernel';

// The nearest ten hide the rest of a crowd. So a walker also looks down the way, and while oncomers will be in its line it
// turns toward where fewer of them will be, and more of its own kind. Nobody is told where the lanes are.

/** The radius and the speed that the fitted lengths are for, in metres and m/s. */
const USUAL_RADIUS = 0.22;
const USUAL_SPEED = 1.35;
/** The most that speed stretches the look. */
const FARTHEST: f64 = 2;
/** The look is this much broader than what counts, since oncomers may come aslant. */
const ASLANT = 1.2;
/** Oncomers a square metre over which the heed grows from nothing to full. */
const ONSET = 0.15;

const UNIT = 1e6;

/** Whole millionths add up the same in any order. */
function whole(values: v128): v128 {
  return f64x2.floor(plus(times(both(UNIT), values), both(0.5)));
}

function total(values: v128): f64 {
  return f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
}

/** Leaves in `scratch.found` those on agent i's floor, and gives how many; or 0 if none of them comes the other way. */
function amongOncomers(i: i32, count: i32): i32 {
  const found = scratch.found;
  let kept = 0;
  let isMet = 0;
  for (let n = 0; n < count; n++) {
    const j = found[n];
    found[kept] = j;
    kept += i32(shareFloor(i, j));
    isMet |= i32(agents.routeX[j] * agents.routeX[i] + agents.routeZ[j] * agents.routeZ[i] < 0);
  }
  // The walker itself, who is not ahead, makes up the last pair.
  found[kept] = i;
  return isMet ? kept : 0;
}

// What the last look showed.

/** Whether anyone comes the other way at all. */
export let isAnyoneComing = false;
/** From 0 to 1: how thickly they come, and how many will be in the walker's own line. */
export let thickness: f64 = 0;
export let blocked: f64 = 0;
/** From -1 to 1: how much better it is to the right than to the left. */
export let betterToRight: f64 = 0;

/** `keepRight` is from 0 to 1. */
export function lookFar(i: i32, keepRight: f64): void {
  const size = higher(1, agents.radius[i] / USUAL_RADIUS);
  const depth = FITTED.farDepth * higher(size, lower(FARTHEST, agents.cruise[i] / USUAL_SPEED));
  const breadth = FITTED.farBreadth * size;
  const count = amongOncomers(
    i,
    collectAhead(agents.x[i], agents.z[i], agents.routeX[i], agents.routeZ[i], depth, ASLANT * breadth),
  );
  const own = cardOf(i);
  const wayX = firstOf(own, ROUTE);
  const wayZ = secondOf(own, ROUTE);
  const zero = both(0);
  const one = both(1);
  let oncomers = zero;
  let inLine = zero;
  let toRight = zero;
  for (let n = 0; n < count; n += 2) {
    const a = cardOf(scratch.found[n]);
    const b = cardOf(scratch.found[n + 1]);
    const dx = minus(firstOn(a, b, PLACE), firstOf(own, PLACE));
    const dz = minus(secondOn(a, b, PLACE), secondOf(own, PLACE));
    const along = dot(dx, dz, wayX, wayZ);
    const cosine = dot(firstOn(a, b, ROUTE), secondOn(a, b, ROUTE), wayX, wayZ);
    const comes = isBelow(cosine, zero);
    // Where an oncomer will be when the two are abreast.
    const drift = over(
      times(along, cross(wayX, wayZ, firstOn(a, b, ROUTE), secondOn(a, b, ROUTE))),
      minus(one, cosine),
    );
    const across = plus(cross(wayX, wayZ, dx, dz), and(drift, comes));
    const aside = f64x2.abs(across);
    const isAhead = unless(isAbove(along, zero), isAbove(along, both(depth)));
    const counts = and(and(isBelow(aside, both(breadth)), isAhead), f64x2.ne(firstOn(a, b, CRUISE), zero));
    const central = times(times(minus(one, over(aside, both(breadth))), cosine), cosine);
    const weight = times(central, minus(one, times(over(along, both(depth)), both(0.5))));
    const draw = times(
      v128.bitselect(both(-1), both(FITTED.following), comes),
      over(times(both(4), across), both(breadth)),
    );
    const inTheWay = f64x2.pmax(minus(one, over(aside, both(FITTED.lineBreadth * size))), zero);
    toRight = plus(toRight, and(whole(times(draw, weight)), counts));
    oncomers = plus(oncomers, and(whole(weight), and(counts, comes)));
    inLine = plus(inLine, and(whole(times(times(inTheWay, cosine), cosine)), and(counts, comes)));
  }
  const oncoming = total(oncomers);
  const area = (UNIT * 0.75 * depth * breadth) / (size * size);
  isAnyoneComing = oncoming > 0;
  thickness = ramp(oncoming / area, FITTED.quiet, FITTED.quiet + ONSET);
  blocked = ramp(total(inLine) / UNIT, 0, FITTED.lineFull);
  betterToRight = clamp((FITTED.farGain * (total(toRight) + FITTED.farBias * keepRight * oncoming)) / area, -1, 1);
}
