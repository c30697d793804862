import { shareFloor } from '../../state/agents.kernel';
import { agents, FITTED, scratch } from '../../state/given.kernel';
import { collectAhead } from '../../state/grid.kernel';
import { clamp, higher, lower, ramp } from '../../state/maths.kernel';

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
function whole(value: f64): f64 {
  return floor(UNIT * value + 0.5);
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
  const wayX = agents.routeX[i];
  const wayZ = agents.routeZ[i];
  let oncoming: f64 = 0;
  let inLine: f64 = 0;
  let toRight: f64 = 0;
  const count = collectAhead(agents.x[i], agents.z[i], wayX, wayZ, depth, ASLANT * breadth);
  const found = scratch.found;
  let isMet = false;
  for (let n = 0; n < count && !isMet; n++) isMet = agents.routeX[found[n]] * wayX + agents.routeZ[found[n]] * wayZ < 0;
  for (let n = 0; n < count && isMet; n++) {
    const j = found[n];
    const along = (agents.x[j] - agents.x[i]) * wayX + (agents.z[j] - agents.z[i]) * wayZ;
    const cosine = agents.routeX[j] * wayX + agents.routeZ[j] * wayZ;
    let across = (agents.z[j] - agents.z[i]) * wayX - (agents.x[j] - agents.x[i]) * wayZ;
    // Where an oncomer will be when the two are abreast.
    if (cosine < 0) across += (along * (agents.routeZ[j] * wayX - agents.routeX[j] * wayZ)) / (1 - cosine);
    if (abs(across) >= breadth || along <= 0 || along > depth || agents.cruise[j] === 0) continue;
    if (!shareFloor(i, j)) continue;
    const weight = (1 - abs(across) / breadth) * cosine * cosine * (1 - along / depth / 2);
    // Whole millionths add up the same in any order.
    toRight += whole((cosine < 0 ? -1.0 : FITTED.following) * ((4 * across) / breadth) * weight);
    if (cosine >= 0) continue;
    oncoming += whole(weight);
    inLine += whole(higher(0, 1 - abs(across) / (FITTED.lineBreadth * size)) * cosine * cosine);
  }
  const area = (UNIT * 0.75 * depth * breadth) / (size * size);
  isAnyoneComing = oncoming > 0;
  thickness = ramp(oncoming / area, FITTED.quiet, FITTED.quiet + ONSET);
  blocked = ramp(inLine / UNIT, 0, FITTED.lineFull);
  betterToRight = clamp((FITTED.farGain * (toRight + FITTED.farBias * keepRight * oncoming)) / area, -1, 1);
}
