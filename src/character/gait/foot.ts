import { Vector3 } from 'three';
import { cos, length, sin } from '../../geometry/portable.ts';
import { clamp, lerp, ramp, smoothRamp, square } from '../../geometry/scalar.ts';
import { runShare } from '../../sim/stride.ts';
import type { Placement } from '../../take/sample.ts';
import type { Footstep, Footsteps } from './footsteps.ts';
import { ahead, leftward } from './motion.ts';
import { climb, type Print } from './print.ts';
import type { Sole } from './sole.ts';
import type { Stepping } from './stepping.ts';

/** A foot at one moment, in the space of the body's root. Angles are radians. */
export interface Foot {
  /** The ground under the ankle of the flat foot. In a swing it flies with the foot. */
  print: Vector3;
  /** The height of the ground that it is on or passes over, and how much that falls from heel to toe. */
  ground: number;
  slope: number;
  ankle: Vector3;
  yaw: number;
  /** From the ground: more than 0 with the heel up, less with the toes up. */
  pitch: number;
  /** How far the toes bend up from the foot. */
  toeBend: number;
  /** 0 on the ground, rising to 1 in the middle of a swing. */
  airborne: number;
}

export const newFoot = (): Foot => ({
  print: new Vector3(),
  ground: 0,
  slope: 0,
  ankle: new Vector3(),
  yaw: 0,
  pitch: 0,
  toeBend: 0,
  airborne: 0,
});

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
  // A walker's heel stays low until the other foot is down, which keeps the knee straight.
  const risen = square(rising) * lerp(0.3 + 0.7 * square(rising), 1.5 - 0.5 * rising, runShare(next?.speed ?? 0));
  out.pitch = (next?.push ?? 0) * risen - step.strike * smoothRamp(falling, 0, 1);
  out.toeBend = Math.max(0, out.pitch);
  out.airborne = 0;
  out.ground = step.y;
}

const flying: Print = { x: 0, y: 0, z: 0, yaw: 0, slope: 0 };

/** A swing is a print that flies from the last to the next, with the foot rolled on it as on the ground. */
function swing(stepping: Stepping, foot: number, from: Footstep, step: Footstep, time: number, out: Foot): Print {
  const u = ramp(time, step.lift, step.land);
  const run = runShare(step.speed);
  const sprint = run * ramp(step.speed, 2, 7);
  const stride = length(step.x - from.x, step.z - from.z);
  const even = ease(u, 0.25 * run + 0.2 * sprint, 0.2 * sprint);
  const along = stepping.swing(foot, step.speed, 'along', u, stride, even);
  flying.x = lerp(from.x, step.x, along);
  flying.z = lerp(from.z, step.z, along);
  flying.yaw = lerp(from.yaw, step.yaw, along);
  flying.slope = lerp(from.slope, step.slope, along);
  const uncurl = lerp(smoothRamp(u, 0.08, 0.92), smoothRamp(u, 0.2, 0.95), run);
  const flick = stepping.tread(foot, step.speed).push * (0.3 * run + 0.6 * sprint) + lerp(0.3, 0.14, run) * step.push;
  const pitch = lerp(step.push, -step.strike, uncurl) + flick * earlyHump(u);
  out.pitch = stepping.swing(foot, step.speed, 'pitch', u, stride, pitch);
  out.toeBend = step.push * smoothRamp(u, 0.45, 0);
  out.airborne = 4 * u * (1 - u);
  const toeDrop = 0.35 * stepping.soles[foot].toe * Math.max(0, sin(out.pitch - out.toeBend)) * ramp(u, 1, 0.7);
  const kick =
    (0.022 * step.push * (1 - run) + 0.05 * run + 0.17 * sprint) * square(earlyHump(u)) +
    0.09 * sprint * square(out.airborne);
  const hurry = ramp(step.land - step.lift, 0.38, 0.22);
  const clearance =
    stepping.clearance *
    (0.024 + 0.025 * hurry + 0.032 * run + 0.018 * sprint) *
    (1 - square(square(1 - out.airborne)));
  const lift = Math.max(
    clearance + toeDrop,
    stepping.swing(foot, step.speed, 'lift', u, stride, clearance + toeDrop + kick),
  );
  out.ground = lerp(from.y, step.y, along);
  flying.y = climb(from, step, u) + lift + step.hurdle * out.airborne;
  return flying;
}

/** Rolls a foot on its print to its pitch. */
export function placeAnkle(sole: Sole, foot: Foot): void {
  const { print, pitch, slope, yaw } = foot;
  const along = sole.along(pitch);
  const off = sole.up(pitch);
  const forward = along * cos(slope) + off * sin(slope);
  foot.ankle.set(forward * sin(yaw), off * cos(slope) - along * sin(slope), forward * cos(yaw)).add(print);
}

/** `side` is 0 for the pair's left foot and 1 for its right. */
export function placeFoot(footsteps: Footsteps, side: number, time: number, body: Placement, out: Foot): void {
  const { stepping } = footsteps;
  const foot = footsteps.first + side;
  const steps = footsteps.until(time + HEEL_RISE + 0.05, side);
  const at = stepAt(steps, time);
  let print: Print = steps[at];
  if (time >= steps[at].land) stand(steps[at], steps[at + 1], time, out);
  else print = swing(stepping, foot, steps[at - 1], steps[at], time, out);
  const x = print.x - body.x;
  const z = print.z - body.z;
  out.print.set(leftward(x, z, body.yaw), print.y - body.y, ahead(x, z, body.yaw));
  out.ground -= body.y;
  out.slope = print.slope;
  out.yaw = print.yaw - body.yaw;
  // In a turn the straight way between two prints leads through the other leg.
  const outward = 1 - 2 * side;
  const clear = Math.max(0.07, 0.6 * stepping.soles[foot].width);
  out.print.x += outward * square(out.airborne) * clamp(clear - outward * out.print.x, 0, 0.14);
  placeAnkle(stepping.soles[foot], out);
}
