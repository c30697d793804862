import { atan2, cos, length, sin, wrapAngle } from '../geometry/portable.ts';
import { clamp, ramp } from '../geometry/scalar.ts';
import { type MoverPath, moverAt, newMoverPose } from '../ground/mover.ts';
import { STEPS_PER_SECOND } from '../sim/clock.ts';
import { CHANNELS, sampleIndex, UNITS } from '../sim/state/samples.ts';
import { blockOf, lastStepOf, type Recording } from './recording.ts';
import type { Take, Track } from './take.ts';

/** An agent's root at one moment. `yaw` (radians) and `phase` (walk cycles done) are unwrapped. */
export interface Placement {
  x: number;
  y: number;
  z: number;
  yaw: number;
  /** m/s. */
  speed: number;
  phase: number;
}

export const newPlacement = (): Placement => ({ x: 0, y: 0, z: 0, yaw: 0, speed: 0, phase: 0 });

/** Where each quantity of a placement lies in a row of `sampleRun`. */
export const X = 0;
export const Y = 1;
export const Z = 2;
export const YAW = 3;
export const SPEED = 4;
export const PHASE = 5;
export const ROW = 6;

const UNIT = 1 / UNITS;
const HEIGHT = 4;
/** The cubic of each of the recording's channels over one step of one agent: four terms each, the constant first. */
const terms = new Float64Array(4 * CHANNELS);

/** Whose step that is. Frames outnumber steps, and a gait asks for many moments close together. */
const fitted = { block: undefined as Int32Array | undefined, slot: 0, from: 0, last: 0 };

/** A Catmull-Rom spline through the steps, so that no frame rate beats against the step rate. */
function fitCubics(recording: Recording, slot: number, first: number, from: number, last: number): void {
  const before = Math.max(from - 1, first);
  const to = Math.min(from + 1, last);
  const after = Math.min(from + 2, last);
  const blockBefore = blockOf(recording, before);
  const blockFrom = blockOf(recording, from);
  const blockTo = blockOf(recording, to);
  const blockAfter = blockOf(recording, after);
  const atBefore = sampleIndex(slot, before);
  const atFrom = sampleIndex(slot, from);
  const atTo = sampleIndex(slot, to);
  const atAfter = sampleIndex(slot, after);
  const shareIn = to - before === 2 ? 0.5 : 1;
  const shareOut = after - from === 2 ? 0.5 : 1;
  for (let channel = 0; channel < HEIGHT; channel++) {
    const start = blockFrom[atFrom + channel];
    const end = blockTo[atTo + channel];
    const rise = end - start;
    // A spline would make standing feet creep.
    const slopeIn = rise === 0 ? 0 : (end - blockBefore[atBefore + channel]) * shareIn;
    const slopeOut = rise === 0 ? 0 : (blockAfter[atAfter + channel] - start) * shareOut;
    terms[4 * channel] = start;
    terms[4 * channel + 1] = slopeIn;
    terms[4 * channel + 2] = 3 * rise - 2 * slopeIn - slopeOut;
    terms[4 * channel + 3] = slopeIn + slopeOut - 2 * rise;
  }
  // It would also overshoot on stairs, so height goes straight.
  terms[4 * HEIGHT] = blockFrom[atFrom + HEIGHT];
  terms[4 * HEIGHT + 1] = blockTo[atTo + HEIGHT] - blockFrom[atFrom + HEIGHT];
  fitted.block = blockFrom;
  fitted.slot = slot;
  fitted.from = from;
  fitted.last = last;
}

const cubicAt = (n: number, t: number): number =>
  (terms[n] + t * (terms[n + 1] + t * (terms[n + 2] + t * terms[n + 3]))) * UNIT;

