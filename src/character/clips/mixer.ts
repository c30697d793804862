import { clamp, smoothRamp } from '../../geometry/scalar.ts';
import type { Bearing } from '../gait/bearing.ts';
import { blendPose, meanPose, type Pose } from '../rig.ts';
import { type Ring, ringPose } from './ring.ts';

/** A clip that is ready to be played by the gait's phase. */
export interface Cycle {
  ring: Ring;
  /** Gait cycles in one round of the ring. */
  cycles: number;
  /** The share of the ring at which the first foot is halfway through its time on the ground. */
  middle: number;
  /** m/s, for our walker's length of leg. */
  speed: number;
}

export interface Cycles {
  idle?: Ring;
  walk?: Cycle;
  run?: Cycle;
}

/** Blends a stand, a walk and a run by speed. */
export class Mixer {
  /** The middle of the run, toward which a slower run than the clip's moves less. */
  private readonly crouch: Pose | undefined;
  private readonly other: Pose;
  private total = 0;

  constructor(
    private readonly cycles: Cycles,
    rest: Pose,
  ) {
    this.crouch = cycles.run && meanPose(cycles.run.ring);
    this.other = rest.slice();
  }

  /** `stance` is the gait's phase from the middle of the first foot's time on the ground. `standIn` plays what has no clip. */
  mix(now: Bearing, stance: number, idlePhase: number, standIn: Pose, out: Pose): void {
    const { idle, walk, run } = this.cycles;
    // Below a clip's own speed the stand is mixed in, where the clip alone would swing too much for its steps.
    const walking =
      Math.min(1, Math.sqrt(now.speed / Math.min(walk?.speed ?? 0.6, 1.3))) * smoothRamp(now.speed, 0.02, 0.3);
    const vigour = run ? clamp(Math.sqrt(now.speed / run.speed), 0.5, 1) : 1;
    this.total = 0;
    const standing = (1 - now.run) * (1 - walking);
    if (standing > 0) this.add(idle ? ringPose(idle, idlePhase, this.other) : standIn, standing, out);
    if (walking > 0 && now.run < 1) this.add(this.played(walk, stance) ?? standIn, (1 - now.run) * walking, out);
    if (now.run > 0) this.add(this.played(run, stance) ?? standIn, now.run * vigour, out);
    if (now.run > 0 && this.crouch && vigour < 1) this.add(this.crouch, now.run * (1 - vigour), out);
  }

  private played(cycle: Cycle | undefined, stance: number): Pose | undefined {
    return cycle && ringPose(cycle.ring, stance / cycle.cycles + cycle.middle, this.other);
  }

  private add(pose: Pose, weight: number, out: Pose): void {
    if (this.total === 0) out.set(pose);
    else blendPose(out, pose, weight / (this.total + weight));
    this.total += weight;
  }
}
