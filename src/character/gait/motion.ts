import { cos, length, sin } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Underfoot } from '../../ground/underfoot.ts';
import { STEP } from '../../sim/clock.ts';
import { lastStepOf } from '../../take/recording.ts';
import { newPlacement, type Placement, samplePlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';

/**
 * An agent's root, with lengths and times rescaled to those of a body with our walker's legs, so that one gait serves
 * every size.
 */
export interface Motion {
  /** The time at which the agent is first seen. */
  start: number;
  at(time: number, out: Placement): Placement;
  underfoot?: Underfoot;
}

/** m/s. One who is slower than this when first or last seen is taken to stand. */
const UNDER_WAY = 0.3;

/** The time at a frame in the `Motion` of one whose legs are `size` times our walker's. */
export const motionTime = (take: Take, size: number, frame: number): number =>
  (frame + take.startFrame) / take.fps / Math.sqrt(size);

/** How one agent's gait is scaled: its legs over our walker's, and its phase by frame if that is not the take's. */
export interface Stature {
  size: number;
  phaseAt?: (frame: number) => number;
}

/** The motion goes straight on before and after the track, so that one who enters or leaves does so in stride. */
export function trackMotion(take: Take, track: Track, { size, phaseAt }: Stature, underfoot?: Underfoot): Motion {
  const { recording, fps, startFrame } = take;
  const slowness = Math.sqrt(size);
  const frameOf = (step: number): number => (step * STEP + track.shift) * fps - startFrame;
  const first = Math.min(frameOf(recording.entered[track.slot]), track.first);
  const last = Math.max(frameOf(lastStepOf(recording, track.slot)), track.last);
  const inner = newPlacement();

  function sample(frame: number, out: Placement): void {
    samplePlacement(take, track, frame, out);
    if (phaseAt) out.phase = phaseAt(frame);
  }

  function goOn(edge: number, frames: number, out: Placement): void {
    const span = -Math.sign(frames) * STEP * fps;
    sample(edge + span, inner);
    if (length(inner.x - out.x, inner.z - out.z) < UNDER_WAY * STEP) return;
    out.x += ((inner.x - out.x) * frames) / span;
    out.y += ((inner.y - out.y) * frames) / span;
    out.z += ((inner.z - out.z) * frames) / span;
    out.phase += ((inner.phase - out.phase) * frames) / span;
  }

  return {
    start: motionTime(take, size, first),
    underfoot: underfoot && ((x, z, rootY) => underfoot(x * size, z * size, rootY * size) / size),
    at(time, out) {
      const frame = time * slowness * fps - startFrame;
      const seen = clamp(frame, first, last);
      sample(seen, out);
      if (seen !== frame) goOn(seen, frame - seen, out);
      out.x /= size;
      out.y /= size;
      out.z /= size;
      out.speed /= slowness;
      return out;
    },
  };
}

/** A straight walk along +Z at an even speed in m/s and a rate in cycles a second, with phase 0 at time 0. */
export function steadyMotion(speed: number, rate: number): Motion {
  return {
    start: -2,
    at: (time, out) => Object.assign(out, { x: 0, y: 0, z: speed * time, yaw: 0, speed, phase: rate * time }),
  };
}

/** How much of a vector on the ground lies ahead of one who faces `yaw`, and how much to the left. */
export const ahead = (x: number, z: number, yaw: number): number => x * sin(yaw) + z * cos(yaw);
export const leftward = (x: number, z: number, yaw: number): number => x * cos(yaw) - z * sin(yaw);