/** Moves the agent by its nudges, and turns it along the changed path. */
function applyNudges(track: Track, time: number, rateX: number, rateZ: number, rows: Float64Array, at: number): void {
  let velocityX = rateX;
  let velocityZ = rateZ;
  for (const { time: peak, offset, falloff } of track.nudges) {
    const angle = (Math.PI * (time - peak)) / falloff;
    if (Math.abs(angle) >= Math.PI) continue;
    const weight = (1 + cos(angle)) / 2;
    const change = (-Math.PI * sin(angle)) / (2 * falloff);
    rows[at + X] += offset[0] * weight;
    rows[at + Z] += offset[1] * weight;
    velocityX += offset[0] * change;
    velocityZ += offset[1] * change;
  }
  // Only the sideways part turns the body, so that no nudge can spin it round.
  const sideways = (velocityX - rateX) * cos(rows[at + YAW]) - (velocityZ - rateZ) * sin(rows[at + YAW]);
  rows[at + YAW] += wrapAngle(atan2(sideways, rows[at + SPEED])) * ramp(rows[at + SPEED], 0.1, 0.6);
  rows[at + SPEED] = length(velocityX, velocityZ);
}

const onPath = newMoverPose();

function samplePath(
  { startFrame, fps }: Take,
  path: MoverPath,
  start: number,
  count: number,
  rows: Float64Array,
): void {
  for (let n = 0; n < count; n++) {
    const { x, y, z, yaw, speed } = moverAt(path, (start + n + startFrame) / fps, onPath);
    rows.set([x, y, z, yaw, speed, 0], n * ROW);
  }
}

/** Writes a row for each of `count` frames from `start`. Outside `track.first` to `track.last` the nearer end is held. */
export function sampleRun(take: Take, track: Track, start: number, count: number, rows: Float64Array): void {
  if (track.path) {
    samplePath(take, track.path, start, count, rows);
    return;
  }
  const { recording, startFrame, fps } = take;
  const { shift } = track;
  const slot = track.looping?.source ?? track.slot;
  const first = recording.entered[slot];
  const last = lastStepOf(recording, slot);
  const originX = recording.origins[2 * slot];
  const originZ = recording.origins[2 * slot + 1];
  const isNudged = track.nudges.length > 0;
  for (let n = 0, at = 0; n < count; n++, at += ROW) {
    const time = (start + n + startFrame) / fps - shift;
    const step = time * STEPS_PER_SECOND;
    const exact = clamp(step, first, last);
    const from = Math.max(first, Math.min(exact | 0, last - 1));
    const isFitted =
      from === fitted.from &&
      (n > 0 || (slot === fitted.slot && last === fitted.last && blockOf(recording, from) === fitted.block));
    if (!isFitted) fitCubics(recording, slot, first, from, last);
    const t = exact - from;
    const perSecond = Math.abs(step - exact) > 1e-8 ? 0 : UNIT * STEPS_PER_SECOND;
    const rateX = (terms[1] + t * (2 * terms[2] + 3 * t * terms[3])) * perSecond;
    const rateZ = (terms[5] + t * (2 * terms[6] + 3 * t * terms[7])) * perSecond;
    rows[at + X] = originX + cubicAt(0, t);
    rows[at + Y] = (terms[4 * HEIGHT] + t * terms[4 * HEIGHT + 1]) * UNIT;
    rows[at + Z] = originZ + cubicAt(4, t);
    rows[at + YAW] = cubicAt(8, t);
    rows[at + SPEED] = length(rateX, rateZ);
    rows[at + PHASE] = cubicAt(12, t);
    if (isNudged) applyNudges(track, time, rateX, rateZ, rows, at);
  }
}

const row = new Float64Array(ROW);

/** Fills `out` for one frame, which may be fractional. */
export function samplePlacement(take: Take, track: Track, frame: number, out: Placement): Placement {
  sampleRun(take, track, frame, 1, row);
  out.x = row[X];
  out.y = row[Y];
  out.z = row[Z];
  out.yaw = row[YAW];
  out.speed = row[SPEED];
  out.phase = row[PHASE];
  return out;
}

export const existsAt = (track: Track, frame: number): boolean => track.first <= frame && frame < track.last + 1;

/** Whether someone of a crowd that stands never moves or turns, so that two keys say it all. */
export function isStill({ recording }: Take, { slot, nudges, direction }: Track): boolean {
  if (!direction?.stands || nudges.length > 0) return false;
  const start = sampleIndex(slot, 0);
  const [own] = recording.blocks;
  for (let step = lastStepOf(recording, slot); step > 0; step--) {
    const block = blockOf(recording, step);
    const at = sampleIndex(slot, step);
    if (block[at] !== own[start] || block[at + 1] !== own[start + 1] || block[at + 2] !== own[start + 2]) return false;
  }
  return true;
}
