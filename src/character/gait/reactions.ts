import { Quaternion } from 'three';
import { sin, TAU } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import type { Posture } from '../anatomy/humanoid.ts';
import { bendJoint, getRotation, mixRotation, putRotation, setAngles, turnJoint } from '../rotation.ts';
import { HEAD, HIPS, NECK, SIDES, SPINE, SPINE1, SPINE2 } from '../walker/skeleton.ts';
import type { Bearing, Grips, Persona } from './bearing.ts';

// What is laid over the walker's rules and over clips alike, before the legs are bent to the feet. Angles are radians.

/** The pelvis follows the ground and the feet, and leans into acceleration. `feetYaw` is how far the feet are turned. */
function carryPelvis({ lean, bank, push, rise, startle }: Bearing, feetYaw: number, posture: Posture): void {
  posture[0] += 0.2 * bank + 0.04 * push.left;
  posture[1] += rise - 0.035 * startle;
  posture[2] += 0.04 * push.forward;
  turnJoint(posture, HIPS, 0.5 * lean, 0.3 * feetYaw, -0.6 * bank);
}

/** The chest bends away from a blow, and the head stays level, looks about and looks into a turn. */
function carryHead(now: Bearing, persona: Persona, feetYaw: number, posture: Posture): void {
  const { push, latePush, startle } = now;
  const pitch = persona.stoop + 0.5 * now.lean + 0.3 * push.forward + 0.06 * startle;
  // The further the look, the more of it the chest takes.
  const twist = now.lateGaze * lerp(0.2, 0.4, ramp(Math.abs(now.lateGaze), 0.5, 1.4));
  const yaw = 0.2 * now.turn + twist - 0.3 * feetYaw + 0.35 * push.left;
  const roll = -0.3 * now.bank - 0.27 * push.left;
  turnJoint(posture, SPINE, 0.35 * pitch, 0.3 * yaw, 0.5 * roll);
  turnJoint(posture, SPINE1, 0.35 * pitch, 0.35 * yaw, 0.35 * roll);
  turnJoint(posture, SPINE2, 0.3 * pitch, 0.35 * yaw, 0.15 * roll);

  const level = persona.droop - 0.75 * (persona.stoop + now.lean);
  const headPitch = level + 0.05 * now.nod + 0.4 * (latePush.forward - push.forward) + 0.14 * startle;
  const glance = lerp(0.75, 0.3, now.stride) * (1 - now.run) * now.glance;
  const headYaw = 0.45 * now.turn + now.gaze - twist + glance - 0.7 * latePush.left;
  const headRoll = 0.5 * now.bank - 0.3 * (latePush.left - push.left);
  turnJoint(posture, NECK, 0.4 * headPitch, 0.4 * headYaw, 0.5 * headRoll);
  turnJoint(posture, HEAD, 0.6 * headPitch, 0.6 * headYaw, 0.5 * headRoll);
}

/** A bump throws the hands up. */
function guard({ startle }: Bearing, spread: number, posture: Posture): void {
  for (const { out, shoulder, arm, foreArm } of SIDES) {
    turnJoint(posture, shoulder, 0, 0, 0.2 * out * startle);
    bendJoint(posture, arm, -0.3, -0.1 * out, out * (0.3 + spread), 0.8 * startle);
    bendJoint(posture, foreArm, -1.75, 0, -0.04 * out, 0.85 * startle);
  }
}

/** A guide holds the right arm out the way that it faces, with a small beat. */
function point({ pointing, startle, breaths }: Bearing, posture: Posture): void {
  const beat = 0.05 * sin(3 * TAU * breaths);
  bendJoint(posture, SIDES[1].arm, -1.5 - beat, 0, 0, pointing * (1 - startle));
  bendJoint(posture, SIDES[1].foreArm, -0.14 - 2 * beat, 0, 0.04, pointing * (1 - startle));
}

const chest = new Quaternion();
const rotation = new Quaternion();
const wanted = new Quaternion();

/** An arm that carries something keeps it upright however the chest leans. With a share under 1 it still swings a little. */
export function hold(grips: Grips, spread: number, posture: Posture, share = 0.85): void {
  for (const [i, { out, shoulder, arm, foreArm, hand }] of SIDES.entries()) {
    if (!grips[i]) continue;
    const isUp = grips[i] === 'up';
    chest.identity();
    for (const joint of [HIPS, SPINE, SPINE1, SPINE2, shoulder]) chest.multiply(getRotation(posture, joint, rotation));
    setAngles(wanted, isUp ? -0.1 : 0.03, isUp ? 0.12 * out : 0, out * (spread + (isUp ? 0.04 : 0.06))).premultiply(
      chest.conjugate(),
    );
    putRotation(posture, arm, mixRotation(getRotation(posture, arm, rotation), wanted, isUp ? share : share * share));
    bendJoint(posture, foreArm, isUp ? -1.4 : -0.1, 0, 0);
    bendJoint(posture, hand, 0, 0, 0);
  }
}

/** `spread` is the person's, for its arms. */
export function react(now: Bearing, persona: Persona, feetYaw: number, spread: number, posture: Posture): void {
  carryPelvis(now, feetYaw, posture);
  carryHead(now, persona, feetYaw, posture);
  if (now.startle > 0) guard(now, spread, posture);
  if (persona.grips) hold(persona.grips, spread, posture);
  if (now.pointing > 0) point(now, posture);
}
