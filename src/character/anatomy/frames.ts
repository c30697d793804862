import { Quaternion, Vector3 } from 'three';
import { POSE_WIDTH, type Pose, type Rig } from '../rig.ts';
import { getRotation, putRotation } from '../rotation.ts';

const local = new Quaternion();
const offset = new Vector3();
const NO_TURN = new Quaternion();
const ORIGIN = new Vector3();

/** Where each joint of a pose is and how it is turned, in the character's space. Scales are taken to be even. */
export class Frames {
  readonly positions: Vector3[];
  readonly rotations: Quaternion[];
  private readonly sizes: Float64Array;

  constructor(private readonly rig: Rig) {
    this.positions = rig.joints.map(() => new Vector3());
    this.rotations = rig.joints.map(() => new Quaternion());
    this.sizes = new Float64Array(rig.joints.length);
  }

  /** Finds one joint's frame from its parent's. */
  follow(pose: Pose, joint: number): void {
    const at = joint * POSE_WIDTH;
    const { parent } = this.rig.joints[joint];
    const position = this.positions[joint].set(pose[at], pose[at + 1], pose[at + 2]);
    const rotation = getRotation(pose, joint, this.rotations[joint]);
    this.sizes[joint] = (pose[at + 7] + pose[at + 8] + pose[at + 9]) / 3;
    if (parent < 0) return;
    position.multiplyScalar(this.sizes[parent]).applyQuaternion(this.rotations[parent]).add(this.positions[parent]);
    rotation.premultiply(this.rotations[parent]);
    this.sizes[joint] *= this.sizes[parent];
  }

  of(pose: Pose): this {
    for (let joint = 0; joint < this.sizes.length; joint++) this.follow(pose, joint);
    return this;
  }

  /** Writes into the pose what gives a joint this rotation. Its children's frames are then out of date. */
  turn(pose: Pose, joint: number, rotation: Quaternion): void {
    local
      .copy(this.rotations[this.rig.joints[joint].parent] ?? NO_TURN)
      .conjugate()
      .multiply(rotation)
      .normalize();
    putRotation(pose, joint, local);
    this.rotations[joint].copy(rotation);
  }

  /** The same for its position. */
  move(pose: Pose, joint: number, position: Vector3): void {
    const { parent } = this.rig.joints[joint];
    local.copy(this.rotations[parent] ?? NO_TURN).conjugate();
    offset.subVectors(position, this.positions[parent] ?? ORIGIN).applyQuaternion(local);
    offset.divideScalar(this.sizes[parent] || 1).toArray(pose, joint * POSE_WIDTH);
    this.positions[joint].copy(position);
  }
}
