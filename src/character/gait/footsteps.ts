import { cos, length, sin } from '../../geometry/portable.ts';
import { clamp, lerp, ramp } from '../../geometry/scalar.ts';
import { runShare } from '../../sim/stride.ts';
import { newPlacement, type Placement } from '../../take/sample.ts';
import { ahead, leftward, type Motion } from './motion.ts';
import { hurdleBetween, lay, type Print } from './print.ts';
import { RESTING_CADENCE, type Stepping } from './stepping.ts';

/** One swing of a foot, and the print on which it then stays until its next. */
export interface Footstep extends Print {
  lift: number;
  land: number;
  /** When the body is right over the print. */
  passing: number;
  /** The phase that the landing stands for. */
  beat: number;
  /** Radians by which the heel is up at `lift`, and the toes at `land`. */
  push: number;
  strike: number;
  /** The body's speed in the middle of the swing. */
  speed: number;
  /** Metres by which the swing is raised over what lies between the prints. */
  hurdle: number;
}

type Timing = Pick<Footstep, 'lift' | 'land' | 'beat'>;

/** Seconds. */
const TICK = 0.025;
const RUN_UP = 4;
const SWING = { shortest: 0.22, corrective: 0.34, longest: 0.55 };
/** Metres between the middles of two feet that are side by side, at the least. */
const FOOT_GAP = 0.12;

/** Field by field: spreading gives steps many hidden shapes, and every read of them is then slow. */
function footstep(
  { x, y, z, yaw, slope }: Print,
  { lift, land, beat }: Timing,
  { passing, push, strike, speed, hurdle }: Omit<Footstep, keyof Print | keyof Timing>,
): Footstep {
  return { x, y, z, yaw, slope, lift, land, beat, passing, push, strike, speed, hurdle };
}

const apart = (a: Print, b: Print): number => length(a.x - b.x, a.z - b.z);

/** As `apart`, but as the leg feels it: it reaches less far to the side than along. */
function stretched(a: Print, b: Print): number {
  const [x, z, yaw] = [a.x - b.x, a.z - b.z, (a.yaw + b.yaw) / 2];
  return length(ahead(x, z, yaw), 1.9 * leftward(x, z, yaw));
}

/**
 * Plans where each foot of a pair lands, from the path that the body really takes. Steps fall on the beat of the phase, and
 * come off it only to catch a body that is pushed or turned, or to bring the feet together after a stop.
 */
export class Footsteps {
  private readonly steps: Footstep[][];
  private readonly body = newPlacement();
  private readonly later = newPlacement();
  private ticks: number;
  private readonly start: number;

  /** With `from`, the steps before that time are left out. The first few after it then differ, and the rest hardly. */
  constructor(
    private readonly motion: Motion,
    readonly stepping: Stepping,
    /** The number of the pair's left foot among all the feet. */
    readonly first: number,
    from = -Infinity,
  ) {
    this.start = motion.start - RUN_UP;
    this.ticks = Math.max(0, Math.floor((from - this.start) / TICK));
    const body = motion.at(this.start + this.ticks * TICK, this.body);
    const still = {
      lift: -Infinity,
      land: -Infinity,
      passing: -Infinity,
      beat: -Infinity,
      push: 0,
      strike: 0,
      speed: 0,
      hurdle: 0,
    };
    this.steps = [0, 1].map((foot) => [footstep(this.laid(this.home(body, foot), foot), still, still)]);
  }

  /** The foot's steps, planned at least until `time`. */
  until(time: number, foot: number): readonly Footstep[] {
    while (this.start + this.ticks * TICK <= time) this.tick(this.start + this.ticks++ * TICK);
    return this.steps[foot];
  }

  /** Where a foot belongs under a body. */
  private home({ x, y, z, yaw, speed }: Placement, foot: number): Print {
    const { aside, ahead: along, splay } = this.stepping.tread(this.first + foot, speed);
    const forwardX = sin(yaw);
    const forwardZ = cos(yaw);
    return {
      x: x + aside * forwardZ + along * forwardX,
      y,
      z: z - aside * forwardX + along * forwardZ,
      yaw: yaw + splay,
      slope: 0,
    };
  }

  private laid(print: Print, foot: number): Print {
    if (this.motion.underfoot) lay(print, this.stepping.soles[this.first + foot], this.motion.underfoot);
    return print;
  }

  private latest(foot: number): Footstep {
    return this.steps[foot][this.steps[foot].length - 1];
  }

  private tick(time: number): void {
    const body = this.motion.at(time, this.body);
    const rate = (this.motion.at(time + TICK, this.later).phase - body.phase) / TICK;
    const first = this.latest(0).land <= this.latest(1).land ? 0 : 1;
    this.consider(first, time, rate);
    this.consider(1 - first, time, rate);
  }

