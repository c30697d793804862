// Actions say where the hands go, and not how joints turn, so that a clap meets and a phone finds the ear on any body.

import { Box3, Matrix4, Quaternion, Vector3 } from 'three';
import { atan2 } from '../../geometry/portable.ts';
import { clamp, lerp, smoothRamp, square } from '../../geometry/scalar.ts';
import { skinUnder } from '../anatomy/flesh.ts';
import type { Humanoid, Posture } from '../anatomy/humanoid.ts';
import { POSE_WIDTH } from '../rig.ts';
import { bendJoint, getRotation, mixRotation, putRotation, setAngles } from '../rotation.ts';
import { HEAD, SIDES, type Side, WALKER_RIG } from '../walker/skeleton.ts';

/** Out from the body's middle, up and forward, in the chest's axes. */
export type Triple = readonly [out: number, up: number, forward: number];

/** Where a hand is wanted, on our walker. */
export interface Reach {
  /** The wrist: metres from the point between the shoulders. */
  wrist: Triple;
  /** The directions in which the elbow sticks out, and the palm faces. */
  elbow: Triple;
  palm: Triple;
  /** Radians by which the hand bends toward its palm. */
  curl?: number;
}

/** A person's arms, in the metres of a posture. */
export interface Arms {
  /** From the body's middle to a shoulder. */
  breadth: number;
  upper: number;
  fore: number;
  /** Only for a head that is far larger than a person's: its middle, from between the shoulders, and its half sizes. */
  head?: { middle: Vector3; half: Vector3 };
}

const boneOf = (joint: number): Vector3 => new Vector3().fromArray(WALKER_RIG.rest, joint * POSE_WIDTH);
const OWN: Arms = { breadth: 0.178, upper: boneOf(SIDES[0].foreArm).length(), fore: boneOf(SIDES[0].hand).length() };
/** Radians by which the walker's upper arm and forearm hang outward at rest. */
const [UPPER_TILT, FORE_TILT] = [SIDES[0].foreArm, SIDES[0].hand].map((joint) =>
  atan2(boneOf(joint).x, -boneOf(joint).y),
);

/** Metres from the middle of a head to its side, past which hands must be kept out of it. A person's is 0.08. */
export const LARGE_HEAD = 0.16;

/** An arm without an elbow or a wrist is taken to be shaped as our walker's. */
export function armsOf({ joints, neutral, unit }: Humanoid): Arms {
  const [shoulder, elbow, wrist] = [SIDES[0].arm, SIDES[0].foreArm, SIDES[0].hand].map(
    (role) => neutral.frames.positions[joints[role]],
  );
  const other = neutral.frames.positions[joints[SIDES[1].arm]];
  if (!shoulder || !elbow || !other) return OWN;
  const upper = shoulder.distanceTo(elbow) / unit || OWN.upper;
  const fore = (wrist && elbow.distanceTo(wrist) / unit) || (upper * OWN.fore) / OWN.upper;
  const box = new Box3().setFromPoints(joints[HEAD] < 0 ? [] : skinUnder(neutral, joints[HEAD]));
  const half = box.getSize(new Vector3()).divideScalar(2 * unit);
  const middle = box.getCenter(new Vector3()).sub(shoulder.clone().lerp(other, 0.5)).divideScalar(unit);
  const head = half.x > LARGE_HEAD ? { middle, half } : undefined;
  return { breadth: shoulder.distanceTo(other) / 2 / unit, upper, fore, head };
}

const HANGING: Reach = { wrist: [0.24, -0.52, 0.05], elbow: [0.2, 0, -1], palm: [-1, 0, 0] };

/** Where one hand is to go, from all that asks for it. */
export class Hand {
  readonly wrist = new Vector3();
  readonly elbow = new Vector3();
  readonly palm = new Vector3();
  curl = 0;
  /** How far this overrules what the arm was doing. */
  share = 0;

  reset(): void {
    this.wrist.fromArray(HANGING.wrist);
    this.elbow.fromArray(HANGING.elbow);
    this.palm.fromArray(HANGING.palm);
    this.curl = this.share = 0;
  }

