import { lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import { cadence, runShare, STANDARD_HEIGHT } from '../../sim/stride.ts';
import type { Sole } from './sole.ts';

// Lengths and times are those of a body with our walker's length of leg.

/** A clip's own swing of a foot, evenly from lift to landing: the share of its way, metres of height, and radians. */
export type Swing = Record<'along' | 'lift' | 'pitch', number[]>;

/** What one foot does in a stand, a walk or a run. */
export interface Tread {
  /** Where it belongs under the body: metres to the left and ahead, and radians of yaw. */
  aside: number;
  ahead: number;
  splay: number;
  /** The phase at which it lands. */
  beat: number;
  /** What multiplies the walker's rise of the heel, and its lift of the toes at landing. */
  push: number;
  strike: number;
  swing?: Swing;
}

/** A stand, a walk or a run, as the feet know it. */
export interface Pace {
  /** What multiplies the walker's stride, and its share of a cycle on the ground. */
  stride: number;
  duty: number;
  /** The share of its time on the ground after which a foot is where it belongs. */
  passing: number;
  /** The length of the stride that the treads' swings are from. */
  swung?: number;
  /** Left and right, pair by pair. */
  treads: Tread[];
}

/** Cycles a second below which the phase calls for no step. */
export const RESTING_CADENCE = 0.2;

/** The share of a cycle that our walker's foot spends on the ground. A runner's is down for about a leg's length. */
export function dutyFactor(speed: number): number {
  const walking = lerp(0.66, 0.56, ramp(speed, 0.4, 1.9));
  if (runShare(speed) === 0) return walking;
  return lerp(walking, ((0.72 + 0.03 * speed) * cadence(speed, 0, STANDARD_HEIGHT)) / speed, runShare(speed));
}

const mixed: Tread = { aside: 0, ahead: 0, splay: 0, beat: 0, push: 0, strike: 0 };

function swungBy(pace: Pace, foot: number, field: keyof Swing, share: number, length: number, usual: number): number {
  const values = pace.treads[foot].swing?.[field];
  if (!values) return usual;
  const exact = share * (values.length - 1);
  const own = lerp(values[Math.floor(exact)], values[Math.ceil(exact)], exact - Math.floor(exact));
  const inFlight = smoothRamp(share, 0, 0.45) * smoothRamp(share, 1, 0.65);
  return lerp(usual, own, inFlight * Math.min(1, length / (pace.swung ?? 1)));
}

/** All that the planning of footsteps knows of a character's way of walking, by speed in m/s. */
export class Stepping {
  constructor(
    readonly soles: readonly Sole[],
    private readonly stand: Pace,
    private readonly walk: Pace,
    private readonly run: Pace,
    /** What multiplies the height by which a swinging foot clears the ground. */
    readonly clearance = 1,
  ) {}

  /** What multiplies the walker's stride, and so the time that a step takes. */
  stride(speed: number): number {
    return lerp(this.walk.stride, this.run.stride, runShare(speed));
  }

  cadence(speed: number, turn = 0): number {
    return cadence(speed, turn, STANDARD_HEIGHT) / this.stride(speed);
  }

  duty(speed: number): number {
    return Math.min(0.75, dutyFactor(speed) * lerp(this.walk.duty, this.run.duty, runShare(speed)));
  }

  /** The cycles from a foot's landing until it is where it belongs. */
  passing(speed: number): number {
    return this.duty(speed) * lerp(this.walk.passing, this.run.passing, runShare(speed));
  }

  /** Metres that a foot is behind its place, in an even gait, when `cycles` have passed since it landed. */
  trail(speed: number, cycles: number): number {
    return (speed / Math.max(this.cadence(speed), RESTING_CADENCE)) * (cycles - this.passing(speed));
  }

  /** What a foot does at a speed. The same object is filled at each call. */
  tread(foot: number, speed: number): Tread {
    const stand = this.stand.treads[foot];
    const walk = this.walk.treads[foot];
    const run = this.run.treads[foot];
    const moving = ramp(speed, 0.2, 1);
    const running = runShare(speed);
    mixed.aside = lerp(stand.aside, lerp(walk.aside, run.aside, running), moving);
    mixed.ahead = lerp(stand.ahead, lerp(walk.ahead, run.ahead, running), moving);
    mixed.splay = lerp(stand.splay, lerp(walk.splay, run.splay, running), moving);
    mixed.beat = lerp(walk.beat, run.beat, running);
    mixed.push = lerp(walk.push, run.push, running);
    mixed.strike = lerp(walk.strike, run.strike, running);
    return mixed;
  }

  /**
   * A foot's progress, height or pitch at a share of a swing of some length. `usual` is the walker's, which a clip's own takes
   * over from in the middle of the swing, and the less so in a step that is shorter than the clip's.
   */
  swing(foot: number, speed: number, field: keyof Swing, share: number, length: number, usual: number): number {
    const walking = swungBy(this.walk, foot, field, share, length, usual);
    return lerp(walking, swungBy(this.run, foot, field, share, length, usual), runShare(speed));
  }
}
