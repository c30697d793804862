import { draw, namedStream } from '../../geometry/random.ts';
import { clamp } from '../../geometry/scalar.ts';
import type { Underfoot } from '../../ground/underfoot.ts';
import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import { companionGaze } from '../../take/companions.ts';
import { newPlacement } from '../../take/sample.ts';
import type { Take, Track } from '../../take/take.ts';
import { moverGaze, WIDEST_GAZE, watchGaze } from '../../take/watching.ts';
import { mannerOf, Playbill, stillnessAt, type Talents } from '../acting/playbill.ts';
import type { Character, Performer } from '../character.ts';
import type { Pose } from '../rig.ts';
import { Bearing, type Grips, NEUTRAL_PERSONA, type Persona, personaOf, readBearing } from './bearing.ts';
import { bumpsOf } from './flinch.ts';
import { type Foot, newFoot, placeFoot } from './foot.ts';
import { Footsteps } from './footsteps.ts';
import { closedPhase, looped } from './looped.ts';
import { type Motion, motionTime, type Stature, steadyMotion, trackMotion } from './motion.ts';
import { odometer } from './odometer.ts';
import type { Stepping } from './stepping.ts';

/** One of a character's ways of walking. */
export interface Gait extends Talents {
  name: string;
  stepping: Stepping;
  /** Poses the body for what it is doing, with its feet where they have been placed. */
  pose(now: Bearing, persona: Persona, feet: readonly Foot[], idlePhase: number, out: Pose): void;
}

/** Seconds of footsteps that are planned before a frame that a live view skips to. */
const RUN_UP = 3;
/** m/s, for our walker's legs. They are close where the walk becomes the run, and closer for legs whose rhythm changes there. */
const WALKING_SPEEDS = [0, 0.2, 0.5, 0.9, 1.35];
const RUNNING_SPEEDS = [2.9, 3.5, 5, 7, 10];
const BREAKING = {
  onTwoLegs: [1.95, 2.1, 2.2, 2.3, 2.45],
  onMore: [1.95, 2.05, 2.1, 2.15, 2.2, 2.25, 2.3, 2.35, 2.45],
};

const body = newPlacement();
const bearing = new Bearing();
const feet: Foot[] = [];

type Play = (time: number, idlePhase: number, out: Pose) => void;

/** The one way from a path to a pose: prints are planned, the feet are put on them, and the body is posed over the feet. */
function play(gait: Gait, motion: Motion, persona: Persona, from?: number): Play {
  const count = gait.stepping.soles.length;
  const pairs = Array.from({ length: count / 2 }, (_, pair) => new Footsteps(motion, gait.stepping, 2 * pair, from));
  while (feet.length < count) feet.push(newFoot());
  return (time, idlePhase, out) => {
    motion.at(time, body);
    readBearing(motion, persona, time, body, bearing);
    for (let foot = 0; foot < count; foot++) placeFoot(pairs[foot >> 1], foot & 1, time, body, feet[foot]);
    gait.pose(bearing, persona, feet, idlePhase, out);
  };
}

