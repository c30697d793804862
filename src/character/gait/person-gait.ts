import { Vector3 } from 'three';
import { clamp } from '../../geometry/scalar.ts';
import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import { act } from '../acting/act.ts';
import type { Doing } from '../acting/doing.ts';
import { spreadArms } from '../anatomy/arms.ts';
import type { Posture } from '../anatomy/humanoid.ts';
import { type ActionClip, type ActionClips, clipInPlay } from '../clips/action-clips.ts';
import { Mixer } from '../clips/mixer.ts';
import type { PersonCycle, PersonIdle } from '../clips/person-cycle.ts';
import { ringPose } from '../clips/ring.ts';
import { blendPose, copyJoints } from '../rig.ts';
import type { Manner } from '../walker/manners.ts';
import { HIP, HIPS, WALKER_RIG } from '../walker/skeleton.ts';
import { poseByRules } from '../walker/upper-body.ts';
import { plantLegs } from './legs.ts';
import type { Gait } from './performer.ts';
import type { Person } from './person.ts';
import { react } from './reactions.ts';
import { type Pace, Stepping } from './stepping.ts';

export interface PersonClips {
  idle?: PersonIdle;
  walk?: PersonCycle;
  run?: PersonCycle;
  actions?: ActionClips;
}

/** Our walker's feet: metres out and radians of splay. The faster it goes, the nearer they keep to one line. */
const STANCES = {
  stand: { aside: 0.1, splay: 0.14, passing: 0.37 },
  walk: { aside: 0.075, splay: 0.095, passing: 0.4 },
  run: { aside: 0.062, splay: 0.05, passing: 0.32 },
};
/** Metres from the ankle to the tip of our walker's toes. A longer foot rolls less, or it would lift the knee too high. */
const FOOT_LENGTH = 0.22;

/** The walker's pace for these legs, with whatever a clip has to say of it. */
function paceOf({ legs }: Person, manner: Manner, kind: keyof typeof STANCES, own?: PersonIdle | PersonCycle): Pace {
  const { aside, splay, passing } = STANCES[kind];
  const treads = legs.map(({ side: { out }, hip, sole, shin }, i) => {
    const usual = out * hip.x - HIP.out + aside + manner.width;
    const foot = shin > 0 ? own?.feet[i] : undefined;
    const roll = Math.min(1, FOOT_LENGTH / sole.toe);
    const wanted = foot ? clamp(out * foot.print.x, usual - 0.015, usual + 0.1) : usual;
    return {
      aside: shin > 0 ? out * Math.max(wanted, sole.width / 2 + 0.005) : hip.x,
      ahead: foot && kind === 'stand' ? clamp(foot.print.z, -0.2, 0.2) : 0,
      splay: out * (foot ? clamp(out * foot.splay, -0.1, 0.5) : shin > 0 ? splay + manner.splay : 0),
      beat: i / 2,
      push: roll,
      strike: roll,
      swing: foot?.swing,
    };
  });
  const cycle = own && 'stride' in own ? own : undefined;
  return { stride: cycle?.stride ?? 1, duty: 1, passing, swung: cycle?.swung, treads };
}

const posture = WALKER_RIG.rest.slice();
const byRules = WALKER_RIG.rest.slice();
const ankle = new Vector3();

const played = WALKER_RIG.rest.slice();

/** One who sits plays a clip from the waist up. */
function playClip({ ring }: ActionClip, { beat, weight, sit }: Doing, posture: Posture): void {
  ringPose(ring, beat, played);
  if (sit > 0) copyJoints(played, posture, [HIPS]);
  blendPose(posture, played, weight);
}

/** A person's gait: its clips where it has them, and the walker's rules for the rest. */
export function personGait(name: string, person: Person, manner: Manner, clips: PersonClips = {}): Gait {
  const { humanoid, legs, spread, relaxed } = person;
  const { idle, walk, run, actions } = clips;
  const stepping = new Stepping(
    legs.map(({ sole }) => sole),
    paceOf(person, manner, 'stand', idle),
    paceOf(person, manner, 'walk', walk),
    paceOf(person, manner, 'run', run),
    // Short legs under a large body must pick their feet up as far as long ones, or they seem to shuffle.
    clamp(humanoid.neutral.bounds.max.y / (STANDARD_HEIGHT * humanoid.unit), 1, 2.2),
  );
  const mixerOf = (ring: 'ring' | 'extras', rest: Float32Array): Mixer =>
    new Mixer(
      { idle: idle?.[ring], walk: walk && { ...walk, ring: walk[ring] }, run: run && { ...run, ring: run[ring] } },
      rest,
    );
  const mixers = (idle || walk || run) && { body: mixerOf('ring', posture), extras: mixerOf('extras', relaxed) };
  const hasAll = idle && walk && run;
  return {
    name,
    stepping,
    isPerson: true,
    idleSeconds: idle?.seconds,
    clipSeconds: (clip) => actions?.(clip)?.seconds,
    pose(now, persona, feet, idlePhase, out) {
      if (!hasAll) spreadArms(poseByRules(now, manner, persona, byRules), spread);
      const stance = now.phase - stepping.duty(now.speed) / 2;
      if (mixers) {
        mixers.body.mix(now, stance, idlePhase, byRules, posture);
        mixers.extras.mix(now, stance, idlePhase, relaxed, out);
      } else {
        posture.set(byRules);
        out.set(relaxed);
      }
      const splay = stepping.tread(0, now.speed).splay + stepping.tread(1, now.speed).splay;
      react(now, persona, (feet[0].yaw + feet[1].yaw - splay) / 2, spread, posture);
      if (now.isActing) act(now, person, persona.grips, idle !== undefined, feet, posture);
      const clip = clipInPlay(now, actions);
      const playsLegs = clip && !clip.isPlanted && now.doing.sit === 0;
      if (clip && !playsLegs) playClip(clip, now.doing, posture);
      plantLegs(posture, legs, feet, now);
      if (playsLegs) playClip(clip, now.doing, posture);
      humanoid.carry(posture, out);
      // A leg that cannot bend slides up into the body to clear the ground.
      for (const [i, { shin, side }] of legs.entries()) {
        if (shin === 0 && !playsLegs)
          humanoid.frames.move(
            out,
            humanoid.joints[side.upLeg],
            ankle.copy(feet[i].ankle).multiplyScalar(humanoid.unit),
          );
      }
    },
  };
}
