import { atan2, cos, length, sin, wrapAngle } from '../geometry/portable.ts';
import { clamp, lerp, ramp } from '../geometry/scalar.ts';
import { STEP, STEPS_PER_SECOND } from '../sim/clock.ts';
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

const values = new Float64Array(CHANNELS);
const rates = new Float64Array(2);

/** A Catmull-Rom spline through the steps, so that no frame rate beats against the step rate. */
function interpolate(recording: Recording, slot: number, time: number): void {
  const first = recording.entered[slot];
  const last = lastStepOf(recording, slot);
  const exact = clamp(time * STEPS_PER_SECOND, first, last);
  const from = Math.max(first, Math.min(Math.floor(exact), last - 1));
  const to = Math.min(from + 1, last);
  const before = Math.max(from - 1, first);
  const after = Math.min(to + 1, last);
  const t = exact - from;
  const blockBefore = blockOf(recording, before);
  const blockFrom = blockOf(recording, from);
  const blockTo = blockOf(recording, to);
  const blockAfter = blockOf(recording, after);
  const atBefore = sampleIndex(slot, before);
  const atFrom = sampleIndex(slot, from);
  const atTo = sampleIndex(slot, to);
  const atAfter = sampleIndex(slot, after);
  for (let channel = 0; channel < 4; channel++) {
    const start = blockFrom[atFrom + channel];
    const end = blockTo[atTo + channel];
    const rise = end - start;
    // A channel that holds still for a step must not overshoot, or standing feet would creep.
    const slopeIn = rise === 0 ? 0 : (end - blockBefore[atBefore + channel]) / (to - before);
    const slopeOut = rise === 0 ? 0 : (blockAfter[atAfter + channel] - start) / (after - from);
    const bend = 3 * rise - 2 * slopeIn - slopeOut;
    const twist = slopeIn + slopeOut - 2 * rise;
    values[channel] = (start + t * (slopeIn + t * (bend + t * twist))) / UNITS;
    if (channel < 2) rates[channel] = (slopeIn + t * (2 * bend + 3 * t * twist)) / (UNITS * STEP);
  }
  // Height goes in a straight line, since a spline would overshoot on stairs.
  values[4] = lerp(blockFrom[atFrom + 4], blockTo[atTo + 4], t) / UNITS;
  if (time < first * STEP - 1e-9 || time > last * STEP + 1e-9) rates.fill(0);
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
  out.y = values[4];
  out.z = recording.origins[2 * track.slot + 1] + values[1];
  out.yaw = values[2];
  out.phase = values[3];
  out.speed = length(rates[0], rates[1]);
  if (track.nudges.length > 0) applyNudges(track, time, out);
  return out;
}

export const existsAt = (track: Track, frame: number): boolean => track.first <= frame && frame < track.last + 1;
