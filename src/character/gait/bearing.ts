import { length } from '../../geometry/portable.ts';
import { draw, drift, namedStream, substream } from '../../geometry/random.ts';
import { clamp, lerp, smoothRamp } from '../../geometry/scalar.ts';
import { runShare } from '../../sim/stride.ts';
import { newPlacement, type Placement } from '../../take/sample.ts';
import type { Track } from '../../take/take.ts';
import { Doing } from '../acting/doing.ts';
import { fidget } from '../acting/gestures.ts';
import { type Bump, feelBumps, type Push } from './flinch.ts';
import { ahead, leftward, type Motion } from './motion.ts';

/** What the left hand and the right do: each holds a thing up before the body, lets one hang, or is free. */
export type Grips = readonly ['up' | 'down' | undefined, 'up' | 'down' | undefined];

/** What sets one walker's manner apart. */
export interface Persona {
  /** Multiplies the arms' swing. */
  swing: number;
  /** Radians of stoop. */
  stoop: number;
  /** Radians by which the head is carried low, and by which the left arm is more bent than the right. */
  droop: number;
  lopsided: number;
  /** The random stream of small movements; a figure without one keeps still. */
  fidgets?: number;
  bumps: readonly Bump[];
  grips?: Grips;
  /** Radians to the left toward a companion or a sight, at a time of the motion. A watcher looks about less. */
  gaze?: (time: number) => number;
  isWatching?: boolean;
  /** For one who is directed: what it does at a time of the motion, at a speed in m/s. */
  acting?: (time: number, speed: number, out: Doing) => void;
  role: Track['role'];
}

export const NEUTRAL_PERSONA: Persona = { swing: 1, stoop: 0, droop: 0, lopsided: 0, bumps: [], role: 'walker' };

export function personaOf({ stream: agentStream, role }: Track, bumps: readonly Bump[]): Persona {
  const stream = namedStream(agentStream, 'persona');
  const stoop = lerp(-0.02, 0.05, draw(stream, 1));
  const [droop, lopsided] = [lerp(-0.06, 0.1, draw(stream, 3)), lerp(-0.12, 0.12, draw(stream, 4))];
  return { swing: lerp(0.8, 1.2, draw(stream, 0)), stoop, droop, lopsided, fidgets: substream(stream, 2), bumps, role };
}

/** What a body is doing at one moment, smoothed over the moments around it. */
export class Bearing {
  phase = 0;
  /** m/s, and the part of it that is forward. */
  speed = 0;
  advance = 0;
  /** From 0 to 1: standing to striding, walking to running, running to sprinting. */
  stride = 0;
  run = 0;
  sprint = 0;
  /** Radians by which acceleration leans the body forward, and to its left. */
  lean = 0;
  bank = 0;
  /** Metres from the root up to an even way over the ground around it, which on stairs is a ramp. */
  rise = 0;
  /** From 0 to 1: how far a guide's arm is out. */
  pointing = 0;
  /** Radians that the body is about to turn. */
  turn = 0;
  readonly push: Push = { forward: 0, left: 0 };
  /** The push a moment ago, which the head is still following. */
  readonly latePush: Push = { forward: 0, left: 0 };
  startle = 0;
  /** Slow noise from -1 to 1. */
  weightShift = 0;
  glance = 0;
  /** Radians to the left by which it looks at something, and by which it did a moment ago, which the chest follows. */
  gaze = 0;
  lateGaze = 0;
  nod = 0;
  /** Breaths taken. */
  breaths = 0;
  /** Only if `isActing`. */
  readonly doing = new Doing();
  isActing = false;
}

/** Seconds to either side. */
const WINDOW = 0.3;
/** Seconds by which the chest turns after the head. */
const CHEST_AFTER = 0.2;
const GRAVITY = 9.81;
const before = newPlacement();
const after = newPlacement();

const nearby = newPlacement();

function evenHeight(motion: Motion, time: number): number {
  if (before.y === after.y && !motion.underfoot) return before.y;
  let sum = 0;
  for (let i = -4; i <= 4; i++) sum += (5 - Math.abs(i)) * motion.at(time + (i * WINDOW) / 5, nearby).y;
  return sum / 25;
}

/** The small movements of one who stands at ease come round with its beat, so that shared clips can hold them. An action stills them. */
function fidgetAtEase(now: Bearing, roving: number): void {
  const { style, beat, weight, sit } = now.doing;
  const calm = 1 - weight;
  const atEase = 1 - now.stride;
  // Through an action the beat is that action's, and far too quick for these.
  const own = weight > 0 ? calm * calm * calm : 1;
  now.weightShift = calm * (1 - sit) * lerp(now.weightShift, 1.4 * own * fidget(style, beat, 0), atEase);
  const glance = 1.3 * own * fidget(style, beat, 1) * Math.abs(fidget(style, beat, 2));
  now.glance = calm * roving * lerp(now.glance, glance, atEase);
  now.nod = calm * lerp(now.nod, own * fidget(style, beat, 3), atEase);
  now.breaths = 3 * beat;
}

export function readBearing(motion: Motion, persona: Persona, time: number, body: Placement, out: Bearing): Bearing {
  motion.at(time - WINDOW, before);
  motion.at(time + WINDOW, after);
  const [x, z] = [(after.x - before.x) / (2 * WINDOW), (after.z - before.z) / (2 * WINDOW)];
  out.phase = body.phase;
  out.speed = length(x, z);
  out.advance = ahead(x, z, body.yaw);
  out.stride = smoothRamp(out.speed, 0.03, 0.6);
  out.run = runShare(out.speed);
  out.sprint = smoothRamp(out.speed, 2.5, 7.5);

  const perGravity = 1 / (WINDOW * WINDOW * GRAVITY);
  const [pullX, pullZ] = [
    (after.x - 2 * body.x + before.x) * perGravity,
    (after.z - 2 * body.z + before.z) * perGravity,
  ];
  out.lean = clamp(0.55 * ahead(pullX, pullZ, body.yaw), -0.12, 0.22);
  out.bank = clamp(0.55 * leftward(pullX, pullZ, body.yaw), -0.22, 0.22);
  out.turn = clamp(after.yaw - body.yaw, -0.9, 0.9);

  out.rise = evenHeight(motion, time) - body.y;
  out.pointing = persona.role === 'usher' ? smoothRamp(out.speed, 0.7, 0.15) : +(persona.role === 'marshal');

  out.startle = feelBumps(persona.bumps, time, out.push);
  feelBumps(persona.bumps, time - 0.08, out.latePush);

  const { fidgets } = persona;
  const noise = (nth: number, seconds: number): number =>
    fidgets === undefined ? 0 : drift(substream(fidgets, nth), time / seconds + draw(fidgets, nth + 8));
  out.weightShift = noise(0, 3.3);
  out.glance = noise(1, 1.7) * Math.abs(noise(2, 4.1));
  out.gaze = persona.gaze?.(time) ?? 0;
  out.lateGaze = persona.gaze?.(time - CHEST_AFTER) ?? 0;
  out.nod = noise(3, 2.3);
  out.breaths = fidgets === undefined ? 0 : time / 4 + draw(fidgets, 7);
  out.isActing = persona.acting !== undefined;
  persona.acting?.(time, out.speed, out.doing);
  out.doing.weight = smoothRamp(out.doing.weight, 0, 1);
  out.doing.sit = smoothRamp(out.doing.sit, 0, 1);
  if (out.isActing) fidgetAtEase(out, persona.isWatching ? 0.4 : 1);
  return out;
}
