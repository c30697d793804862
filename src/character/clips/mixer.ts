import { clamp, lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import { speedLevel } from '../character.ts';
import { blendPose, type Pose } from '../rig.ts';
import { type Cycle, cyclePose } from './cycle.ts';
import type { Findings } from './findings.ts';
import { measureCycle } from './measure.ts';
import type { Model } from './model.ts';

export interface Cycles {
  idle: Cycle;
  walk: Cycle;
  run: Cycle | undefined;
}

const SAMPLES = 48;

/** Blends a character's cycles by standard speed. Lengths are in the file's units. */
export class Mixer {
  /** Rising from 0. The blend changes little between neighbours. */
  readonly speeds: number[];
  /** Up to this speed the idle shortens the walk's stride. */
  private readonly striding: number;
  /** Between these the walk becomes the run. */
  private readonly running: number;
  private readonly ran: number;
  /** Up to this speed the idle shortens the run's stride. */
  private readonly fullRun: number;
  private readonly strides: [walk: number, run: number];
  /** By speed: what multiplies the stride, and how far the body must rise to keep its soles on the floor. */
  private readonly corrections: { stretch: number; lift: number }[];
  private readonly other: Pose;

  constructor(
    private readonly model: Model,
    private readonly cycles: Cycles,
    { walkSpeed, runSpeed }: Findings,
    private readonly height: number,
  ) {
    const { walk, run = walk } = cycles;
    const [ownWalk, ownRun] = [walkSpeed, runSpeed].map((speed) => (speed * STANDARD_HEIGHT) / height);
    this.striding = Math.min(0.6 * ownWalk, 0.7);
    // People break into a run at about 2 m/s, and short legs sooner. The change is brief, since a mix of the two skates.
    this.running = Math.max(clamp(2.05, Math.min(1.1 * ownWalk, ownRun), 2.8 * ownWalk), 1.1 * this.striding);
    this.ran = 1.12 * this.running;
    this.fullRun = Math.max(ownRun, 1.1 * this.ran);
    const runs = [this.running, (this.running + this.ran) / 2, this.ran, (this.ran + this.fullRun) / 2, this.fullRun];
    this.speeds = [...[0, 0.2, 0.5, 1].map((share) => share * this.striding), ...(cycles.run ? runs : [])];
    this.strides = [(walkSpeed * walk.seconds) / walk.cycles, (runSpeed * run.seconds) / run.cycles];
    this.other = model.rig.rest.slice();
    this.corrections = this.calibrate();
  }

  /** The ground covered in one cycle. */
  stride(speed: number): number {
    const promised = Math.max(0.25, this.amplitude(speed)) * lerp(...this.strides, this.runShare(speed));
    return promised * this.correction(speed, 'stretch');
  }

  pose(speed: number, phase: number, idlePhase: number, out: Pose): void {
    this.blend(speed, phase, idlePhase, out);
    out[1] += this.correction(speed, 'lift');
  }

  private runShare(speed: number): number {
    return this.cycles.run ? smoothRamp(speed, this.running, this.ran) : 0;
  }

  /** Below a clip's own speed, a mix with the idle takes shorter steps, where the clip alone would be in slow motion. */
  private amplitude(speed: number): number {
    const share = speed / this.striding;
    const walking = Math.min(1, Math.sqrt(share)) * smoothRamp(share, 0.03, 0.2);
    return lerp(walking, clamp(speed / this.fullRun + 0.1, 0.5, 1), this.runShare(speed));
  }

  private blend(speed: number, phase: number, idlePhase: number, out: Pose): void {
    const { idle, walk, run } = this.cycles;
    cyclePose(walk, phase, out);
    if (run && this.runShare(speed) > 0) blendPose(out, cyclePose(run, phase, this.other), this.runShare(speed));
    if (this.amplitude(speed) < 1) blendPose(out, cyclePose(idle, idlePhase, this.other), 1 - this.amplitude(speed));
  }

  /** Mixed joint angles do not give mixed foot paths, so each mix is measured against the clips that it is made of. */
  private calibrate(): Mixer['corrections'] {
    const measure = (speed: number): { stride: number; floor: number } => {
      const poses = Array.from({ length: SAMPLES + 1 }, () => this.other.slice());
      for (const [i, pose] of poses.entries()) this.blend(speed, i / SAMPLES, 0, pose);
      return measureCycle(this.model, poses, this.height);
    };
    const [idle, walk, run] = [0, this.striding, this.fullRun].map(measure);
    return this.speeds.map((speed) => {
      const { stride, floor } = measure(speed);
      const promised = this.amplitude(speed) * lerp(walk.stride, run.stride, this.runShare(speed));
      const level = lerp(idle.floor, lerp(walk.floor, run.floor, this.runShare(speed)), this.amplitude(speed));
      return { stretch: promised > 0 ? clamp(stride / promised, 0.6, 1.5) : 1, lift: level - floor };
    });
  }

  private correction(speed: number, kind: 'stretch' | 'lift'): number {
    const { speeds, corrections } = this;
    const level = speedLevel(speeds, speed);
    return lerp(corrections[level][kind], corrections[level + 1][kind], ramp(speed, speeds[level], speeds[level + 1]));
  }
}
