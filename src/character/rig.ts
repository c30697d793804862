import { Matrix4, Quaternion, Vector3 } from 'three';

/** Each joint's translation, rotation and scale from its parent, in turn. */
export type Pose = Float32Array;

export const POSE_WIDTH = 10;
export const CHANNELS = {
  translation: { offset: 0, width: 3 },
  rotation: { offset: 3, width: 4 },
  scale: { offset: 7, width: 3 },
} as const;

export type ChannelPath = keyof typeof CHANNELS;

export interface Channel {
  joint: number;
  path: ChannelPath;
}

export interface Joint {
  name: string;
  /** Comes before the joint in the list. The first joint is the only root, with -1. */
  parent: number;
  /** From the mesh's space to the joint's. */
  inverseBind: Matrix4;
}

export interface Rig {
  joints: Joint[];
  rest: Pose;
}

export const channelStart = ({ joint, path }: Channel): number => joint * POSE_WIDTH + CHANNELS[path].offset;

export const allChannels = ({ joints }: Rig): Channel[] =>
  joints.flatMap((_, joint) => (Object.keys(CHANNELS) as ChannelPath[]).map((path) => ({ joint, path })));

const translation = new Vector3();
const rotation = new Quaternion();
const scale = new Vector3();

export const newMatrices = (rig: Rig): Matrix4[] => rig.joints.map(() => new Matrix4());

/** Fills `out` with each joint's place in the character's space. */
export function jointMatrices({ joints }: Rig, pose: Pose, out: Matrix4[]): Matrix4[] {
  for (let joint = 0, at = 0; joint < joints.length; joint++, at += POSE_WIDTH) {
    out[joint].compose(
      translation.fromArray(pose, at),
      rotation.fromArray(pose, at + 3),
      scale.fromArray(pose, at + 7),
    );
    if (joint > 0) out[joint].premultiply(out[joints[joint].parent]);
  }
  return out;
}

/** Fills `out` with what each joint does to the vertices that follow it. */
export function skinMatrices(rig: Rig, pose: Pose, out: Matrix4[]): Matrix4[] {
  jointMatrices(rig, pose, out);
  for (let joint = 0; joint < out.length; joint++) out[joint].multiply(rig.joints[joint].inverseBind);
  return out;
}

/** Moves `pose` a share of the way to `other`. Rotations take the short way round. */
export function blendPose(pose: Pose, other: Pose, share: number): Pose {
  const own = 1 - share;
  for (let at = 0; at < pose.length; at += POSE_WIDTH) {
    let agreement = 0;
    let size = 0;
    for (let i = at + 3; i < at + 7; i++) agreement += pose[i] * other[i];
    for (let i = at; i < at + 3; i++) {
      pose[i] += (other[i] - pose[i]) * share;
      pose[i + 7] += (other[i + 7] - pose[i + 7]) * share;
    }
    for (let i = at + 3; i < at + 7; i++) {
      pose[i] = own * pose[i] + (agreement < 0 ? -share : share) * other[i];
      size += pose[i] * pose[i];
    }
    size = Math.sqrt(size) || 1;
    for (let i = at + 3; i < at + 7; i++) pose[i] /= size;
  }
  return pose;
}

export const meanPose = (poses: readonly Pose[]): Pose =>
  poses.reduce((mean, next, i) => blendPose(mean, next, 1 / (i + 1)), poses[0].slice());

/** Gives some joints of `pose` what they have in `other`. */
export function copyJoints(pose: Pose, other: Pose, joints: readonly number[]): Pose {
  for (const joint of joints)
    pose.set(other.subarray(joint * POSE_WIDTH, (joint + 1) * POSE_WIDTH), joint * POSE_WIDTH);
  return pose;
}
