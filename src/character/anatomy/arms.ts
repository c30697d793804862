import { Box3, Quaternion, Vector3 } from 'three';
import { atan2 } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { quantile } from '../clips/statistics.ts';
import type { Pose, Rig } from '../rig.ts';
import { setAngles, turnJoint } from '../rotation.ts';
import { SIDES } from '../walker/skeleton.ts';
import { skinUnder } from './flesh.ts';
import { Frames } from './frames.ts';
import type { Humanoid, Posture } from './humanoid.ts';
import { branchOf } from './tree.ts';

/** Radians: the most that an arm is held out to clear the body, and the curl of each joint of a hand at rest. */
const WIDEST = 0.5;
const CURL = 0.32;
/** Shares of the arm's length at which it is held against the body. Above the first it may lie on the chest. */
const LEVELS = [0.5, 0.6, 0.7, 0.8, 0.9];

/** Radians by which the arms must hang further out than our walker's, to swing past this figure's hips, belt or coat. */
export function armSpread({ neutral, joints, unit }: Humanoid): number {
  const { skin, parents, frames } = neutral;
  const arms = SIDES.flatMap(({ arm }) => (joints[arm] < 0 ? [] : branchOf(parents, joints[arm])));
  const body = skin.flatMap((points, joint) => (arms.includes(joint) ? [] : points));
  const needs = SIDES.flatMap(({ arm, out }) => {
    if (joints[arm] < 0) return [];
    const [shoulder, own] = [frames.positions[joints[arm]], skinUnder(neutral, joints[arm])];
    const span = shoulder.y - new Box3().setFromPoints(own).min.y;
    return LEVELS.map((level) => {
      const near = (points: Vector3[]): number[] =>
        points
          .filter(
            ({ y, z }) => Math.abs(shoulder.y - level * span - y) < 0.1 * span && Math.abs(z - shoulder.z) < 0.4 * span,
          )
          .map(({ x }) => out * x);
      const overlap = quantile(near(body), 0.98) - quantile(near(own), 0.1) + 0.01 * unit;
      return overlap > 0 ? atan2(overlap, level * span) : 0;
    });
  });
  return clamp(Math.max(0, ...needs), 0, WIDEST);
}

export function spreadArms(posture: Posture, spread: number): Posture {
  for (const { arm, out } of SIDES) turnJoint(posture, arm, 0, 0, out * spread);
  return posture;
}

/** The neutral pose with the fingers loosely curled, since they are modelled stiff. */
export function relaxedPose(rig: Rig, { neutral, joints }: Humanoid): Pose {
  const pose = neutral.pose.slice();
  const frames = new Frames(rig).of(pose);
  for (const { hand, out } of SIDES) {
    if (joints[hand] < 0) continue;
    const wrist = neutral.frames.positions[joints[hand]];
    const size = wrist.y - new Box3().setFromPoints(skinUnder(neutral, joints[hand])).min.y;
    const curl = setAngles(new Quaternion(), 0, 0, -out * CURL);
    for (const joint of branchOf(neutral.parents, joints[hand]).slice(1)) {
      const bone = new Vector3().subVectors(neutral.frames.positions[joint], wrist);
      const isFinger = -bone.y > 0.42 * size && !/thumb|finger0|slot|socket|prop|weapon/i.test(rig.joints[joint].name);
      frames.follow(pose, joint);
      if (isFinger) frames.turn(pose, joint, frames.rotations[joint].clone().premultiply(curl));
    }
  }
  return pose;
}
