import { Vector3 } from 'three';
import { cos, DEGREE, sin } from '../../geometry/portable.ts';
import { lerp } from '../../geometry/scalar.ts';
import { InputError } from '../../scene/input-error.ts';
import { type Corrections, JOINT_ROLES, type JointRole } from '../../scene/schema/look.ts';
import type { Model } from '../clips/model.ts';
import { matchByName, sideNamed } from './by-name.ts';
import { type Limbs, limbsByShape } from './by-shape.ts';
import { centroid, type Flesh, skinUnder } from './flesh.ts';
import { armRoles, legRoles, type Match, SIDE_NAMES } from './roles.ts';
import { best, forkOf, isUnder, pathBelow, pathTo } from './tree.ts';

const UP = new Vector3(0, 1, 0);
/** The cosine of the most by which a standing person's legs and trunk are off the vertical. */
const UPRIGHT = 0.8;

/** The way that a figure faces, from where its thighs are. */
export const facingOf = (left: Vector3, right: Vector3): Vector3 => left.clone().sub(right).cross(UP).normalize();

/** Which of the two legs is the left: by a name, by the user's word on where the figure faces, or by its toes. */
function leftOf({ legs, toes }: Limbs, flesh: Flesh, names: readonly string[], forward: number | undefined): number {
  const sides = legs.map((leg) => leg.map((joint) => sideNamed(names[joint])).find(Boolean));
  if (sides[0] && sides[1] && sides[0] !== sides[1]) return sides.indexOf('Left');
  const [a, b] = legs.map(([thigh]) => flesh.frames.positions[thigh]);
  const said = forward === undefined ? undefined : new Vector3(sin(forward * DEGREE), 0, cos(forward * DEGREE));
  const ahead = said ?? (toes.length() > 0.05 * a.distanceTo(b) ? toes : new Vector3(0.1, 0, 1));
  return facingOf(a, b).dot(ahead) >= 0 ? 0 : 1;
}

/** A limb that its names give whole is taken by them. For another, shape wins if it finds more of it. */
function addShapes(match: Match, flesh: Flesh, names: readonly string[], forward: number | undefined): void {
  const limbs = limbsByShape(flesh);
  if (!limbs) return;
  const left = leftOf(limbs, flesh, names, forward);
  for (const [i, side] of SIDE_NAMES.entries()) {
    const nth = i === 0 ? left : 1 - left;
    for (const [roles, limb = []] of [
      [legRoles(side), limbs.legs[nth]],
      [armRoles(side), limbs.arms[nth]],
    ] as const) {
      const named = roles.slice(0, 3).filter((role) => match[role] !== undefined).length;
      const isSound = named === 3 || (named === 2 && match[roles[2]] === undefined && roles.length === 3);
      if (!isSound && limb.length > named) for (const [at, role] of roles.entries()) match[role] = limb[at];
    }
  }
}

/** The hips, the head and whatever lies between, where they are not known yet. */
function addTrunk(match: Match, flesh: Flesh, thighs: number[]): void {
  const { parents, skin } = flesh;
  const { positions } = flesh.frames;
  const arms = SIDE_NAMES.flatMap((side) => match[`${side}Arm`] ?? []);
  const free = [...parents.keys()].filter((joint) => ![...thighs, ...arms].some((top) => isUnder(parents, joint, top)));
  const top = best(free, (joint) => skin[joint].reduce((most, { y }) => Math.max(most, y), -Infinity)) ?? 0;
  const shoulders = arms.length > 0 ? positions[arms[0]].y : (positions[thighs[0]].y + flesh.bounds.max.y) / 2;
  const chest = arms.length === 2 ? forkOf(parents, arms) : -1;
  const above = pathTo(parents, match.Head ?? top).filter(
    (joint) => positions[joint].y > shoulders && !isUnder(parents, chest, joint),
  );
  // The head turns about two fifths of the way from the shoulders to the crown.
  match.Head ??= best(above, (joint) => -Math.abs(positions[joint].y - lerp(shoulders, flesh.bounds.max.y, 0.38)));
  const fork = forkOf(parents, [...thighs, match.Head ?? top]);
  if (match.Hips === undefined || !isUnder(parents, fork, match.Hips)) match.Hips = fork;
  const trunk = pathBelow(parents, match.Hips, match.Head ?? top).filter((joint) => joint !== match.Head);
  match.Neck ??= trunk.find((joint) => above.includes(joint));
  const spine = trunk.filter((joint) => match.Neck === undefined || !isUnder(parents, joint, match.Neck));
  match.Spine2 = spine.at(-1);
  match.Spine = spine.length > 1 ? spine[0] : undefined;
  match.Spine1 = spine.length > 2 ? spine[spine.length >> 1] : undefined;
  for (const side of SIDE_NAMES) {
    const [arm, named] = [match[`${side}Arm`], match[`${side}Shoulder`]];
    const collar = named ?? (arm !== undefined && !isUnder(parents, chest, parents[arm]) ? parents[arm] : undefined);
    match[`${side}Shoulder`] = collar === arm || chest < 0 ? undefined : collar;
  }
}

