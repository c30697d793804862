import { type Matrix4, Quaternion, Vector3 } from 'three';
import { cos, sin } from '../geometry/portable.ts';
import { POSE_WIDTH, type Pose } from './rig.ts';

/** A root is quicker than a second series, and as exact for the angles that joints turn by. */
const halfCosine = (angle: number, sine: number): number =>
  Math.abs(angle) < 3 ? Math.sqrt(1 - sine * sine) : cos(angle / 2);

/**
 * A roll about +Z, then a pitch about +X (which tips the top forward), then a yaw about +Y, in radians.
 * Three's own uses `Math.sin`, with which an export would differ between Node and a browser.
 */
export function setAngles(out: Quaternion, pitch: number, yaw: number, roll: number): Quaternion {
  const sx = pitch && sin(pitch / 2);
  const sy = yaw && sin(yaw / 2);
  const sz = roll && sin(roll / 2);
  const cx = halfCosine(pitch, sx);
  const cy = halfCosine(yaw, sy);
  const cz = halfCosine(roll, sz);
  return out.set(
    sx * cy * cz + cx * sy * sz,
    cx * sy * cz - sx * cy * sz,
    cx * cy * sz - sx * sy * cz,
    cx * cy * cz + sx * sy * sz,
  );
}

export function rotationOf(matrix: Matrix4): Quaternion {
  const rotation = new Quaternion();
  matrix.decompose(new Vector3(), rotation, new Vector3());
  return rotation.normalize();
}

/** A turn by radians about an axis of length 1. */
export function setTurn(out: Quaternion, { x, y, z }: Vector3, angle: number): Quaternion {
  const half = sin(angle / 2);
  return out.set(x * half, y * half, z * half, cos(angle / 2));
}

/** Moves `rotation` a share of the way to `other`, the short way round. Three's `slerp` uses `Math.sin`. */
export function mixRotation(rotation: Quaternion, other: Quaternion, share: number): Quaternion {
  const [own, theirs] = [1 - share, rotation.dot(other) < 0 ? -share : share];
  const { x, y, z, w } = rotation;
  return rotation
    .set(own * x + theirs * other.x, own * y + theirs * other.y, own * z + theirs * other.z, own * w + theirs * other.w)
    .normalize();
}

// Three's `toArray` and `fromArray` serve every kind of array, which makes them a fifth of a pose's cost.

export function getRotation(pose: Pose, joint: number, out: Quaternion): Quaternion {
  const at = joint * POSE_WIDTH + 3;
  return out.set(pose[at], pose[at + 1], pose[at + 2], pose[at + 3]);
}

export function putRotation(pose: Pose, joint: number, rotation: Quaternion): void {
  const at = joint * POSE_WIDTH + 3;
  pose[at] = rotation.x;
  pose[at + 1] = rotation.y;
  pose[at + 2] = rotation.z;
  pose[at + 3] = rotation.w;
}

const added = new Quaternion();
const own = new Quaternion();

/** Turns a joint further, by `setAngles` about its parent's axes. */
export function turnJoint(pose: Pose, joint: number, pitch: number, yaw: number, roll: number): void {
  putRotation(pose, joint, setAngles(added, pitch, yaw, roll).multiply(getRotation(pose, joint, own)));
}

/** Turns a joint a share of the way to `setAngles`. */
export function bendJoint(pose: Pose, joint: number, pitch: number, yaw: number, roll: number, share = 1): void {
  setAngles(added, pitch, yaw, roll);
  putRotation(pose, joint, share === 1 ? added : mixRotation(getRotation(pose, joint, own), added, share));
}
