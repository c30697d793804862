// Lays what a person is doing over its walk or its stand, before the legs are bent to the feet.
import { lerp, ramp, smoothRamp } from '../../geometry/scalar.ts';
import type { Posture } from '../anatomy/humanoid.ts';
import type { Bearing, Grips } from '../gait/bearing.ts';
import type { Foot } from '../gait/foot.ts';
import type { Person } from '../gait/person.ts';
import { turnJoint } from '../rotation.ts';
import { HEAD, HIPS, NECK, SIDES, SPINE, SPINE1, SPINE2 } from '../walker/skeleton.ts';
import { Hand, LARGE_HEAD, reachArm } from './arms.ts';
import { type Doing, sitShare } from './doing.ts';
import { ACTING, AT_EASE, type Attitude, onGround, SEATED } from './gestures.ts';

/** Metres of a posture: from a seat up to the pelvis, the highest seat from which feet reach the floor, and what counts as the ground. */
const [SEAT_TO_PELVIS, HIGHEST_SEAT, GROUND] = [0.12, 0.52, 0.15];
/** Radians by which a body leans forward on its way down to a seat. */
const LEAN = 0.55;
/** Arms that hang further out than this, in radians, are round a body too broad for our walker's resting places. */
const BROAD = 0.12;

const hands = [new Hand(), new Hand()];

/** `lead` is 0 for the left hand and 1 for the right. `supple` is the share of the trunk's and the head's bending that a body can do. */
function assume(attitude: Attitude, share: number, lead: number, posture: Posture, supple = 1): void {
  if (share === 0) return;
  const { chest, head } = attitude;
  const { out } = SIDES[lead];
  if (attitude.lead) hands[lead].moveToward(attitude.lead, share);
  if (attitude.other) hands[1 - lead].moveToward(attitude.other, share);
  for (const joint of chest ? [SPINE, SPINE1, SPINE2] : [])
    if (chest)
      turnJoint(
        posture,
        joint,
        (supple * share * chest[0]) / 3,
        (out * share * chest[1]) / 3,
        (-out * share * chest[2]) / 3,
      );
  for (const joint of head ? [NECK, HEAD] : [])
    if (head)
      turnJoint(
        posture,
        joint,
        (supple * share * head[0]) / 2,
        (out * share * head[1]) / 2,
        (-out * share * head[2]) / 2,
      );
}

/** The feet stay where they are, unless the seat is too high for them. */
function sitDown({ seat }: Doing, share: number, feet: readonly Foot[], posture: Posture): void {
  const low = ramp(seat, 2 * GROUND, 0);
  const back = lerp(0.2 + 0.38 * seat, 0.5, low);
  posture[0] *= 1 - share;
  posture[1] = lerp(posture[1], seat + SEAT_TO_PELVIS, share);
  posture[2] = lerp(posture[2], -back, share * (2 - share));
  const lean = 4 * share * (1 - share) * LEAN * (1 + low);
  turnJoint(posture, HIPS, lean - lerp(0.12, 0.35, low) * share, 0, 0);
  turnJoint(posture, SPINE, lerp(0.12, 0.3, low) * share, 0, 0);
  turnJoint(posture, HEAD, -0.5 * lean, 0, 0);
  const dangling = Math.max(0, seat - HIGHEST_SEAT) * smoothRamp(share, 0.4, 1);
  for (let foot = 0; foot < 2 && dangling > 0; foot++) {
    feet[foot].ankle.y += dangling;
    feet[foot].ankle.z -= 0.38 * dangling;
  }
}

/** Three in four lead with the right hand, unless that is full. */
const leadOf = (style: number, grips: Grips | undefined): number =>
  grips && !grips[0] !== !grips[1] ? +!grips[1] : +(style !== 3 && style !== 6);

/** `hasIdle` is for a character that stands in its own way. */
export function act(
  now: Bearing,
  person: Person,
  grips: Grips | undefined,
  hasIdle: boolean,
  feet: readonly Foot[],
  posture: Posture,
): void {
  const { doing, stride } = now;
  const { style, action, weight } = doing;
  const lead = leadOf(style, grips);
  const acting = Object.hasOwn(ACTING, action) ? ACTING[action as keyof typeof ACTING](style, doing.beat) : undefined;
  // Legs without knees cannot fold.
  const sit = person.legs[0].shin > 0 ? sitShare(doing) : 0;
  const isSlim = person.spread < BROAD;
  for (const hand of hands) hand.reset();
  if (doing.isAtEase && isSlim && !hasIdle) assume(AT_EASE[style], (1 - stride) * (1 - doing.sit), lead, posture);
  if (sit > 0) sitDown(doing, sit, feet, posture);
  const sitting = doing.seat < GROUND ? onGround(style) : SEATED[isSlim ? style : 4 * (style & 1)];
  assume(sitting, sit, lead, posture);
  if (acting) {
    // A large head that bowed as far as a person's would be on the ground.
    assume(acting, weight, lead, posture, Math.max(0.3, LARGE_HEAD / (person.arms.head?.half.x ?? LARGE_HEAD)));
    const knees = person.legs[0].shin > 0 ? weight * (1 - stride) * (1 - sit) : 0;
    posture[1] -= knees * (acting.dip ?? 0);
    posture[2] -= knees * (acting.back ?? 0);
    turnJoint(posture, HIPS, 1.5 * knees * (acting.back ?? 0), 0, 0);
  }
  for (const [n, hand] of hands.entries())
    if (hand.share > 0 && !grips?.[n]) reachArm(posture, SIDES[n], person.arms, hand);
}