/** A four-legged animal has thighs and arms too, but its trunk is level. */
function standsUpright(match: Match, flesh: Flesh, thighs: number[]): boolean {
  const { positions } = flesh.frames;
  const hips = centroid(thighs.map((thigh) => positions[thigh]));
  const ankles = SIDE_NAMES.map(
    (side, i) => positions[match[`${side}Foot`] ?? -1] ?? centroid(skinUnder(flesh, thighs[i])),
  );
  const arms = SIDE_NAMES.flatMap((side) => positions[match[`${side}Arm`] ?? -1] ?? []);
  const top = arms.length === 2 ? centroid(arms) : positions[match.Head ?? -1];
  if (!top) return false;
  return [top.clone().sub(hips), hips.clone().sub(centroid(ankles))].every((line) => line.normalize().y > UPRIGHT);
}

/** A leg and a tail are no pair of legs. */
function hasTwinLegs(match: Match, { frames: { positions } }: Flesh): boolean {
  const [left, right] = SIDE_NAMES.map((side) =>
    legRoles(side)
      .slice(0, 3)
      .flatMap((role) => positions[match[role] ?? -1] ?? []),
  );
  if (left.length !== right.length) return false;
  const areAlike = (a: number, b: number): boolean => Math.abs(a - b) <= 0.15 * (a + b);
  const isLevel = Math.abs(left[0].y - right[0].y) < 0.5 * left[0].distanceTo(right[0]);
  return (
    isLevel && left.slice(1).every((joint, i) => areAlike(joint.distanceTo(left[i]), right[i + 1].distanceTo(right[i])))
  );
}

function corrected(model: Model, joints: Corrections['joints'] = {}): Match {
  const entries = Object.entries(joints).map(([role, name]) => {
    const joint = model.rig.joints.findIndex((candidate, at) => at > 0 && candidate.name === name);
    if (joint >= 0 || name === null) return [role, joint < 0 ? undefined : joint];
    throw new InputError(`it has no joint ${JSON.stringify(name)} for its ${role}`);
  });
  return Object.fromEntries(entries);
}

/** A joint plays one role: the one that the user gave it, or else the first. */
function withoutRepeats(match: Match, given: Match): Match {
  const roles = [...(Object.keys(given) as JointRole[]), ...JOINT_ROLES];
  const isFirst = (role: JointRole): boolean => roles.find((other) => match[other] === match[role]) === role;
  return Object.fromEntries(
    JOINT_ROLES.filter((role) => match[role] && isFirst(role)).map((role) => [role, match[role]]),
  );
}

/** The joints of a figure that stands along +Y; undefined if it is no person, or does not stand that way. */
export function matchJoints(model: Model, flesh: Flesh, { joints, forward }: Corrections): Match | undefined {
  const { declaredNames } = model;
  const names = model.rig.joints.map(({ name }, joint) =>
    declaredNames?.size ? (declaredNames.get(joint) ?? '') : name,
  );
  const given = corrected(model, joints);
  const match = matchByName(names, flesh);
  addShapes(match, flesh, names, forward);
  Object.assign(match, given);
  const thighs = SIDE_NAMES.flatMap((side) => match[`${side}UpLeg`] ?? []);
  if (thighs.length < 2 || thighs.some((thigh, i) => isUnder(flesh.parents, thigh, thighs[1 - i]))) return undefined;
  addTrunk(match, flesh, thighs);
  const whole = withoutRepeats({ ...match, ...given }, given);
  const hasBase = [whole.Hips, whole.LeftUpLeg, whole.RightUpLeg].every((joint) => joint !== undefined);
  return hasBase && (joints || hasTwinLegs(whole, flesh)) && standsUpright(whole, flesh, thighs) ? whole : undefined;
}
