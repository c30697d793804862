import { Matrix4, Quaternion, Vector3 } from 'three';
import { clamp, square } from '../../geometry/scalar.ts';
import { POSE_WIDTH, type Pose } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import type { Foot } from './foot.ts';
import { HIP, SHIN, type Side, THIGH } from './skeleton.ts';

/** Metres. A knee that straightens fully snaps. */
const REACH = 0.9975 * (THIGH + SHIN);

export interface Pelvis {
  position: Vector3;
  rotation: Quaternion;
}

const hip = new Vector3();
const toAnkle = new Vector3();
const kneeward = new Vector3();
const hinge = new Vector3();
const up = new Vector3();
const front = new Vector3();
const basis = new Matrix4();
const thigh = new Quaternion();
const shin = new Quaternion();
const sole = new Quaternion();
const local = new Quaternion();

const findHip = ({ position, rotation }: Pelvis, side: Side): Vector3 =>
  hip
    .set(side.out * HIP.out, -HIP.down, 0)
    .applyQuaternion(rotation)
    .add(position);

/** Metres that the pelvis must sink for this leg to reach its foot; less than 0 when it has room. */
export function shortfall(pelvis: Pelvis, side: Side, { ankle, airborne }: Foot): number {
  findHip(pelvis, side);
  const spread = square(hip.x - ankle.x) + square(hip.z - ankle.z);
  const needed = hip.y - ankle.y - Math.sqrt(Math.max(square(REACH) - spread, square(0.4)));
  return needed - 0.16 * square(airborne);
}

/** A bone whose far end is `along` the line to the ankle and `aside` of it toward the knee. */
function aimBone(along: number, aside: number, out: Quaternion): void {
  up.copy(toAnkle).multiplyScalar(-along).addScaledVector(kneeward, -aside).normalize();
  out.setFromRotationMatrix(basis.makeBasis(hinge, up, front.crossVectors(hinge, up)));
}

function setLocal(pose: Pose, joint: number, parent: Quaternion, rotation: Quaternion): void {
  local.copy(parent).invert().multiply(rotation);
  local.toArray(pose, joint * POSE_WIDTH + 3);
}

/** Two-bone inverse kinematics, with the knee over the toes. */
export function poseLeg(pelvis: Pelvis, side: Side, foot: Foot, pose: Pose): void {
  toAnkle.subVectors(foot.ankle, findHip(pelvis, side));
  const distance = clamp(toAnkle.length(), 0.2, REACH * (1 - 0.012 * foot.airborne));
  toAnkle.normalize();
  hinge.set(1, 0, 0).applyQuaternion(setAngles(local, 0, 0.6 * foot.yaw, 0));
  kneeward.crossVectors(toAnkle, hinge).normalize();
  hinge.crossVectors(kneeward, toAnkle);
  const along = (square(THIGH) - square(SHIN) + square(distance)) / (2 * distance);
  const aside = Math.sqrt(square(THIGH) - square(along));
  aimBone(along, aside, thigh);
  aimBone(distance - along, -aside, shin);
  setLocal(pose, side.upLeg, pelvis.rotation, thigh);
  setLocal(pose, side.leg, thigh, shin);
  setLocal(pose, side.foot, shin, setAngles(sole, foot.pitch, foot.yaw, 0));
  setAngles(local, -foot.toeBend, 0, 0).toArray(pose, side.toe * POSE_WIDTH + 3);
}