  private consider(foot: number, time: number, rate: number): void {
    const { body, stepping } = this;
    const last = this.latest(foot);
    const other = this.latest(1 - foot);
    if (time < last.land + lerp(0.16, 0.05, ramp(body.speed, 1, 4))) return;
    const duty = stepping.duty(body.speed);
    const under = this.home(body, foot);
    const stretch =
      stretched(last, this.home(this.motion.at(time + TICK, this.later), foot)) /
      Math.max(0.3, 0.03 + (body.speed * TICK) / 2 + stepping.trail(body.speed, duty));
    const isAhead = time < last.passing;
    const strain = Math.max(isAhead ? 0 : stretch, Math.abs(last.yaw - under.yaw) / 0.95);
    // A walker keeps one foot down, unless the body would be left without legs.
    const mayFly = (runShare(body.speed) > 0 || strain > 1.15) && time > other.lift + 0.1;
    if (time + TICK < other.land && !mayFly) return;

    const offset = stepping.tread(this.first + foot, body.speed).beat;
    const beat = Math.ceil(body.phase - offset) + offset;
    const cyclesToLift = beat - 1 + duty - body.phase;
    const onTheBeat = rate > RESTING_CADENCE && beat > last.beat + 0.5;
    const earliest = mayFly ? time : Math.max(time, other.land);
    if (onTheBeat && cyclesToLift < rate * TICK && beat - body.phase > 0.16) {
      this.stepOnBeat(foot, Math.max(earliest, time + cyclesToLift / rate), beat);
    } else if (strain > 1) {
      if (onTheBeat && cyclesToLift < 0.35) this.stepOnBeat(foot, earliest, beat);
      else this.stepOffBeat(foot, earliest);
    } else if (rate <= RESTING_CADENCE && (apart(last, under) > 0.075 || Math.abs(last.yaw - under.yaw) > 0.3)) {
      if (time > other.land + 0.08) this.stepOffBeat(foot, time);
    }
  }

  /** When the phase reaches a value, looking from `from` to `to` at most. */
  private timeOfPhase(phase: number, from: number, to: number): number {
    const stride = 2 * TICK;
    let before = this.motion.at(from, this.later).phase;
    if (before >= phase) return from;
    for (let time = from; time < to; time += stride) {
      const after = this.motion.at(time + stride, this.later).phase;
      if (after >= phase) return Math.min(to, time + stride * ramp(phase, before, after));
      before = after;
    }
    return to;
  }

  /** A walker who sets off briskly must land before the standing foot is left too far behind. */
  private beforeOverreach(standing: number, from: number, to: number): number {
    for (let time = from; time < to; time += TICK) {
      const body = this.motion.at(time, this.later);
      const allowed = Math.max(0.3, 0.03 + this.stepping.trail(body.speed, 0.5));
      const last = this.latest(standing);
      if (runShare(body.speed) === 0 && time > last.passing && stretched(last, this.home(body, standing)) > allowed)
        return time;
    }
    return to;
  }

  private stepOnBeat(foot: number, lift: number, beat: number): void {
    const slowness = this.stepping.stride(this.body.speed);
    const earliest = lift + SWING.shortest * Math.min(1, slowness);
    const latest = lift + SWING.longest * Math.max(1, slowness);
    const land = this.beforeOverreach(1 - foot, earliest, this.timeOfPhase(beat, earliest, latest));
    const { speed, phase, x, z, yaw } = this.motion.at(land, this.later);
    const [dx, dz] = [x - this.body.x, z - this.body.z];
    const straightness = ramp(Math.abs(ahead(dx, dz, yaw)) / (length(dx, dz) || 1), 0.3, 0.8);
    // A step that lands early reaches a little further, which brings the next ones back to the beat.
    const catchUp = Math.min(0.04, 0.3 * (beat - phase));
    const passing = this.timeOfPhase(
      phase + catchUp + this.stepping.passing(speed),
      land,
      land + 0.35 * Math.max(1, slowness) * lerp(0.4, 1, straightness),
    );
    this.add(foot, { lift, land, beat }, passing);
  }

  private stepOffBeat(foot: number, lift: number): void {
    const land = lift + lerp(SWING.corrective, SWING.shortest, ramp(this.body.speed, 0.2, 1));
    this.add(foot, { lift, land, beat: this.latest(foot).beat }, land + 0.12);
  }

  /** Adds a step to where the foot belongs at the time `passing`, unless it is as good as there. */
  private add(foot: number, timing: Timing, passing: number): void {
    const last = this.latest(foot);
    const print = this.home(this.motion.at(passing, this.later), foot);
    const landing = this.motion.at(timing.land, this.later);
    this.keepToOwnSide(print, foot, landing.yaw);
    if (apart(this.laid(print, foot), last) < 0.03 && Math.abs(print.yaw - last.yaw) < 0.12) return;
    const tread = this.stepping.tread(this.first + foot, this.body.speed);
    const inFront = ahead(print.x - landing.x, print.z - landing.z, print.yaw) - tread.ahead;
    const strike = tread.strike * lerp(0.24, 0.08, runShare(landing.speed)) * ramp(inFront, 0.04, 0.3);
    const lifting = this.motion.at(timing.lift, this.later);
    const behind = ahead(lifting.x - last.x, lifting.z - last.z, last.yaw) + tread.ahead;
    const push =
      tread.push *
      (0.12 + lerp(0.88, 1, runShare(lifting.speed)) * ramp(behind, 0.06, 0.52) + 0.15 * ramp(behind, 0.55, 0.7));
    const { speed } = this.motion.at((timing.lift + timing.land) / 2, this.later);
    const { underfoot } = this.motion;
    const hurdle = underfoot ? hurdleBetween(last, print, this.stepping.soles[this.first + foot], underfoot) : 0;
    this.steps[foot].push(footstep(print, timing, { passing, push, strike, speed, hurdle }));
  }

  /** In a side step or a tight turn, a foot comes beside the other and not across it. */
  private keepToOwnSide(print: Print, foot: number, yaw: number): void {
    const other = this.latest(1 - foot);
    const out = 1 - 2 * foot;
    const gap = Math.max(FOOT_GAP, this.stepping.soles[this.first + foot].width + 0.01);
    const [x, z] = [print.x - other.x, print.z - other.z];
    const abreast = ramp(Math.abs(ahead(x, z, yaw)), 0.5, 0.28);
    const shift = out * abreast * clamp(gap - out * leftward(x, z, yaw), 0, 0.35);
    print.x += shift * cos(yaw);
    print.z -= shift * sin(yaw);
  }
}
