import { atan2, cos, length, sin, wrapAngle } from '../geometry/portable.ts';
import { clamp, ramp } from '../geometry/scalar.ts';
import { STEPS_PER_SECOND } from '../sim/clock.ts';
import { blockOf, CHANNELS, lastStepOf, type Recording, sampleIndex, UNITS } from './recording.ts';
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

const UNIT = 1 / UNITS;
const values = new Float64Array(CHANNELS);
const rates = new Float64Array(2);

/** The cubic of each channel over one step of one agent. Frames outnumber steps, so the last one is kept. */
const cubic = {
  block: undefined as Int32Array | undefined,
  slot: 0,
  from: 0,
  after: 0,
  terms: new Float64Array(4 * CHANNELS),
};
const HEIGHT = 4;

/** A Catmull-Rom spline through the steps, so that no frame rate beats against the step rate. */
function fitCubic(recording: Recording, slot: number, before: number, from: number, to: number, after: number): void {
  const { terms } = cubic;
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
  for (let channel = 0; channel < CHANNELS; channel++) {
    const start = blockFrom[atFrom + channel];
    const end = blockTo[atTo + channel];
    const rise = end - start;
    // A spline would overshoot on stairs, and make standing feet creep.
    const isStraight = rise === 0 || channel === HEIGHT;
    const slopeIn = isStraight ? rise : (end - blockBefore[atBefore + channel]) * shareIn;
    const slopeOut = isStraight ? rise : (blockAfter[atAfter + channel] - start) * shareOut;
    terms[4 * channel] = start;
    terms[4 * channel + 1] = slopeIn;
    terms[4 * channel + 2] = 3 * rise - 2 * slopeIn - slopeOut;
    terms[4 * channel + 3] = slopeIn + slopeOut - 2 * rise;
  }
  cubic.block = blockFrom;
  cubic.slot = slot;
  cubic.from = from;
  cubic.after = after;
}

function interpolate(recording: Recording, slot: number, time: number): void {
  const first = recording.entered[slot];
  const last = lastStepOf(recording, slot);
  const step = time * STEPS_PER_SECOND;
  const exact = clamp(step, first, last);
  const from = Math.max(first, Math.min(exact | 0, last - 1));
  const after = Math.min(from + 2, last);
  if (cubic.slot !== slot || cubic.from !== from || cubic.after !== after || cubic.block !== blockOf(recording, from)) {
    fitCubic(recording, slot, Math.max(from - 1, first), from, Math.min(from + 1, last), after);
  }
  const { terms } = cubic;
  const t = exact - from;
  for (let channel = 0, n = 0; channel < CHANNELS; channel++, n += 4) {
    values[channel] = (terms[n] + t * (terms[n + 1] + t * (terms[n + 2] + t * terms[n + 3]))) * UNIT;
  }
  const perSecond = Math.abs(step - exact) > 1e-8 ? 0 : UNIT * STEPS_PER_SECOND;
  rates[0] = (terms[1] + t * (2 * terms[2] + 3 * t * terms[3])) * perSecond;
  rates[1] = (terms[5] + t * (2 * terms[6] + 3 * t * terms[7])) * perSecond;
}

/** Moves the agent by its nudges, and turns it along the changed path. */
function applyNudges(track: Track, time: number, out: Placement): void {
  let velocityX = rates[0];
  let velocityZ = rates[1];
  for (const { time: peak, offset, falloff } of track.nudges) {
    const angle = (Math.PI * (time - peak)) / falloff;
    if (Math.abs(angle) >= Math.PI) continue;
    const weight = (1 + cos(angle)) / 2;
    const change = (-Math.PI * sin(angle)) / (2 * falloff);
    out.x += offset[0] * weight;
    out.z += offset[1] * weight;
    velocityX += offset[0] * change;
    velocityZ += offset[1] * change;
  }
  // Only the sideways part turns the body, so that no nudge can spin it round.
  const sideways = (velocityX - rates[0]) * cos(out.yaw) - (velocityZ - rates[1]) * sin(out.yaw);
  out.yaw += wrapAngle(atan2(sideways, out.speed)) * ramp(out.speed, 0.1, 0.6);
  out.speed = length(velocityX, velocityZ);
}

/** Fills `out` for a frame, which may be fractional. Outside `track.first` to `track.last` the nearer end is held. */
export function samplePlacement(take: Take, track: Track, frame: number, out: Placement): Placement {
  const { recording } = take;
  const time = (frame + take.startFrame) / take.fps - track.shift;
  interpolate(recording, track.slot, time);
  out.x = recording.origins[2 * track.slot] + values[0];
  out.y = values[HEIGHT];
  out.z = recording.origins[2 * track.slot + 1] + values[1];
  out.yaw = values[2];
  out.phase = values[3];
  out.speed = length(rates[0], rates[1]);
  if (track.nudges.length > 0) applyNudges(track, time, out);
  return out;
}

export const existsAt = (track: Track, frame: number): boolean => track.first <= frame && frame < track.last + 1;
