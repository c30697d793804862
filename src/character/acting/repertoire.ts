// All that a crowd's extras are played from. A motion is a ladder of clips, along which one thing changes: the speed, how far an
// action has blended in, how far a person has sat down, or where it looks. All else is held at the nearest of a few values, and
// where that changes the person cuts to another motion between like poses.

import { namedStream } from '../../geometry/random.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { WIDEST_GAZE } from '../../take/watching.ts';
import type { Character, Performer, Steadily } from '../character.ts';
import { blendPose, type Pose } from '../rig.ts';
import { bakeClip, steadyClips } from '../steady-clips.ts';
import { Doing } from './doing.ts';
import { stillnessAt } from './playbill.ts';

/** One cycle. Its poses are made when first asked for. */
export interface SharedClip {
  name: string;
  /** The standard speed, in m/s. */
  speed: number;
  poses(): Pose[];
}

export interface SharedMotion {
  name: string;
  clips: SharedClip[];
}

/** What an extra shows at one moment. */
export interface Showing {
  motion: SharedMotion;
  /** A place among the motion's clips. */
  level: number;
}

/** Below this level among the steady speeds a person stands. */
export const STANDING = 0.25;
/** Clips in a ladder of an action or of sitting down, and in one of gazes. */
const [BLEND_CLIPS, GAZE_CLIPS] = [8, 5];
/** One who acts on the move is held at so many speeds from one steady speed to the next; and a seat, at heights so many metres apart. */
const [RUNGS, SEAT_STEP] = [4, 0.05];

/** `speed` leads from one steady speed to the next: under an action, or from standing with its small movements. */
type Ladder = 'plain' | 'speed' | 'action' | 'sitting' | 'gaze' | 'rest';

/** What tells one motion from another. */
interface Held extends Steadily {
  ladder: Ladder;
  gait: number;
  rung: number;
}

class Repertoire {
  private readonly motions = new Map<string, SharedMotion>();
  private readonly clips = new Map<string, SharedClip>();

  constructor(private readonly character: Character) {}

  /** Walking and running, with nothing else done. */
  plain(gait: number): SharedMotion {
    const { name, gaits, steadySpeeds } = this.character;
    const manner = gaits?.[gait] ?? 'walk';
    return this.motion(`${gait}`, manner, () =>
      steadySpeeds.map((speed, level) => ({
        name: `${name} ${manner} ${speed.toFixed(2)}`,
        speed,
        poses: () => steadyClips(this.character, gait)[level],
      })),
    );
  }

  holding(held: Held): SharedMotion {
    const { ladder, style, sit, action, rung, gait, isAtEase, seat, isWatching } = held;
    const key = `${ladder} ${gait} ${rung} ${style} ${isAtEase} ${sit} ${seat} ${isWatching} ${action}`;
    const known = this.motions.get(key);
    if (known) return known;
    const doing = { plain: '', speed: action || 'at ease', action, sitting: 'sit', gaze: 'look', rest: 'rest' }[ladder];
    const name = `${doing} ${style + 1}${sit > 0 ? ', seated' : rung > 0 ? ', on the move' : ''}`;
    const ladderOf = (count: number, vary: (share: number) => Partial<Held>): SharedClip[] =>
      Array.from({ length: count }, (_, n) => this.clip(name, { ...held, ...vary(n / (count - 1)) }));
    return this.motion(key, name, () => {
      if (ladder === 'speed' && action) return ladderOf(2, (share) => ({ rung: rung + share * RUNGS, weight: 1 }));
      if (ladder === 'speed') return [this.clip(name, held), this.plain(gait).clips[1]];
      if (ladder === 'action') return ladderOf(BLEND_CLIPS, (weight) => ({ weight, action: weight > 0 ? action : '' }));
      if (ladder === 'sitting') return ladderOf(BLEND_CLIPS, (share) => ({ sit: share }));
      return ladder === 'gaze'
        ? ladderOf(GAZE_CLIPS, (share) => ({ gaze: WIDEST_GAZE * (2 * share - 1) }))
        : [this.clip(name, held)];
    });
  }

  private motion(key: string, name: string, clipsOf: () => SharedClip[]): SharedMotion {
    const known = this.motions.get(key);
    if (known) return known;
    const motion = { name, clips: clipsOf() };
    this.motions.set(key, motion);
    return motion;
  }

