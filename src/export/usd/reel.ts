import { Vector3 } from 'three';
import type { SharedMotion } from '../../character/acting/repertoire.ts';
import type { Character } from '../../character/character.ts';
import { blendPose, jointMatrices, newMatrices, type Pose } from '../../character/rig.ts';
import { CYCLE_STEPS } from '../../character/steady-clips.ts';
import { lerp } from '../../geometry/scalar.ts';
import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import type { ClipKeys } from '../clip-keys.ts';
import { poseSamples } from './poses.ts';

// USD's value clips do not blend. So blends of a character's clips are laid end to end on one reel, closely enough that a
// cut from one to the next does not show, and each person's `times` maps the shot onto the reel.

/** Metres by which a joint may jump at a cut, on a body of the standard height; and the most blends between two clips. */
const LARGEST_JUMP = 0.015;
const [MOST_BLENDS, MOST_PASSING_BLENDS] = [16, 4];
/** A person keeps a blend until another is nearer by this many blends, so that one between two does not flicker. */
const LOYALTY = 0.65;
/** m/s. Slower clips need only every second pose, since USD turns joints evenly between them. */
const SPRINT = 4.5;
/** Time codes from the start of one blend to that of the next. */
const SLOT = 100;

function jumpBetween({ rig, height }: Character, from: readonly Pose[], to: readonly Pose[]): number {
  const [matrices, others, place] = [newMatrices(rig), newMatrices(rig), new Vector3()];
  let largest = 0;
  for (let step = 0; step < CYCLE_STEPS; step += 4) {
    jointMatrices(rig, to[step], others);
    for (const [joint, own] of jointMatrices(rig, from[step], matrices).entries()) {
      const apart = place.setFromMatrixPosition(own).distanceTo(new Vector3().setFromMatrixPosition(others[joint]));
      largest = Math.max(largest, apart);
    }
  }
  return (largest * STANDARD_HEIGHT) / height;
}

interface Blend {
  motion: SharedMotion;
  level: number;
}

/** A mapping from the shot's frames to the reel's time codes. Two entries with one frame make a cut. */
class Times {
  private readonly entries: [frame: number, before: number, after: number][] = [];

  add(exact: number, before: number, after: number): void {
    const frame = Math.round(exact * 100) / 100;
    const last = this.entries.at(-1);
    if (last?.[0] === frame) last[2] = after;
    else this.entries.push([frame, before, after]);
  }

  toString(): string {
    const pairs = this.entries.flatMap(([frame, before, after], n) =>
      (before === after || n === 0 ? [after] : [before, after]).map(
        (time) => `(${frame},${Math.round(time * 100) / 100})`,
      ),
    );
    return `[${pairs.join(',')}]`;
  }
}

/** One motion on the reel: the number of the blend that each of its clips is, and the place of each blend that someone plays. */
interface Ladder {
  rungs: number[];
  slots: Map<number, number>;
}

export class Reel {
  private readonly ladders = new Map<SharedMotion, Ladder>();
  /** The blends that someone plays, in the reel's order. */
  private readonly blends: Blend[] = [];

  constructor(readonly character: Character) {}

  timesOf({ frames, motions, level, cycle }: ClipKeys): string {
    let [motion] = motions;
    const rungAt = (at: number): number => {
      const { rungs } = this.ladderOf(motion);
      return lerp(rungs[Math.floor(at)], rungs[Math.ceil(at)], at % 1);
    };
    const times = new Times();
    let rung = Math.round(rungAt(level[0]));
    let [start, before] = [this.startOf(motion, rung), cycle[0]];
    const timeOf = (cycles: number): number => start + CYCLE_STEPS * (cycles - Math.floor(cycles));
    times.add(frames[0], timeOf(before), timeOf(before));
    for (let frame = frames[0] + 1, key = 0; frame <= frames[frames.length - 1]; frame++) {
      if (frame > frames[key + 1]) key++;
      const share = (frame - frames[key]) / (frames[key + 1] - frames[key]);
      const now = lerp(cycle[key], cycle[key + 1], share);
      const [from, to] = [Math.floor(before), Math.floor(now)];
      const ends = to > from ? [start + CYCLE_STEPS, start] : [start, start + CYCLE_STEPS];
      for (let whole = from; whole !== to; whole += Math.sign(to - from)) {
        times.add(frame - 1 + (whole + Number(to > from) - before) / (now - before), ends[0], ends[1]);
      }
      // Keys with different motions are a frame apart.
      const isAnother = motions[key + 1] !== motion;
      motion = motions[key + 1];
      const wanted = rungAt(
        isAnother ? level[key + 1] : Math.min(lerp(level[key], level[key + 1], share), motion.clips.length - 1),
      );
      const reached = timeOf(now);
      const isCut = isAnother || Math.abs(wanted - rung) > LOYALTY;
      if (isCut) rung = Math.round(wanted);
      if (isCut) start = this.startOf(motion, rung);
      if (isCut || share === 1) times.add(frame, reached, timeOf(now));
      before = now;
    }
    return times.toString();
  }

  /** The attributes of its `SkelAnimation`. */
  samples(): string[] {
    const [times, poses] = [[] as number[], [] as Pose[]];
    for (const [slot, { motion, level }] of this.blends.entries()) {
      const [lower, upper] = [Math.floor(level), Math.ceil(level)].map((nth) => motion.clips[nth]);
      for (let step = 0; step <= CYCLE_STEPS; step += upper.speed > SPRINT ? 1 : 2) {
        times.push(SLOT * slot + step);
        poses.push(blendPose(lower.poses()[step].slice(), upper.poses()[step], level % 1));
      }
    }
    return poseSamples(this.character, times, poses);
  }

  private ladderOf(motion: SharedMotion): Ladder {
    const known = this.ladders.get(motion);
    if (known) return known;
    const { clips } = motion;
    // An action blends in within a few frames, so most blends between its clips would never be seen.
    const most = clips[0].speed === clips[clips.length - 1].speed ? MOST_PASSING_BLENDS : MOST_BLENDS;
    const rungs = [0];
    for (let n = 1; n < clips.length; n++) {
      const blends = Math.ceil(jumpBetween(this.character, clips[n - 1].poses(), clips[n].poses()) / LARGEST_JUMP);
      rungs.push(rungs[n - 1] + Math.max(1, Math.min(blends, most)));
    }
    const ladder = { rungs, slots: new Map() };
    this.ladders.set(motion, ladder);
    return ladder;
  }

  private startOf(motion: SharedMotion, rung: number): number {
    const { rungs, slots } = this.ladderOf(motion);
    if (!slots.has(rung)) {
      const clip = rungs.findLastIndex((own) => own <= rung);
      const level = clip + (rung > rungs[clip] ? (rung - rungs[clip]) / (rungs[clip + 1] - rungs[clip]) : 0);
      slots.set(rung, this.blends.push({ motion, level }) - 1);
    }
    return SLOT * (slots.get(rung) as number);
  }
}
