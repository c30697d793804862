import { Quaternion, Vector3 } from 'three';
import { length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { turned } from '../anatomy/standing.ts';
import { blendPose, POSE_WIDTH, type Pose } from '../rig.ts';
import { mixRotation, setAngles } from '../rotation.ts';
import { gaitOf } from './measure.ts';
import { type Clip, type Model, sampleClip } from './model.ts';

/** Poses at even times, of which the last leads into the first. */
export type Ring = Pose[];

const gap = new Quaternion();
const own = new Quaternion();
const NO_TURN = new Quaternion();

/** Takes out of a pose a share of what a clip's end differs from its start. That also takes out its travel. */
function close(pose: Pose, first: Pose, last: Pose, share: number): Pose {
  for (let at = 0; at < pose.length; at += POSE_WIDTH) {
    for (const i of [0, 1, 2, 7, 8, 9]) pose[at + i] -= (share - 0.5) * (last[at + i] - first[at + i]);
    gap
      .fromArray(last, at + 3)
      .conjugate()
      .premultiply(own.fromArray(first, at + 3));
    // Half of the change goes to each end.
    mixRotation(share < 0.5 ? gap.conjugate() : gap, NO_TURN, 1 - Math.abs(share - 0.5));
    gap.multiply(own.fromArray(pose, at + 3)).toArray(pose, at + 3);
  }
  return pose;
}

/** A clip as a ring: on the spot, on the ground, and turned to face +Z from a yaw in radians. */
export function ringOf(model: Model, clip: Clip, yaw: number): Ring {
  const { base, height } = gaitOf(model, clip);
  const facing = setAngles(new Quaternion(), 0, -yaw, 0);
  // Where a clip is near its origin, the animator put it there on purpose.
  const anchor = length(base.x, base.z) > 0.15 * height ? base : new Vector3(0, base.y, 0);
  const [first, last] = [0, 1].map((share) => sampleClip(model.rig, clip, share));
  const count = clamp(Math.round(60 * clip.duration), clip.duration > 0 ? 32 : 1, 240);
  return Array.from({ length: count }, (_, i) => {
    const pose = close(sampleClip(model.rig, clip, i / count), first, last, i / count);
    new Vector3().fromArray(pose).sub(anchor).toArray(pose);
    return turned(pose, facing);
  });
}

/** The pose after some rounds of a ring. */
export function ringPose(ring: Ring, rounds: number, out: Pose): Pose {
  const exact = (rounds - Math.floor(rounds)) * ring.length;
  const before = Math.floor(exact);
  out.set(ring[before % ring.length]);
  return ring.length > 1 ? blendPose(out, ring[(before + 1) % ring.length], exact - before) : out;
}
