import { Box3, Vector3 } from 'three';
import { rigidOn } from '../body.ts';
import type { Model } from '../clips/model.ts';
import { allProbes, leadingJoint, probePoints, thinned } from '../clips/probes.ts';
import type { Pose } from '../rig.ts';
import { Frames } from './frames.ts';
import { best, branchOf, isUnder, type Parents } from './tree.ts';

/** A skeleton with its skin, in one pose. */
export interface Flesh {
  pose: Pose;
  frames: Frames;
  /** By joint, a sample of the vertices that follow it most. A skeleton with no mesh has each joint's own place. */
  skin: Vector3[][];
  /** As the rig has them, but a foot that hangs from the root hangs here from its shin. */
  parents: Parents;
  bounds: Box3;
}

const MOST_POINTS = 6000;

export const skinUnder = ({ skin, parents }: Flesh, top: number): Vector3[] =>
  branchOf(parents, top).flatMap((joint) => skin[joint]);

export const centroid = (points: readonly Vector3[]): Vector3 =>
  points.reduce((sum, point) => sum.add(point), new Vector3()).divideScalar(points.length || 1);

/** Rigs made for IK keep a foot beside the body and not under the leg: a low branch of a joint with no skin of its own. */
function hangFeet(parents: number[], { positions }: Frames, skin: Vector3[][], { min, max }: Box3): void {
  const isLow = ({ y }: Vector3): boolean => y < min.y + 0.2 * (max.y - min.y);
  const isBare = (joint: number): boolean => joint < 0 || (skin[joint].length === 0 && isBare(parents[joint]));
  for (let joint = 1; joint < parents.length; joint++) {
    if (!isBare(parents[joint]) || !isLow(positions[parents[joint]]) || !isLow(positions[joint])) continue;
    const own = branchOf(parents, joint).flatMap((member) => skin[member]);
    if (own.length === 0 || !own.every(isLow)) continue;
    const above = positions[joint].y + 0.05 * (max.y - min.y);
    const others = [...parents.keys()].filter((other) => !isUnder(parents, other, joint) && positions[other].y > above);
    const nearness = (other: number): number =>
      -skin[other].reduce((least, point) => Math.min(least, point.distanceTo(positions[joint])), Infinity);
    parents[joint] = best(others, nearness) ?? parents[joint];
  }
}

/** A rigid mesh is a node of its own under the bone that moves it, and its skin is that bone's. */
function foldRigidMeshes({ parts }: Model, parents: Parents, skin: Vector3[][]): void {
  const leaves = [...new Set(parts.flatMap((part) => rigidOn(part) ?? []))].filter((joint) => !parents.includes(joint));
  for (const leaf of leaves) {
    const parent = parents[leaf];
    const isAlone = leaves.every((other) => other === leaf || parents[other] !== parent);
    if (parent > 0 && isAlone && skin[parent].length === 0) [skin[parent], skin[leaf]] = [skin[leaf], []];
  }
}

export function fleshOf(model: Model, pose: Pose): Flesh {
  const frames = new Frames(model.rig).of(pose);
  const probes = thinned(allProbes(model), MOST_POINTS);
  const skin = frames.positions.map((position, joint) => (probes.length > 0 || joint === 0 ? [] : [position]));
  for (const [i, point] of probePoints(model, probes, pose).entries()) skin[leadingJoint(probes[i])].push(point);
  const bounds = new Box3().setFromPoints(skin.flat());
  const parents = model.rig.joints.map(({ parent }) => parent);
  foldRigidMeshes(model, parents, skin);
  hangFeet(parents, frames, skin, bounds);
  return { pose, frames, skin, parents, bounds };
}
