import { Matrix4 } from 'three';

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

export const newMatrices = (rig: Rig): Matrix4[] => rig.joints.map(() => new Matrix4());

// The preview does this for every joint of a hundred figures a frame, so it is written out for matrices that are affine.

function compose(pose: Pose, at: number, out: number[]): void {
  const x = pose[at + 3];
  const y = pose[at + 4];
  const z = pose[at + 5];
  const w = pose[at + 6];
  out[0] = (1 - 2 * (y * y + z * z)) * pose[at + 7];
  out[1] = 2 * (x * y + w * z) * pose[at + 7];
  out[2] = 2 * (x * z - w * y) * pose[at + 7];
  out[4] = 2 * (x * y - w * z) * pose[at + 8];
  out[5] = (1 - 2 * (x * x + z * z)) * pose[at + 8];
  out[6] = 2 * (y * z + w * x) * pose[at + 8];
  out[8] = 2 * (x * z + w * y) * pose[at + 9];
  out[9] = 2 * (y * z - w * x) * pose[at + 9];
  out[10] = (1 - 2 * (x * x + y * y)) * pose[at + 9];
  out[12] = pose[at];
  out[13] = pose[at + 1];
  out[14] = pose[at + 2];
}

/** `out` may be either of the two. */
function multiply(a: number[], b: number[], out: number[]): void {
  const a0 = a[0];
  const a1 = a[1];
  const a2 = a[2];
  const a4 = a[4];
  const a5 = a[5];
  const a6 = a[6];
  const a8 = a[8];
  const a9 = a[9];
  const a10 = a[10];
  for (let column = 0; column < 16; column += 4) {
    const x = b[column];
    const y = b[column + 1];
    const z = b[column + 2];
    const isPlace = column === 12;
    out[column] = a0 * x + a4 * y + a8 * z + (isPlace ? a[12] : 0);
    out[column + 1] = a1 * x + a5 * y + a9 * z + (isPlace ? a[13] : 0);
    out[column + 2] = a2 * x + a6 * y + a10 * z + (isPlace ? a[14] : 0);
  }
}

/** Fills `out` with each joint's place in the character's space. */
export function jointMatrices({ joints }: Rig, pose: Pose, out: Matrix4[]): Matrix4[] {
  for (let joint = 0; joint < joints.length; joint++) {
    const { elements } = out[joint];
    compose(pose, joint * POSE_WIDTH, elements);
    if (joint > 0) multiply(out[joints[joint].parent].elements, elements, elements);
  }
  return out;
}

/** Fills `out` with what each joint does to the vertices that follow it. */
export function skinMatrices(rig: Rig, pose: Pose, out: Matrix4[]): Matrix4[] {
  jointMatrices(rig, pose, out);
  for (let joint = 0; joint < out.length; joint++) {
    multiply(out[joint].elements, rig.joints[joint].inverseBind.elements, out[joint].elements);
  }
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