function perform(
  gait: Gait,
  take: Take,
  track: Track,
  stature: Stature,
  grips: Grips | undefined,
  underfoot?: Underfoot,
): Performer {
  const { size, phaseAt } = stature;
  const idleStart = draw(namedStream(track.stream, 'idle'), 0);
  const playbill = track.direction && new Playbill(take, track, gait, size);
  const watching = gait.isPerson ? watchGaze(take, track) : undefined;
  const ownIdle = (frame: number): number =>
    gait.idleSeconds ? idleStart + (frame + take.startFrame) / take.fps / gait.idleSeconds : 0;
  // Far figures ask only for their phase, and need no footsteps.
  let plan: { pose: Play; from: number; to: number } | undefined;
  const planFrom = (time: number): NonNullable<typeof plan> => {
    const motion = trackMotion(take, track, stature, underfoot);
    const isLate = time > motion.start + RUN_UP;
    const [companion, sight] = [companionGaze(take, track), watching ?? moverGaze(take, track)];
    const gaze = (at: number): number => {
      const frame = at * Math.sqrt(size) * take.fps - take.startFrame;
      return sight ? clamp(sight(frame) + companion(frame) / 2, -WIDEST_GAZE, WIDEST_GAZE) : companion(frame);
    };
    const acting: Persona['acting'] =
      playbill && ((at, speed, out) => playbill.at(at * Math.sqrt(size), stillnessAt(speed), out));
    const persona = { ...personaOf(track, bumpsOf(take, track, size)), grips, gaze, acting, isWatching: !!watching };
    const pose = play(gait, motion, persona, isLate ? time - RUN_UP : undefined);
    return { pose, from: isLate ? time - RUN_UP / 6 : -Infinity, to: time };
  };
  return {
    pose(frame, out) {
      const time = motionTime(take, size, frame);
      plan ??= planFrom(-Infinity);
      plan.to = Math.max(plan.to, time);
      plan.pose(time, ownIdle(frame), out);
    },
    skipTo(frame, most) {
      const time = motionTime(take, size, frame);
      if (plan && time >= plan.from && time <= plan.to + RUN_UP) return Math.max(0, time - plan.to);
      if (RUN_UP <= most) plan = planFrom(time);
      return RUN_UP;
    },
    phase: phaseAt ?? ((_, placement) => placement.phase),
    idlePhase: playbill ? (frame) => playbill.beatAt((frame + take.startFrame) / take.fps) : ownIdle,
    playbill,
    watching,
  };
}

type Walking = Pick<Character, 'perform' | 'steadySpeeds' | 'gaits' | 'steadyPose'>;

/**
 * All that a character does, from its gaits. `legs` is the length of its legs over our walker's at the same height;
 * without it they are the walker's own, and keep to the take's phase.
 */
export function walking(gaits: readonly Gait[], legs?: number, grips?: Grips): Walking {
  const quickness = Math.sqrt(legs ?? 1);
  const breaking = gaits[0].stepping.soles.length > 2 ? BREAKING.onMore : BREAKING.onTwoLegs;
  const persona: Persona = { ...NEUTRAL_PERSONA, grips };
  let steady: { speed: number; gait: Gait; rate: number; pose: Play } | undefined;
  return {
    gaits: gaits.map(({ name }) => name),
    perform(take, track, underfoot) {
      const nth = track.role === 'walker' ? Math.floor(mannerOf(track) * gaits.length) : 0;
      const size = ((legs ?? 1) * track.height) / STANDARD_HEIGHT;
      return looped(take, track, (one) => {
        const phaseAt =
          legs === undefined ? undefined : closedPhase(take, one, odometer(take, one, gaits[nth].stepping, size));
        return { ...perform(gaits[nth], take, one, { size, phaseAt }, grips, underfoot), gait: nth };
      });
    },
    steadySpeeds: [...WALKING_SPEEDS, ...breaking, ...RUNNING_SPEEDS].map((speed) => speed * quickness),
    steadyPose(speed, phase, out, nth = 0, steadily) {
      const gait = gaits[nth];
      persona.gaze = steadily && (() => steadily.gaze);
      persona.isWatching = steadily?.isWatching;
      persona.acting = steadily && ((_time, _speed, doing) => Object.assign(doing, steadily, { beat: phase }));
      if (speed !== steady?.speed || gait !== steady.gait) {
        const rate = gait.stepping.cadence(speed / quickness);
        steady = {
          speed,
          gait,
          rate,
          pose: play(gait, steadyMotion(speed / quickness, rate), persona),
        };
      }
      steady.pose(steady.rate === 0 ? 0 : phase / steady.rate, speed === 0 && !steadily?.weight ? phase : 0, out);
    },
  };
}
