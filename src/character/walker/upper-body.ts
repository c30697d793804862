import { Quaternion } from 'three';
import { cos, sin, TAU } from '../../geometry/portable.ts';
import { clamp, lerp, square } from '../../geometry/scalar.ts';
import { POSE_WIDTH, type Pose } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import type { Bearing, Persona } from './bearing.ts';
import { dutyFactor } from './footsteps.ts';
import type { Pelvis } from './legs.ts';
import { HEAD, HIPS_HEIGHT, NECK, SIDES, SPINE, SPINE1, SPINE2 } from './skeleton.ts';

// Angles are radians, and follow the usual curves of gait analysis in shape and size.

const turned = new Quaternion();

function turn(pose: Pose, joint: number, pitch: number, yaw: number, roll: number): void {
  setAngles(turned, pitch, yaw, roll).toArray(pose, joint * POSE_WIDTH + 3);
}

/** 1 when the left leg is furthest forward and -1 when the right is. A runner's thigh peaks well before the landing. */
const scissor = ({ phase, run }: Bearing, lag = 0): number => cos(TAU * (phase + lerp(0.01, 0.13, run) - lag));

/** Grows with the stride's length: 1 at an everyday walk. */
const vigour = ({ advance }: Bearing): number => clamp(advance / 1.35, -0.6, 1.35);

const pelvisPitch = (now: Bearing): number => 0.02 * now.stride + 0.09 * now.run + 0.08 * now.sprint + 0.5 * now.lean;
const pelvisYaw = (now: Bearing): number => -0.085 * vigour(now) * scissor(now);

/** The hip over the swinging leg drops. */
const hipDrop = (now: Bearing): number =>
  0.05 * now.stride * sin(TAU * (now.phase + 0.08)) + 0.035 * (1 - now.stride) * now.weightShift;

/** A walker vaults over the standing leg; a runner sinks onto it. */
function pelvisRise(now: Bearing): number {
  const vault = -0.002 - 0.018 * Math.min(now.speed / 1.35, 1.3) * (1 + cos(2 * TAU * (now.phase - 0.03)));
  const spring = -0.042 - lerp(0.032, 0.024, now.sprint) * cos(2 * TAU * (now.phase - 0.45 * dutyFactor(now.speed)));
  return lerp(vault, spring, now.run) - 0.035 * now.startle;
}

/** Where the pelvis would be if the legs always reached. `feetYaw` is the mean of the feet's. */
export function carryPelvis(now: Bearing, feetYaw: number, out: Pelvis): void {
  const sway = lerp(0.024, 0.008, now.run) * now.stride * sin(TAU * (now.phase - 0.03));
  const shift = 0.022 * (1 - now.stride) * now.weightShift;
  const x = sway + shift + 0.2 * now.bank + 0.04 * now.push.left;
  out.position.set(x, HIPS_HEIGHT + now.rise + pelvisRise(now), 0.008 * (1 - now.stride) + 0.04 * now.push.forward);
  setAngles(out.rotation, pelvisPitch(now), pelvisYaw(now) + 0.3 * feetYaw, hipDrop(now) - 0.6 * now.bank);
}

/** The chest turns against the pelvis, and the head stays level and looks into a turn. */
export function poseSpine(now: Bearing, persona: Persona, feetYaw: number, pose: Pose): void {
  const breath = 0.008 * sin(TAU * now.breaths);
  const bob = 0.012 * now.stride * cos(2 * TAU * (now.phase - 0.15));
  const bend = persona.stoop + 0.02 * now.stride + 0.05 * now.run + 0.06 * now.sprint + 0.5 * now.lean + bob;
  const chestYaw = lerp(0.06, 0.15, now.run) * vigour(now) * scissor(now, 0.02) + 0.2 * now.turn;
  const pitch = bend + 0.3 * now.push.forward + 0.06 * now.startle;
  const yaw = chestYaw - pelvisYaw(now) - 0.3 * feetYaw + 0.35 * now.push.left;
  const roll = -1.15 * hipDrop(now) - 0.3 * now.bank - 0.27 * now.push.left;
  turn(pose, SPINE, 0.35 * pitch, 0.3 * yaw, 0.5 * roll);
  turn(pose, SPINE1, 0.35 * pitch + breath, 0.35 * yaw, 0.35 * roll);
  turn(pose, SPINE2, 0.3 * pitch - 2 * breath, 0.35 * yaw, 0.15 * roll);

  const whipForward = now.latePush.forward - now.push.forward;
  const whipLeft = now.latePush.left - now.push.left;
  const headPitch = 0.03 - 0.75 * (bend + pelvisPitch(now)) + 0.05 * now.nod + 0.4 * whipForward + 0.14 * now.startle;
  const glance = lerp(0.75, 0.3, now.stride) * (1 - now.run) * now.glance;
  const headYaw = 0.65 * now.turn - chestYaw + glance - 0.7 * now.latePush.left;
  const headRoll = 0.15 * hipDrop(now) + 0.5 * now.bank - 0.3 * whipLeft;
  turn(pose, NECK, 0.4 * headPitch + 0.04, 0.4 * headYaw, 0.5 * headRoll);
  turn(pose, HEAD, 0.6 * headPitch - 0.04, 0.6 * headYaw, 0.5 * headRoll);
}

/** Each arm swings with the other side's leg, and its forearm follows a little late. A bump throws the hands up. */
export function poseArms(now: Bearing, persona: Persona, pose: Pose): void {
  const { run, sprint, startle } = now;
  const reach = lerp(0.27 * persona.swing * vigour(now), (0.45 + 0.5 * sprint) * Math.sqrt(persona.swing), run);
  for (const { out, shoulder, arm, foreArm, hand } of SIDES) {
    const forward = -out * scissor(now, 0.02);
    const late = -out * scissor(now, 0.08);
    const raise = reach * forward - lerp(0.02 + 0.05 * now.stride, 0.22, run);
    const walkingElbow = 0.2 + 0.06 * now.stride + 1.05 * Math.abs(reach) * square((1 + late) / 2);
    const elbow = lerp(walkingElbow, 1.55 + (0.2 + 0.15 * sprint) * late, run);
    const spread = -0.015 + 0.06 * run + 0.3 * startle - 0.4 * out * hipDrop(now);
    // A guide holds the right arm out the way that it faces, with a small beat.
    const pointing = out < 0 ? now.pointing * (1 - startle) : 0;
    const beat = 0.05 * sin(3 * TAU * now.breaths);
    turn(pose, shoulder, 0, -out * 0.16 * reach * forward, out * (0.2 * startle + 0.006 * sin(TAU * now.breaths)));
    turn(
      pose,
      arm,
      -lerp(lerp(raise, 0.3, 0.7 * startle), 1.5 + beat, pointing),
      -out * (0.1 + run * (0.2 + 0.12 * forward)) * (1 - pointing),
      out * spread * (1 - pointing),
    );
    turn(pose, foreArm, -lerp(lerp(elbow, 1.75, 0.85 * startle), 0.14 + 2 * beat, pointing), 0, -out * 0.04);
    turn(pose, hand, -0.05 - 0.3 * reach * late * (1 - run), 0, -out * 0.1);
  }
}
