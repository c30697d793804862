import { Quaternion, Vector3 } from 'three';
import type { Model } from '../clips/model.ts';
import type { Pose, Rig } from '../rig.ts';
import { getRotation, putRotation } from '../rotation.ts';
import { HIP, HIPS, HIPS_HEIGHT, SIDES, WALKER_RIG } from '../walker/skeleton.ts';
import { centroid, type Flesh, fleshOf, skinUnder } from './flesh.ts';
import { Frames } from './frames.ts';
import { neutralRotations } from './neutral.ts';
import { jointsOf } from './roles.ts';
import type { Standing } from './standing.ts';
import { best, isUnder, pathTo } from './tree.ts';

/**
 * A pose of our walker's skeleton, in metres for a body with the walker's length of leg. All people's motion is made,
 * blended and changed in this form, and only then carried onto their own joints.
 */
export type Posture = Pose;

/** A joint that follows another from which it does not hang, as a foot under the root follows its shin. */
interface Pin {
  anchor: number;
  /** In the anchor's own axes. */
  offset: Vector3;
  rotation: Quaternion;
}

const ROLES = WALKER_RIG.joints.length;
const turns = WALKER_RIG.joints.map(() => new Quaternion());
const rotation = new Quaternion();
const point = new Vector3();
const offset = new Vector3();

/** A person's rig, with the way between its own poses and postures. */
export class Humanoid {
  /** By joint of our walker, the rig's or -1. */
  readonly joints: number[];
  /** The rig's units in a metre of a posture. */
  unit = 1;
  /** The rig standing as our walker does at rest. */
  readonly neutral: Flesh;
  /** By joint of our walker, how the rig's is turned there. */
  readonly rotations: Quaternion[];
  /** Of the pose that was last carried. */
  readonly frames: Frames;
  /** The joints that carrying a posture sets or passes through, each after those that it depends on. */
  private readonly order: number[] = [];
  /** Those of them whose rotation it sets, and whose position. */
  readonly turned: number[];
  readonly moved: number[];
  private readonly roles: number[];
  private readonly pins: (Pin | undefined)[] = [];
  /** From between the thighs to the joint of the hips. */
  private readonly hipsOffset: Vector3;
  private readonly rig: Rig;

  constructor(model: Model, standing: Standing) {
    const { flesh } = standing;
    this.rig = model.rig;
    this.joints = jointsOf(standing.match);
    this.roles = model.rig.joints.map((_, joint) => this.joints.indexOf(joint));
    this.rotations = neutralRotations(standing, model.parts.length > 0);
    this.frames = new Frames(model.rig);
    this.hipsOffset = flesh.frames.positions[this.joints[HIPS]].clone().sub(this.seat(flesh.frames));
    this.findPins(flesh, model.parts.length > 0);
    for (const joint of this.roles.keys()) if (this.roles[joint] >= 0 || this.pins[joint]) this.visit(joint, []);
    this.turned = this.order.filter((joint) => this.roles[joint] >= 0 || this.pins[joint]);
    this.moved = this.order.filter((joint) => this.roles[joint] === HIPS || this.pins[joint]);

    const pose = flesh.pose.slice();
    if (this.joints[HIPS] > 0) pose.set([0, 0, 0, 0, 0, 0, 1]);
    const hung = fleshOf(model, this.carry(WALKER_RIG.rest, pose));
    const legs = SIDES.flatMap(({ upLeg, foot }) => [upLeg, foot].map((role) => this.joints[role]));
    const skin = legs.flatMap((joint) => (joint < 0 ? [] : skinUnder(hung, joint)));
    const floor = skin.reduce((least, { y }) => Math.min(least, y), Infinity);
    this.unit = (this.seat(hung.frames).y - floor) / (HIPS_HEIGHT - HIP.down);
    this.neutral = fleshOf(model, this.unit > 0 ? this.carry(WALKER_RIG.rest, pose) : pose);
  }

  /** The point between the thighs. */
  seat({ positions }: Frames): Vector3 {
    return centroid(SIDES.map(({ upLeg }) => positions[this.joints[upLeg]]));
  }

