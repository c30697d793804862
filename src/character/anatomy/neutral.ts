import { Quaternion, Vector3 } from 'three';
import { atan2 } from '../../geometry/portable.ts';
import { JOINT_ROLES, type JointRole } from '../../scene/schema/look.ts';
import { POSE_WIDTH } from '../rig.ts';
import { setAngles, setTurn } from '../rotation.ts';
import { WALKER_RIG } from '../walker/skeleton.ts';
import { centroid, skinUnder } from './flesh.ts';
import { armRoles, legRoles, SIDE_NAMES } from './roles.ts';
import type { Standing } from './standing.ts';

/** The cosine of the least bend that tells which way a knee or an elbow hinges. */
const BENT = 0.95;

/** The direction of the bone that leads to a joint of our walker at rest. */
const walkersBone = (role: JointRole): Vector3 =>
  new Vector3().fromArray(WALKER_RIG.rest, POSE_WIDTH * JOINT_ROLES.indexOf(role)).normalize();

const between = (from: Vector3, to: Vector3): Quaternion => new Quaternion().setFromUnitVectors(from, to);

/** What lays a limb's two bones along the walker's, with its hinge across the body. It bends along z by `bends`. */
function straighten({ match, flesh }: Standing, roles: readonly JointRole[], bends: number): [Quaternion, Quaternion] {
  const joints = roles.map((role) => match[role]);
  const [upper, lower] = [0, 1].map((i) => {
    const [joint, next] = [joints[i], joints[i + 1]];
    if (joint === undefined) return undefined;
    const end = next === undefined ? centroid(skinUnder(flesh, joint)) : flesh.frames.positions[next].clone();
    return end.sub(flesh.frames.positions[joint]).normalize();
  });
  const [toMiddle, toEnd] = [walkersBone(roles[1]), walkersBone(roles[2])];
  const first = upper?.lengthSq() ? between(upper, toMiddle) : new Quaternion();
  if (!upper || !lower?.lengthSq()) return [first, first];
  if (upper.dot(lower) < BENT) {
    const bend = lower.clone().applyQuaternion(first).projectOnPlane(toMiddle);
    const wanted = new Vector3(0, 0, bends);
    first.premultiply(
      setTurn(new Quaternion(), toMiddle, atan2(bend.clone().cross(wanted).dot(toMiddle), bend.dot(wanted))),
    );
  }
  return [first, between(lower.applyQuaternion(first), toEnd).multiply(first)];
}

/**
 * By joint of our walker, how the rig's joint is turned when the figure stands as the walker does at rest: whether it
 * was modelled in a T or an A, and however its joints' own axes lie.
 */
export function neutralRotations(standing: Standing, hasSkin: boolean): Quaternion[] {
  const { match, flesh } = standing;
  const { positions, rotations } = flesh.frames;
  const changes: Partial<Record<JointRole, Quaternion>> = {};
  for (const side of SIDE_NAMES) {
    const [arm, foreArm, hand] = armRoles(side);
    [changes[arm], changes[foreArm]] = straighten(standing, armRoles(side), 1);
    changes[hand] = changes[foreArm];
    const [upLeg, leg, foot, toe] = legRoles(side);
    const [thigh, ankle, ball] = [upLeg, foot, toe].map((role) => positions[match[role] ?? -1]);
    // A leg that cannot bend stands as it was modelled.
    if (!ankle || match[leg] === undefined) continue;
    [changes[upLeg], changes[leg]] = straighten(standing, legRoles(side), -1);
    // A modelled foot is flat on the floor. A bare skeleton's is as splayed as its leg.
    const level = setAngles(new Quaternion(), 0, 0, hasSkin ? 0 : atan2(thigh.x - ankle.x, thigh.y - ankle.y));
    const toes = ball?.clone().sub(ankle).applyQuaternion(level);
    const isAhead = toes && toes.z > Math.abs(toes.x);
    changes[foot] = setAngles(new Quaternion(), 0, isAhead ? -atan2(toes.x, toes.z) : 0, 0).multiply(level);
    changes[toe] = changes[foot];
  }
  return JOINT_ROLES.map((role) => rotations[match[role] ?? 0].clone().premultiply(changes[role] ?? new Quaternion()));
}
