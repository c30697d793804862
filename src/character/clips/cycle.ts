import { Quaternion, Vector3 } from 'three';
import { DEGREE, length } from '../../geometry/portable.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { blendPose, type Pose } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import { gaitOf } from './measure.ts';
import { type Clip, type Model, sampleClip } from './model.ts';
import { soleLevel } from './probes.ts';

/** A clip as a ring of poses: on the spot, on the ground, facing +Z, and with the left foot forward at phase 0. */
export interface Cycle {
  poses: Pose[];
  /** Gait cycles in one round of the ring. */
  cycles: number;
  seconds: number;
}

export function makeCycle(model: Model, clip: Clip, forward: number): Cycle {
  const { travel, base, height, cycles, leftForward, surge } = gaitOf(model, clip);
  const facing = setAngles(new Quaternion(), 0, -forward * DEGREE, 0);
  // Where a clip is near its origin, the animator put it there on purpose.
  const offCentre = length(base.x, base.z) > 0.15 * height;
  const offGround = Math.abs(base.y) > 0.01 * height;
  const anchor = new Vector3(offCentre ? base.x : 0, offGround ? base.y : 0, offCentre ? base.z : 0);
  const count = clamp(Math.round(60 * clip.duration), 1, 600);
  const poses = Array.from({ length: count }, (_, i) => {
    const share = (i / count + leftForward + 1) % 1;
    const pose = sampleClip(model.rig, clip, share);
    const strayed = anchor.clone().addScaledVector(travel, share - 0.5);
    strayed.negate().applyQuaternion(facing).toArray(pose, 0);
    const exact = share * (surge.length - 1);
    pose[2] += lerp(surge[Math.floor(exact)], surge[Math.ceil(exact)], exact % 1);
    facing.toArray(pose, 3);
    return pose;
  });
  return { poses, cycles, seconds: clip.duration || 1 };
}

/** For a character without an idle: the mean of its walk, which has the legs together and the arms down. */
export function standingCycle(model: Model, walk: Cycle): Cycle {
  const pose = walk.poses.reduce((mean, next, i) => blendPose(mean, next, 1 / (i + 1)), walk.poses[0].slice());
  pose[1] -= soleLevel(model, pose);
  return { poses: [pose], cycles: 1, seconds: 1 };
}

export function cyclePose({ poses, cycles }: Cycle, phase: number, out: Pose): Pose {
  const rounds = phase / cycles;
  const exact = (rounds - Math.floor(rounds)) * poses.length;
  const before = Math.floor(exact);
  out.set(poses[before % poses.length]);
  return blendPose(out, poses[(before + 1) % poses.length], exact - before);
}
