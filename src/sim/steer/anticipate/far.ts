import { clamp, ramp } from '../../../geometry/scalar.ts';
import { FITTED } from '../../state/fitted.ts';
import { shareFloor } from '../../state/neighbours.ts';
import type { World } from '../../world.ts';

// The nearest ten hide the rest of a crowd. So a walker also looks down the way, and while oncomers will be in its line it
// turns toward where fewer of them will be, and more of its own kind. Nobody is told where the lanes are.

/** The radius and the speed that the fitted lengths are for, in metres and m/s. */
const [USUAL_RADIUS, USUAL_SPEED] = [0.22, 1.35];
/** The most that speed stretches the look. */
const FARTHEST = 2;
/** The look is this much broader than what counts, since oncomers may come aslant. */
const ASLANT = 1.2;
/** Oncomers a square metre over which the heed grows from nothing to full. */
const ONSET = 0.15;

const UNIT = 1e6;
const whole = (value: number): number => Math.floor(UNIT * value + 0.5);

const found = new Int32Array(1024);

/** What a look down the way shows. */
const farSight = {
  /** Whether anyone comes the other way at all. */
  isMet: false,
  /** From 0 to 1: how thickly they come, and how many will be in the walker's own line. */
  thickness: 0,
  blocked: 0,
  /** From -1 to 1: how much better it is to the right than to the left. */
  toRight: 0,
};

/** `keepRight` is from 0 to 1. */
export function lookFar({ agents, neighbours, scene }: World, i: number, keepRight: number): Readonly<typeof farSight> {
  const { x, z, routeX, routeZ } = agents;
  const size = Math.max(1, agents.radius[i] / USUAL_RADIUS);
  const depth = FITTED.farDepth * Math.max(size, Math.min(FARTHEST, agents.cruise[i] / USUAL_SPEED));
  const breadth = FITTED.farBreadth * size;
  const wayX = routeX[i];
  const wayZ = routeZ[i];
  let oncoming = 0;
  let inLine = 0;
  let toRight = 0;
  const count = neighbours.grid.collectAhead(x[i], z[i], wayX, wayZ, depth, ASLANT * breadth, found);
  let isMet = false;
  for (let n = 0; n < count && !isMet; n++) isMet = routeX[found[n]] * wayX + routeZ[found[n]] * wayZ < 0;
  for (let n = 0; n < count && isMet; n++) {
    const j = found[n];
    const along = (x[j] - x[i]) * wayX + (z[j] - z[i]) * wayZ;
    const cosine = routeX[j] * wayX + routeZ[j] * wayZ;
    let across = (z[j] - z[i]) * wayX - (x[j] - x[i]) * wayZ;
    // Where an oncomer will be when the two are abreast.
    if (cosine < 0) across += (along * (routeZ[j] * wayX - routeX[j] * wayZ)) / (1 - cosine);
    if (Math.abs(across) >= breadth || along <= 0 || along > depth || agents.cruise[j] === 0) continue;
    if (scene.set && !shareFloor(agents, i, j, scene.set)) continue;
    const weight = (1 - Math.abs(across) / breadth) * cosine * cosine * (1 - along / depth / 2);
    // Whole millionths add up the same in any order.
    toRight += whole((cosine < 0 ? -1 : FITTED.following) * ((4 * across) / breadth) * weight);
    if (cosine >= 0) continue;
    oncoming += whole(weight);
    inLine += whole(Math.max(0, 1 - Math.abs(across) / (FITTED.lineBreadth * size)) * cosine * cosine);
  }
  const area = (UNIT * 0.75 * depth * breadth) / (size * size);
  farSight.isMet = oncoming > 0;
  farSight.thickness = ramp(oncoming / area, FITTED.quiet, FITTED.quiet + ONSET);
  farSight.blocked = ramp(inLine / UNIT, 0, FITTED.lineFull);
  farSight.toRight = clamp((FITTED.farGain * (toRight + FITTED.farBias * keepRight * oncoming)) / area, -1, 1);
  return farSight;
}
