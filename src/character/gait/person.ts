import { Vector3 } from 'three';
import { type Arms, armsOf } from '../acting/arms.ts';
import { armSpread, relaxedPose } from '../anatomy/arms.ts';
import { Humanoid } from '../anatomy/humanoid.ts';
import type { Standing } from '../anatomy/standing.ts';
import { isUnder } from '../anatomy/tree.ts';
import type { Model } from '../clips/model.ts';
import { allProbes, leadingJoint, probePoints, thinned } from '../clips/probes.ts';
import type { Pose } from '../rig.ts';
import { bendJoint } from '../rotation.ts';
import { HIPS_HEIGHT, SIDES, type Side, WALKER_RIG } from '../walker/skeleton.ts';
import type { Leg } from './legs.ts';
import { Sole } from './sole.ts';

/** What has been measured of a person's body, for any motion to be fitted to. */
export interface Person {
  humanoid: Humanoid;
  legs: Leg[];
  /** Radians by which the arms hang further out than our walker's. */
  spread: number;
  arms: Arms;
  /** What the joints without a role do when no clip moves them. */
  relaxed: Pose;
}

/** Metres above the ankle up to which skin may touch the ground, and the height of the sole of a leg without a knee. */
const SHOE = 0.02;
const BLOCK = 0.25;

function legOf(model: Model, humanoid: Humanoid, side: Side): Leg {
  const { joints, neutral, unit } = humanoid;
  const [hip, knee, ankle] = [side.upLeg, side.leg, side.foot].map((role) => neutral.frames.positions[joints[role]]);
  const bends = Boolean(knee && ankle);
  const pivot = joints[bends ? side.foot : side.upLeg];
  const tops = [side.upLeg, side.leg, side.foot].map((role) => joints[role]).filter((joint) => joint >= 0);
  const inLeg = neutral.parents.map((_, joint) => tops.some((top) => isUnder(neutral.parents, joint, top)));
  const own = allProbes(model).filter((probe) => inLeg[leadingJoint(probe)]);
  const heights = probePoints(model, own, neutral.pose).map(({ y }) => y);
  const [low, high] = [0.012 * unit, bends ? ankle.y + SHOE * unit : BLOCK * unit];
  const probes = [
    ...thinned(
      own.filter((_, i) => heights[i] <= low),
      150,
    ),
    ...thinned(
      own.filter((_, i) => heights[i] > low && heights[i] <= high),
      150,
    ),
  ];

  const sole = new Sole((pitch) => {
    const posture = WALKER_RIG.rest.slice();
    // The shin leans with the foot, as it does in a step.
    bendJoint(posture, side.upLeg, bends ? 0.7 * pitch : pitch, 0, 0);
    if (bends) bendJoint(posture, side.foot, 0.3 * pitch, 0, 0);
    if (bends) bendJoint(posture, side.toe, -Math.max(0, pitch), 0, 0);
    const points = probePoints(model, probes, humanoid.carry(posture, neutral.pose.slice()));
    for (const point of points) point.sub(humanoid.frames.positions[pivot]).divideScalar(unit);
    return points.length > 0 ? points : [new Vector3(0, -neutral.frames.positions[pivot].y / unit, 0)];
  });
  return {
    side,
    hip: hip
      .clone()
      .divideScalar(unit)
      .sub(new Vector3(0, HIPS_HEIGHT, 0)),
    thigh: bends ? hip.distanceTo(knee) / unit : 0,
    shin: bends ? knee.distanceTo(ankle) / unit : 0,
    sole,
  };
}

export function personOf(model: Model, standing: Standing): Person {
  const humanoid = new Humanoid(model, standing);
  const legs = SIDES.map((side) => legOf(model, humanoid, side));
  return {
    humanoid,
    legs,
    arms: armsOf(humanoid),
    spread: armSpread(humanoid),
    relaxed: relaxedPose(model.rig, humanoid),
  };
}
