import { cos, sin, TAU } from '../../geometry/portable.ts';
import { clamp, lerp, square } from '../../geometry/scalar.ts';
import type { Posture } from '../anatomy/humanoid.ts';
import type { Bearing, Persona } from '../gait/bearing.ts';
import { dutyFactor } from '../gait/stepping.ts';
import { bendJoint } from '../rotation.ts';
import type { Manner } from './manners.ts';
import { HEAD, HIPS, HIPS_HEIGHT, NECK, SIDES, SPINE, SPINE1, SPINE2 } from './skeleton.ts';

// The walker's rules. Angles are radians, and follow the usual curves of gait analysis in shape and size.

/** 1 when the left leg is furthest forward and -1 when the right is. A runner's thigh peaks well before the landing. */
const scissor = ({ phase, run }: Bearing, lag = 0): number => cos(TAU * (phase + lerp(0.01, 0.13, run) - lag));

/** Grows with the stride's length: 1 at an everyday walk. */
const vigour = ({ advance }: Bearing): number => clamp(advance / 1.35, -0.6, 1.35);

/** A walker vaults over the standing leg; a runner sinks onto it. */
function pelvisRise(now: Bearing, { bounce }: Manner): number {
  const dip = 0.0295 * bounce * Math.min(now.speed / 1.35, 1.25);
  const vault = 0.002 * now.stride - 0.002 - dip * (1 + cos(2 * TAU * (now.phase - 0.02)));
  const spring = -0.058 - lerp(0.032, 0.024, now.sprint) * cos(2 * TAU * (now.phase - 0.45 * dutyFactor(now.speed)));
  return lerp(vault, spring, now.run);
}

/** The pelvis is where it would be if the legs always reached. The chest turns against it, and the head stays level. */
function poseTrunk(now: Bearing, manner: Manner, posture: Posture): void {
  const { stride, run, sprint, phase } = now;
  const shift = (1 - stride) * now.weightShift;
  const hipsPitch = 0.02 * stride + 0.09 * run + 0.08 * sprint;
  const hipsYaw = -0.085 * vigour(now) * scissor(now);
  // The hip over the swinging leg drops.
  const drop = 0.05 * manner.hips * stride * sin(TAU * (phase + 0.08)) + 0.035 * shift;
  posture[0] = lerp(0.024 * manner.sway, 0.008, run) * stride * sin(TAU * (phase - 0.03)) + 0.022 * shift;
  posture[1] = HIPS_HEIGHT + pelvisRise(now, manner);
  posture[2] = 0.008 * (1 - stride);
  bendJoint(posture, HIPS, hipsPitch, hipsYaw, drop);

  const breath = 0.008 * sin(TAU * now.breaths);
  const bob = 0.012 * stride * cos(2 * TAU * (phase - 0.15));
  const pitch = manner.stoop + 0.02 * stride + 0.05 * run + 0.06 * sprint + bob;
  const chestYaw = lerp(0.06 * manner.twist, 0.15, run) * vigour(now) * scissor(now, 0.02);
  const yaw = chestYaw - hipsYaw;
  const roll = -1.15 * drop;
  bendJoint(posture, SPINE, 0.35 * pitch, 0.3 * yaw, 0.5 * roll);
  bendJoint(posture, SPINE1, 0.35 * pitch + breath, 0.35 * yaw, 0.35 * roll);
  bendJoint(posture, SPINE2, 0.3 * pitch - 2 * breath, 0.35 * yaw, 0.15 * roll);

  const headPitch = 0.03 - 0.75 * (pitch + hipsPitch);
  bendJoint(posture, NECK, 0.4 * headPitch + 0.04, -0.4 * chestYaw, 0.075 * drop);
  bendJoint(posture, HEAD, 0.6 * headPitch - 0.04, -0.6 * chestYaw, 0.075 * drop);
}

/** Each arm swings with the other side's leg, and its forearm follows a little late. */
function poseArms(now: Bearing, manner: Manner, persona: Persona, posture: Posture): void {
  const { run, sprint, stride } = now;
  const swing = manner.swing * persona.swing;
  const reach = lerp(0.27 * swing * vigour(now), (0.45 + 0.5 * sprint) * Math.sqrt(swing), run);
  const sway = 0.02 * manner.hips * stride * sin(TAU * (now.phase + 0.08));
  for (const { out, shoulder, arm, foreArm, hand } of SIDES) {
    const forward = -out * scissor(now, 0.02);
    const late = -out * scissor(now, 0.06);
    const raise = reach * forward - lerp(0.03 + 0.06 * stride, 0.22, run);
    const hanging = (0.2 + 0.03 * stride) * manner.elbows * (1 + 2 * out * persona.lopsided);
    const walkingElbow = hanging + 2.3 * Math.abs(reach) * square((1 + late) / 2);
    const elbow = lerp(walkingElbow, 1.55 + (0.2 + 0.15 * sprint) * late, run);
    const spread = manner.arms - 0.015 + 0.06 * run - out * sway;
    bendJoint(posture, shoulder, 0, -out * 0.16 * reach * forward, out * 0.006 * sin(TAU * now.breaths));
    bendJoint(posture, arm, -raise, -out * (0.1 + run * (0.2 + 0.12 * forward)), out * spread);
    bendJoint(posture, foreArm, -elbow, 0, -out * 0.04);
    bendJoint(posture, hand, -0.05 - 0.3 * reach * late * (1 - run), 0, -out * 0.1);
  }
}

/** Sets all of a posture but its legs. */
export function poseByRules(now: Bearing, manner: Manner, persona: Persona, posture: Posture): Posture {
  poseTrunk(now, manner, posture);
  poseArms(now, manner, persona, posture);
  return posture;
}