  /** Ladders meet in the same clips. */
  private clip(name: string, held: Held): SharedClip {
    const { character, clips } = this;
    const { ladder: _, gait, rung, ...steadily } = held;
    const key = JSON.stringify([gait, rung, steadily]);
    const known = clips.get(key);
    if (known) return known;
    const [slower, faster] = [Math.floor, Math.ceil].map((round) => round(rung / RUNGS));
    const share = (rung / RUNGS) % 1;
    const speed = lerp(character.steadySpeeds[slower], character.steadySpeeds[faster], share);
    // One between two speeds is blended as the plain ladder blends them, so that a cut from that does not show.
    const blended = (): Pose[] => {
      const [from, to] = [slower, faster].map((level) => this.clip(name, { ...held, rung: RUNGS * level }).poses());
      return from.map((pose, step) => blendPose(pose.slice(), to[step], share));
    };
    let poses: Pose[] | undefined;
    const clip = {
      name: `${character.name} ${name} ${(namedStream(0, key) >>> 0).toString(36)}`,
      speed,
      poses(): Pose[] {
        poses ??= share > 0 ? blended() : bakeClip(character, speed, gait, steadily);
        return poses;
      },
    };
    clips.set(key, clip);
    return clip;
  }
}

const repertoires = new WeakMap<Character, Repertoire>();

export function repertoireOf(character: Character): Repertoire {
  const repertoire = repertoires.get(character) ?? new Repertoire(character);
  repertoires.set(character, repertoire);
  return repertoire;
}

const doing = new Doing();
const held: Held = { ...doing, ladder: 'speed', gait: 0, rung: 0, gaze: 0, isWatching: false };

const isSame = (a: Held, b: Held): boolean =>
  a.ladder === b.ladder && a.rung === b.rung && a.sit === b.sit && a.action === b.action;

/**
 * Gives what a performer shows at a frame, given the whole take's seconds then and its level among the steady speeds. The object
 * that it gives is its own, and is written again. The feet of one who stands do its watching, so only others turn their heads.
 */
export function showing(
  character: Character,
  performer: Performer,
): (frame: number, seconds: number, level: number) => Showing {
  const { playbill, watching, gait = 0 } = performer;
  const repertoire = repertoireOf(character);
  const shown = { motion: repertoire.plain(gait), level: 0 };
  let last: Held | undefined;
  return (frame, seconds, level) => {
    shown.level = level;
    if (!playbill) return shown;
    const { steadySpeeds } = character;
    const speed = lerp(steadySpeeds[Math.floor(level)], steadySpeeds[Math.ceil(level)], level % 1);
    const { style, isAtEase, sit, seat, action, weight } = playbill.at(seconds, stillnessAt(speed), doing);
    // A speed is kept a little longer than it is the nearest, so that one between two does not flicker.
    const isNear = last && last.rung > 0 && Math.abs(level * RUNGS - last.rung) < 0.8;
    held.rung = sit > 0 ? 0 : isNear && last ? last.rung : Math.round(level * RUNGS);
    held.sit = +(sit === 1);
    held.action = '';
    if (sit > 0 && sit < 1) {
      held.ladder = 'sitting';
      shown.level = sit * (BLEND_CLIPS - 1);
    } else if (weight === 1 && level > 0 && sit === 0) {
      const slower = Math.min(Math.floor(level), steadySpeeds.length - 2);
      held.ladder = 'speed';
      held.action = action;
      held.rung = RUNGS * slower;
      shown.level = level - slower;
    } else if (weight > 0) {
      held.ladder = 'action';
      held.action = action;
      shown.level = weight * (BLEND_CLIPS - 1);
    } else if (watching && (sit === 1 || (level >= 1 && !isAtEase))) {
      const gaze = watching(frame) * playbill.leisureAt(seconds) * (sit || ramp(level, 1, 3));
      held.ladder = 'gaze';
      shown.level = ((1 + gaze / WIDEST_GAZE) * (GAZE_CLIPS - 1)) / 2;
    } else {
      held.ladder = sit === 1 ? 'rest' : level < 1 ? 'speed' : 'plain';
      held.rung = 0;
      if (sit === 1) shown.level = 0;
    }
    if (last && isSame(last, held)) return shown;
    // Rounded down, since a body may sink into its seat a little, but never float over it.
    const height = SEAT_STEP * Math.floor(seat / SEAT_STEP + 0.2);
    last = { ...held, gait, style, isAtEase, seat: height, isWatching: watching !== undefined };
    shown.motion = held.ladder === 'plain' ? repertoire.plain(gait) : repertoire.holding(last);
    return shown;
  };
}
