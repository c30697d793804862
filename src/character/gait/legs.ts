import { Matrix4, Quaternion, Vector3 } from 'three';
import { clamp, lerp, square } from '../../geometry/scalar.ts';
import type { Posture } from '../anatomy/humanoid.ts';
import { bendJoint, putRotation, setAngles } from '../rotation.ts';
import type { Side } from '../walker/skeleton.ts';
import type { Bearing } from './bearing.ts';
import { type Foot, placeAnkle } from './foot.ts';
import type { Sole } from './sole.ts';

/** One leg of a person, in the metres of a posture. */
export interface Leg {
  side: Side;
  /** The hip joint, from the middle of the pelvis. */
  hip: Vector3;
  /** Both are 0 for a leg without a knee, which is all foot, with its ankle at the hip. */
  thigh: number;
  shin: number;
  sole: Sole;
}

/** Of a leg's length, in a walk and in a run. A knee that straightens fully snaps, and the more so the faster it goes. */
const REACH = { walking: 0.9975, running: 0.982 };

const pelvis = new Quaternion();
const middle = new Vector3();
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

/** Never less than the greater of two lengths, with the corner between them rounded over `radius`. */
export const softMax = (a: number, b: number, radius: number): number =>
  Math.max(a, b) + square(Math.max(0, radius - Math.abs(a - b))) / (4 * radius);

const findHip = (posture: Posture, leg: Leg): Vector3 =>
  hip.copy(leg.hip).applyQuaternion(pelvis.fromArray(posture, 3)).add(middle.fromArray(posture));

/** A leg without a knee rocks on its sole until its top is under the hip. */
function rock(leg: Leg, foot: Foot): void {
  foot.pitch = 0;
  for (let round = 0; round < 5; round++) {
    placeAnkle(leg.sole, foot);
    if (round < 4) foot.pitch = clamp(foot.pitch + (hip.z - foot.ankle.z) / leg.sole.up(0), -1, 1);
  }
}

/** Metres that the pelvis must sink for this leg to reach its foot; less than 0 when it has room. */
function shortfall(posture: Posture, leg: Leg, foot: Foot, straightest: number): number {
  findHip(posture, leg);
  if (leg.shin === 0) rock(leg, foot);
  const { ankle, airborne } = foot;
  const reach = straightest * (leg.thigh + leg.shin);
  const spread = square(hip.x - ankle.x) + square(hip.z - ankle.z);
  const needed = hip.y - ankle.y - Math.sqrt(Math.max(square(reach) - spread, square(0.47 * reach)));
  return needed - 0.16 * square(airborne);
}

/** A bone whose far end is `along` the line to the ankle and `aside` of it toward the knee. */
function aimBone(along: number, aside: number, out: Quaternion): void {
  up.copy(toAnkle).multiplyScalar(-along).addScaledVector(kneeward, -aside).normalize();
  out.setFromRotationMatrix(basis.makeBasis(hinge, up, front.crossVectors(hinge, up)));
}

function setLocal(posture: Posture, joint: number, parent: Quaternion, rotation: Quaternion): void {
  putRotation(posture, joint, local.copy(parent).invert().multiply(rotation));
}

/** Two-bone inverse kinematics, with the knee over the toes. */
function bendKnee(leg: Leg, foot: Foot, straightest: number): void {
  const whole = leg.thigh + leg.shin;
  const shortest = Math.abs(leg.thigh - leg.shin) + 0.2 * whole;
  // In the air nothing holds the foot to its place, so the knee eases into its limits.
  const ease = whole * (1e-6 + 0.06 * Math.min(1, 2 * foot.airborne));
  const distance = softMax(shortest, -softMax(-toAnkle.length(), -straightest * whole, ease), 2 * ease);
  toAnkle.normalize();
  hinge.set(1, 0, 0).applyQuaternion(setAngles(local, 0, 0.6 * foot.yaw, 0));
  kneeward.crossVectors(toAnkle, hinge).normalize();
  hinge.crossVectors(kneeward, toAnkle);
  const along = (square(leg.thigh) - square(leg.shin) + square(distance)) / (2 * distance);
  const aside = Math.sqrt(Math.max(0, square(leg.thigh) - square(along)));
  aimBone(along, aside, thigh);
  aimBone(distance - along, -aside, shin);
}

function poseLeg(posture: Posture, leg: Leg, foot: Foot, straightest: number): void {
  const { side } = leg;
  toAnkle.subVectors(foot.ankle, findHip(posture, leg));
  setAngles(sole, foot.pitch + foot.slope, foot.yaw, 0);
  if (leg.shin > 0) bendKnee(leg, foot, straightest);
  else shin.copy(thigh.copy(sole));
  setLocal(posture, side.upLeg, pelvis, thigh);
  setLocal(posture, side.leg, thigh, shin);
  setLocal(posture, side.foot, shin, sole);
  bendJoint(posture, side.toe, leg.shin > 0 ? -foot.toeBend : 0, 0, 0);
}

/** Sinks a posture's pelvis until both feet can be reached, and bends the legs to them. */
export function plantLegs(
  posture: Posture,
  legs: readonly Leg[],
  feet: readonly Foot[],
  { stride, run }: Bearing,
): void {
  const radius = 0.004 + 0.012 * stride + 0.025 * run;
  const straightest = lerp(REACH.walking, REACH.running, run);
  const left = shortfall(posture, legs[0], feet[0], straightest);
  const right = shortfall(posture, legs[1], feet[1], straightest);
  posture[1] -= softMax(softMax(left, right, radius), 0, radius);
  poseLeg(posture, legs[0], feet[0], straightest);
  poseLeg(posture, legs[1], feet[1], straightest);
}
