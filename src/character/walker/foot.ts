import { Vector3 } from 'three';
import { cos, sin } from '../../geometry/portable.ts';
import { clamp, lerp, ramp, smoothRamp, square } from '../../geometry/scalar.ts';
import { runShare } from '../../sim/stride.ts';
import type { Placement } from '../../take/sample.ts';
import type { Footstep, Footsteps } from './footsteps.ts';
import { ahead, leftward } from './motion.ts';
import type { Print } from './print.ts';
import { ANKLE_HEIGHT, FOOT, SIDES } from './skeleton.ts';

/** A foot at one moment, in the space of the body's root. Angles are radians. */
export interface Foot {
  ankle: Vector3;
  yaw: number;
  /** More than 0 with the heel up, less with the toes up. */
  pitch: number;
  /** How far the toes bend up from the foot. */
  toeBend: number;
  /** 0 on the ground, rising to 1 in the middle of a swing. */
  airborne: number;
}

export const newFoot = (): Foot => ({ ankle: new Vector3(), yaw: 0, pitch: 0, toeBend: 0, airborne: 0 });

/** Seconds. */
const HEEL_RISE = 0.32;
const SOLE_FALL = 0.11;

/** From 0 to 1, with the given slopes at its ends. */
const ease = (u: number, slopeIn: number, slopeOut: number): number =>
  u * u * (3 - 2 * u) + u * (1 - u) * (slopeIn * (1 - u) - slopeOut * u);

/** From 0 up to 1 at a third, and down to a level 0. */
const earlyHump = (u: number): number => 6.75 * u * square(1 - u);

/** The last step that has lifted by `time`. */
function stepAt(steps: readonly Footstep[], time: number): number {
  let low = 0;
  let high = steps.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (steps[middle].lift <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The sole comes down about the heel; later the heel rises about the ball, while the toes stay flat. */
function stand(step: Footstep, next: Footstep | undefined, time: number, out: Foot): void {
  const stance = (next?.lift ?? Infinity) - step.land;
  const falling = 1 - Math.min(1, (time - step.land) / Math.min(SOLE_FALL, 0.4 * stance));
  const rising = next ? ramp(time, next.lift - Math.min(HEEL_RISE, 0.55 * stance), next.lift) : 0;
  out.pitch = (next?.push ?? 0) * square(rising) * (1.5 - 0.5 * rising) - step.strike * smoothRamp(falling, 0, 1);
  out.toeBend = Math.max(0, out.pitch);
  out.airborne = 0;
}

const flying: Print = { x: 0, y: 0, z: 0, yaw: 0, slope: 0 };

/** A swing is a print that flies from the last to the next, with the foot rolled on it as on the ground. */
function swing(from: Footstep, step: Footstep, time: number, out: Foot): Print {
  const u = ramp(time, step.lift, step.land);
  const run = runShare(step.speed);
  const sprint = run * ramp(step.speed, 2, 7);
  const along = ease(u, 0.25 * run + 0.2 * sprint, 0.05 * run + 0.15 * sprint);
  flying.x = lerp(from.x, step.x, along);
  flying.z = lerp(from.z, step.z, along);
  flying.yaw = lerp(from.yaw, step.yaw, along);
  flying.slope = lerp(from.slope, step.slope, along);
  const uncurl = lerp(smoothRamp(u, 0.08, 0.92), smoothRamp(u, 0.2, 0.95), run);
  out.pitch = lerp(step.push, -step.strike, uncurl) + (0.14 * step.push + 0.3 * run + 0.6 * sprint) * earlyHump(u);
  out.toeBend = step.push * smoothRamp(u, 0.45, 0);
  out.airborne = 4 * u * (1 - u);
  const toeDrop = FOOT.toe * Math.max(0, sin(out.pitch - out.toeBend)) * ramp(u, 1, 0.7);
  const kick = (0.05 * run + 0.17 * sprint) * square(earlyHump(u)) + 0.09 * sprint * square(out.airborne);
  const hurry = ramp(step.land - step.lift, 0.38, 0.22);
  const clearance = (0.024 + 0.025 * hurry + 0.02 * run + 0.03 * sprint) * (1 - square(square(1 - out.airborne)));
  // Going up, the foot gains its height early; going down, it keeps it. So it clears the edges of stairs.
  const onStairs = ramp(Math.abs(step.y - from.y), 0.05, 0.15) * ramp(Math.abs(step.slope + from.slope), 0.1, 0);
  const climb = step.y > from.y ? smoothRamp(u, 0, lerp(0.8, 0.5, onStairs)) : smoothRamp(u, 0.35, 1);
  flying.y = lerp(from.y, step.y, climb) + toeDrop + kick + clearance + 0.03 * onStairs * out.airborne;
  return flying;
}

function placeAnkle(print: Print, body: Placement, out: Foot): void {
  const onBall = out.pitch > 0;
  const pivot = onBall ? FOOT.ball : -FOOT.heel;
  const pivotHeight = onBall ? FOOT.ballHeight : 0;
  const above = ANKLE_HEIGHT - pivotHeight;
  const along = pivot * (1 - cos(out.pitch)) + above * sin(out.pitch);
  const off = pivotHeight + pivot * sin(out.pitch) + above * cos(out.pitch);
  const forward = along * cos(print.slope) + off * sin(print.slope);
  const up = off * cos(print.slope) - along * sin(print.slope);
  out.pitch += print.slope;
  const x = print.x - body.x + forward * sin(print.yaw);
  const z = print.z - body.z + forward * cos(print.yaw);
  out.ankle.set(leftward(x, z, body.yaw), print.y - body.y + up, ahead(x, z, body.yaw));
  out.yaw = print.yaw - body.yaw;
}

export function placeFoot(footsteps: Footsteps, foot: number, time: number, body: Placement, out: Foot): void {
  const steps = footsteps.until(time + HEEL_RISE + 0.05, foot);
  const at = stepAt(steps, time);
  if (time >= steps[at].land) {
    stand(steps[at], steps[at + 1], time, out);
    placeAnkle(steps[at], body, out);
    return;
  }
  placeAnkle(swing(steps[at - 1], steps[at], time, out), body, out);
  // In a turn the straight way between two prints leads through the other leg.
  const side = SIDES[foot].out;
  out.ankle.x += side * square(out.airborne) * clamp(0.07 - side * out.ankle.x, 0, 0.14);
}