  /** The rig's joint for a joint of the walker, or for the nearest above it that the rig has. */
  jointAtOrAbove(role: number): number {
    return this.joints[role] >= 0 ? this.joints[role] : this.jointAtOrAbove(WALKER_RIG.joints[role].parent);
  }

  /** Sets the joints that have a role, and leaves the others, such as fingers, as `pose` has them. */
  carry(posture: Posture, pose: Pose): Pose {
    const { frames } = this;
    for (let role = 0; role < ROLES; role++) {
      getRotation(posture, role, turns[role]);
      if (role > 0) turns[role].premultiply(turns[WALKER_RIG.joints[role].parent]);
    }
    for (const joint of this.order) {
      const role = this.roles[joint];
      const pin = this.pins[joint];
      frames.follow(pose, joint);
      if (role === HIPS) {
        offset
          .set(0, -HIP.down * this.unit, 0)
          .add(this.hipsOffset)
          .applyQuaternion(turns[HIPS]);
        frames.move(pose, joint, point.fromArray(posture).multiplyScalar(this.unit).add(offset));
      } else if (pin) {
        point.copy(pin.offset).applyQuaternion(frames.rotations[pin.anchor]);
        frames.move(pose, joint, point.add(frames.positions[pin.anchor]));
      }
      if (role >= 0) frames.turn(pose, joint, rotation.multiplyQuaternions(turns[role], this.rotations[role]));
      else if (pin) frames.turn(pose, joint, rotation.multiplyQuaternions(frames.rotations[pin.anchor], pin.rotation));
    }
    return pose;
  }

  /** The posture that a pose of the rig is in. */
  postureOf(pose: Pose): Posture {
    const frames = this.frames.of(pose);
    const posture = WALKER_RIG.rest.slice();
    for (const [role, { parent }] of WALKER_RIG.joints.entries()) {
      const joint = this.joints[role];
      if (joint < 0) turns[role].copy(turns[parent]);
      else turns[role].multiplyQuaternions(frames.rotations[joint], rotation.copy(this.rotations[role]).conjugate());
      rotation.copy(turns[parent] ?? rotation.identity()).conjugate();
      putRotation(posture, role, rotation.multiply(turns[role]).normalize());
    }
    offset.set(0, HIP.down, 0).applyQuaternion(turns[HIPS]);
    this.seat(frames).divideScalar(this.unit).add(offset).toArray(posture);
    return posture;
  }

  private findPins({ frames, skin }: Flesh, hasSkin: boolean): void {
    const parents = this.rig.joints.map(({ parent }) => parent);
    const played = this.joints.filter((joint) => joint >= 0);
    for (let joint = 1; joint < parents.length; joint++) {
      const role = this.roles[joint];
      const leader = pathTo(parents, parents[joint]).findLast((above) => this.roles[above] >= 0 || this.pins[above]);
      const isStray = hasSkin && leader === undefined && skin[joint].length > 0;
      let anchor = role > HIPS ? this.jointAtOrAbove(WALKER_RIG.joints[role].parent) : leader;
      if (role < 0 && isStray && !played.some((other) => isUnder(parents, other, joint))) {
        anchor = best(played, (other) => -frames.positions[other].distanceTo(centroid(skin[joint])));
      }
      if (anchor === leader || anchor === undefined || isUnder(parents, anchor, joint)) continue;
      const undo = frames.rotations[anchor].clone().conjugate();
      this.pins[joint] = {
        anchor,
        offset: frames.positions[joint].clone().sub(frames.positions[anchor]).applyQuaternion(undo),
        rotation: undo.multiply(frames.rotations[joint]),
      };
    }
  }

  private visit(joint: number, waiting: readonly number[]): void {
    if (joint < 0 || this.order.includes(joint) || waiting.includes(joint)) return;
    for (const needed of [this.rig.joints[joint].parent, this.pins[joint]?.anchor ?? -1]) {
      this.visit(needed, [...waiting, joint]);
    }
    this.order.push(joint);
  }
}