  /** A hand on its way swings out in front, and not through the body. */
  moveToward({ wrist, elbow, palm, curl = 0 }: Reach, share: number): void {
    const way = this.wrist.distanceTo(goal.fromArray(wrist));
    this.wrist.lerp(goal, share).z += 1.3 * share * (1 - share) * Math.max(0, way - 0.2);
    this.elbow.lerp(goal.fromArray(elbow).normalize(), share);
    this.palm.lerp(goal.fromArray(palm).normalize(), share);
    this.curl = lerp(this.curl, curl, share);
    this.share = Math.max(this.share, 1 - square(square(1 - share)));
  }
}

const [goal, toWrist, elbowward, hinge, up, front, palm] = Array.from({ length: 7 }, () => new Vector3());
const [collar, upper, fore, turn, present] = Array.from({ length: 5 }, () => new Quaternion());
const basis = new Matrix4();

/** A bone whose far end is `along` the line to the wrist, and `aside` of it toward the elbow. */
function aimBone(along: number, aside: number, out: Quaternion): Quaternion {
  up.copy(toWrist).multiplyScalar(-along).addScaledVector(elbowward, -aside).normalize();
  return out.setFromRotationMatrix(basis.makeBasis(hinge, up, front.crossVectors(hinge, up)));
}

function mixInto(posture: Posture, joint: number, rotation: Quaternion, share: number): void {
  putRotation(posture, joint, mixRotation(getRotation(posture, joint, present), rotation, share));
}

/** Takes a hand that is raised into a large head out beside it. */
function passHead({ middle, half }: NonNullable<Arms['head']>, breadth: number, out: number): void {
  const depth = 1 - square((toWrist.z - middle.z) / (1.5 * half.z));
  const raised = smoothRamp(toWrist.y, middle.y - 1.2 * half.y, middle.y - 0.5 * half.y);
  const least = 1.5 * half.x * Math.max(0, depth) - breadth;
  toWrist.x += out * raised * Math.max(0, least - out * toWrist.x);
}

/** Bends an arm to its hand's place, by two-bone inverse kinematics. */
export function reachArm(posture: Posture, { out, ...side }: Side, arms: Arms, hand: Hand): void {
  const whole = arms.upper + arms.fore;
  const scale = whole / (OWN.upper + OWN.fore);
  // Places before the body go by its breadth, and those beside it by the arm's length.
  const outward = hand.wrist.x - OWN.breadth;
  toWrist.set(
    out * outward * (outward < 0 ? arms.breadth / OWN.breadth : scale),
    scale * hand.wrist.y,
    scale * hand.wrist.z,
  );
  if (arms.head) passHead(arms.head, arms.breadth, out);
  const distance = clamp(toWrist.length(), Math.abs(arms.upper - arms.fore) + 0.15 * whole, 0.99 * whole);
  toWrist.normalize();
  elbowward.copy(hand.elbow).setX(out * hand.elbow.x);
  hinge.crossVectors(toWrist, elbowward).normalize();
  elbowward.crossVectors(hinge, toWrist);
  const along = (square(arms.upper) - square(arms.fore) + square(distance)) / (2 * distance);
  const aside = Math.sqrt(Math.max(0, square(arms.upper) - square(along)));
  aimBone(along, aside, upper).multiply(setAngles(turn, 0, 0, -out * UPPER_TILT));
  // The collarbone rises with the elbow.
  setAngles(collar, 0, 0, 0.3 * out * smoothRamp(-up.y, -0.4, 0.9));
  aimBone(distance - along, -aside, fore);
  palm.copy(hand.palm).setX(out * hand.palm.x);
  const twist = clamp(atan2(palm.dot(front), -out * palm.dot(hinge)), -1.7, 1.7);
  fore.multiply(setAngles(turn, 0, 0.5 * out * twist, 0)).multiply(setAngles(turn, 0, 0, -out * FORE_TILT));
  mixInto(posture, side.shoulder, collar, hand.share);
  mixInto(posture, side.foreArm, fore.premultiply(turn.copy(upper).conjugate()), hand.share);
  mixInto(posture, side.arm, upper.premultiply(collar.conjugate()), hand.share);
  bendJoint(posture, side.hand, 0, 0.5 * out * twist, -out * hand.curl, hand.share);
}
