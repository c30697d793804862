import { Vector3 } from 'three';
import { length } from '../../geometry/portable.ts';
import { centroid, type Flesh, skinUnder } from './flesh.ts';
import { best, forkOf, isUnder, pathBelow } from './tree.ts';

// A figure that stands along +Y is read from its extremities: the two lowest are feet, and the two widest are hands.

/** A limb's joints from the trunk outward, as many as it has. */
export type Limb = number[];

export interface Limbs {
  /** In no order of left and right, but each arm is on the side of the leg with its number. */
  legs: Limb[];
  arms: Limb[];
  /** The level direction in which the feet point, not of length 1. */
  toes: Vector3;
}

const lowestOf = (points: readonly Vector3[]): number => points.reduce((least, { y }) => Math.min(least, y), Infinity);

function triples(chain: readonly number[]): Limb[] {
  const short = chain.slice(0, 14);
  return short.flatMap((a, i) => short.slice(i + 1).flatMap((b, j) => short.slice(i + j + 2).map((c) => [a, b, c])));
}

/** Hip, knee and ankle are two long, steep bones; a hip bone or a foot goes sideways. The toes are well ahead of those. */
function legAlong(flesh: Flesh, chain: number[]): Limb {
  const { positions } = flesh.frames;
  const drop = (a: number, b: number): number => positions[a].y - positions[b].y;
  const aside = (a: number, b: number): number => {
    const above = flesh.parents[b];
    return (
      length(positions[above].x - positions[b].x, positions[above].z - positions[b].z) +
      (above === a ? 0 : aside(a, above))
    );
  };
  const score = ([a, b, c]: Limb): number =>
    Math.min(drop(a, b), drop(b, c)) + 0.05 * drop(a, c) - 0.5 * (aside(a, b) + aside(b, c));
  const endsSteeply = ([, , c]: Limb): boolean => aside(flesh.parents[c], c) < 0.8 * drop(flesh.parents[c], c);
  const leg = best(triples(chain).filter(endsSteeply), score);
  if (!leg) return chain.slice(0, 1);
  const toe = chain
    .slice(chain.indexOf(leg[2]) + 1)
    .find((joint) => aside(leg[2], joint) > 0.04 * drop(leg[0], leg[2]));
  return toe === undefined ? leg : [...leg, toe];
}

/** Shoulder, elbow and wrist are two long bones of about one length, which end where the fingers branch. */
function armAlong(flesh: Flesh, chain: number[], outward: (joint: number) => number, width: number): Limb {
  const { parents, frames } = flesh;
  const fingers = (joint: number): number => parents.filter((parent) => parent === joint).length;
  const branching = chain.findLastIndex((joint, i) => i >= 2 && fingers(joint) >= 2);
  const isPalm = branching >= 0 && (fingers(chain[branching]) >= 3 || branching >= chain.length - 4);
  const bones = chain.slice(0, isPalm ? branching + 1 : undefined).filter((joint) => outward(joint) > 0.9 * width);
  const span = (a: number, b: number): number => frames.positions[a].distanceTo(frames.positions[b]);
  const score = ([a, b, c]: Limb): number => span(a, b) + span(b, c) - 1.6 * Math.abs(span(b, c) - 0.92 * span(a, b));
  const arm = best(triples(bones), score) ?? bones;
  // An arm with no joint for its hand would otherwise begin at the collar bone.
  return arm.length === 3 && span(arm[0], arm[1]) < 0.4 * span(arm[1], arm[2]) ? arm.slice(1) : arm;
}

function findLegs(flesh: Flesh): Limb[] | undefined {
  const { skin, parents, frames, bounds } = flesh;
  const skinned = [...skin.keys()].filter((joint) => skin[joint].length > 0);
  const lowness = (joint: number): number => -lowestOf(skin[joint]);
  const first = best(skinned, lowness) ?? 0;
  const chainsTo = (other: number): number[][] =>
    [first, other].map((foot) => pathBelow(parents, forkOf(parents, [first, other]), foot));
  const hipsLevel = bounds.min.y + 0.15 * (bounds.max.y - bounds.min.y);
  const second = best(
    skinned.filter((other) => chainsTo(other).every((chain) => chain.some((at) => frames.positions[at].y > hipsLevel))),
    lowness,
  );
  if (second === undefined || -lowness(second) > (bounds.min.y + hipsLevel) / 2) return undefined;
  // The lowest skin may be the heel's, so each chain goes on to the tip of its foot.
  const onward = (chain: number[]): number[] => {
    const child = parents.findIndex((parent, joint) => parent === chain.at(-1) && skinUnder(flesh, joint).length > 0);
    return child < 0 ? chain : onward([...chain, child]);
  };
  return chainsTo(second).map((chain) => legAlong(flesh, onward(chain)));
}

function findArms(flesh: Flesh, thighs: readonly number[]): Limb[] {
  const { parents, frames } = flesh;
  const [a, b] = thighs.map((thigh) => frames.positions[thigh]);
  const [middle, across] = [centroid([a, b]), a.clone().sub(b).setY(0).normalize()];
  const sides = [1, -1].map((out) => (joint: number) => out * frames.positions[joint].clone().sub(middle).dot(across));
  const upper = [...parents.keys()].filter(
    (joint) =>
      flesh.skin[joint].length > 0 &&
      !thighs.some((thigh) => isUnder(parents, joint, thigh) || isUnder(parents, thigh, joint)),
  );
  // Of a hanging arm the elbow may be the widest, so a joint also counts for being far along its chain.
  const reach = (joint: number): number =>
    parents[joint] <= 0
      ? 0
      : reach(parents[joint]) + frames.positions[joint].distanceTo(frames.positions[parents[joint]]);
  const tips = sides.map((outward) => best(upper, (joint) => outward(joint) + 0.3 * reach(joint)) ?? 0);
  const chest = forkOf(parents, tips);
  const arms = tips.map((tip, i) => armAlong(flesh, pathBelow(parents, chest, tip), sides[i], a.distanceTo(b) / 2));
  return arms.every((arm) => arm.length > 0 && frames.positions[arm[0]].y > middle.y) ? arms : [];
}

export function limbsByShape(flesh: Flesh): Limbs | undefined {
  const legs = findLegs(flesh);
  if (!legs) return undefined;
  const toes = new Vector3();
  for (const leg of legs) {
    const ankle = leg[2] ?? leg[0];
    toes.add(centroid(skinUnder(flesh, ankle))).sub(flesh.frames.positions[ankle]);
  }
  return { legs, arms: findArms(flesh, [legs[0][0], legs[1][0]]), toes: toes.setY(0) };
}
