import { Matrix4, Quaternion, Vector3 } from 'three';
import { atan2, DEGREE } from '../../geometry/portable.ts';
import type { Corrections } from '../../scene/schema/look.ts';
import { type Clip, type Model, sampleClip } from '../clips/model.ts';
import { allProbes, leadingJoint, thinned } from '../clips/probes.ts';
import { meanPose, newMatrices, POSE_WIDTH, type Pose, skinMatrices } from '../rig.ts';
import { setAngles } from '../rotation.ts';
import { centroid, type Flesh, fleshOf } from './flesh.ts';
import { Frames } from './frames.ts';
import { facingOf, matchJoints } from './match.ts';
import type { Match } from './roles.ts';
import { best } from './tree.ts';

/** A person's rig in a pose in which it stands on flat feet, along +Y and facing +Z. */
export interface Standing {
  match: Match;
  flesh: Flesh;
  /** What makes +Y of the up of the file's clips, and then the yaw in degrees at which it faces at rest. */
  upright: Quaternion;
  forward: number;
}

const UP = new Vector3(0, 1, 0);
const AXES = [UP, ...[1, -1].flatMap((way) => [new Vector3(0, 0, way), new Vector3(way, 0, 0)]), new Vector3(0, -1, 0)];
const toUp = (axis: Vector3): Quaternion => new Quaternion().setFromUnitVectors(axis, UP);

/** A modeller's axis is meant exactly, so a heading near one is taken for it. */
export function snapped(degrees: number, within = 12): number {
  const axis = 90 * Math.round(degrees / 90);
  return (Math.abs(degrees - axis) < within ? axis : Math.round(degrees)) + 0;
}

/** The pose with its first joint turned. */
export function turned(pose: Pose, rotation: Quaternion): Pose {
  const copy = pose.slice();
  new Quaternion().fromArray(pose, 3).premultiply(rotation).toArray(copy, 3);
  new Vector3().fromArray(pose).applyQuaternion(rotation).toArray(copy);
  return copy;
}

/** Many files rest in a frame of some clip. This is then the pose in which the skin was bound, in the mesh's own axes. */
function bindPose(model: Model): Pose | undefined {
  const { rig, parts, meshAxes = [0, 0, 0, 1] } = model;
  const skinning = skinMatrices(rig, rig.rest, newMatrices(rig));
  const isPosed = skinning.map(({ elements }) => elements[0] + elements[5] + elements[10] < 2.998);
  const probes = thinned(allProbes(model), 500);
  if (probes.filter((probe) => isPosed[leadingJoint(probe)]).length <= 0.3 * probes.length) return undefined;
  const bound = new Set<number>();
  for (const { joints, weights } of parts)
    for (const [i, joint] of joints.entries()) if (weights[i] > 0) bound.add(joint);
  const toMesh = new Matrix4().makeRotationFromQuaternion(new Quaternion(...meshAxes).invert());
  const [pose, places] = [rig.rest.slice(), newMatrices(rig)];
  const [position, rotation, scale] = [new Vector3(), new Quaternion(), new Vector3()];
  for (const [joint, { parent, inverseBind }] of rig.joints.entries()) {
    const [at, above] = [joint * POSE_WIDTH, places[parent] ?? new Matrix4()];
    if (bound.has(joint)) {
      inverseBind
        .clone()
        .invert()
        .premultiply(toMesh)
        .premultiply(above.clone().invert())
        .decompose(position, rotation, scale);
      pose.set([...position, ...rotation.normalize(), ...scale], at);
    }
    places[joint].compose(
      position.fromArray(pose, at),
      rotation.fromArray(pose, at + 3),
      scale.fromArray(pose, at + 7),
    );
    places[joint].premultiply(above);
  }
  return pose.every(Number.isFinite) ? pose : undefined;
}

/** Some captures rest with every bone along one axis. The mean of their motion stands well enough. */
function meanOfMotion({ rig, parts, clips }: Model): Pose | undefined {
  if (parts.length > 0 || clips.length === 0) return undefined;
  return meanPose(Array.from({ length: 48 }, (_, i) => sampleClip(rig, clips[0], i / 48)));
}

function yawOf({ positions }: Frames, { LeftUpLeg = 0, RightUpLeg = 0 }: Match): number {
  const { x, z } = facingOf(positions[LeftUpLeg], positions[RightUpLeg]);
  return atan2(x, z) / DEGREE;
}

/** The axis along which the figure is in the file's clips, or at rest if it has none. */
function upOf({ rig, clips }: Model, { Head, Spine2, LeftUpLeg = 0, RightUpLeg = 0 }: Match): Vector3 {
  const poses = clips.slice(0, 8).flatMap((clip) => [0.1, 0.5, 0.9].map((share) => sampleClip(rig, clip, share)));
  const trunks = [rig.rest, ...poses].map((pose) => {
    const { positions } = new Frames(rig).of(pose);
    return positions[Head ?? Spine2 ?? 0].clone().sub(centroid([positions[LeftUpLeg], positions[RightUpLeg]]));
  });
  // A clip of one who lies or swims says nothing of what is up.
  return trunks.some((trunk) => trunk.normalize().y > 0.7)
    ? UP
    : (best(AXES, (axis) => axis.dot(centroid(trunks))) ?? UP);
}

/** An animal may rest in a frame in which it rears, but it does not walk so. */
function walksUpright({ rig, clips }: Model, match: Match): boolean {
  const walks = clips.filter(({ name }) => /walk|trot/i.test(name)).slice(0, 4);
  const uprightIn = (clip: Clip): boolean => {
    const { positions } = new Frames(rig).of(
      meanPose([0, 0.25, 0.5, 0.75].map((share) => sampleClip(rig, clip, share))),
    );
    const middleOf = (...joints: (number | undefined)[]): Vector3 =>
      centroid(joints.flatMap((joint) => positions[joint ?? -1] ?? []));
    const hips = middleOf(match.LeftUpLeg, match.RightUpLeg);
    const trunk = (match.LeftArm ? middleOf(match.LeftArm, match.RightArm) : middleOf(match.Head)).sub(hips);
    return (
      !match.LeftFoot || trunk.normalize().dot(hips.sub(middleOf(match.LeftFoot, match.RightFoot)).normalize()) > 0.5
    );
  };
  return walks.length === 0 || walks.some(uprightIn);
}

/** Finds a person in a model, whatever its axes; undefined for an animal or a thing. */
export function standingOf(model: Model, corrections: Corrections = {}): Standing | undefined {
  const { rig } = model;
  for (const pose of [bindPose(model), rig.rest, meanOfMotion(model)]) {
    for (const axis of pose ? AXES : []) {
      const stood = fleshOf(model, turned(pose as Pose, toUp(axis)));
      const isAsInFile = pose === rig.rest && axis === UP;
      const match = matchJoints(model, stood, {
        ...corrections,
        forward: isAsInFile ? corrections.forward : undefined,
      });
      // Stood on end, an animal's forelegs and trunk would pass for a person without arms.
      if (!match || (axis !== UP && !(match.LeftArm && match.RightArm))) continue;
      if (!corrections.joints && !walksUpright(model, match)) continue;
      const facing = setAngles(new Quaternion(), 0, -snapped(yawOf(stood.frames, match), 4) * DEGREE, 0);
      const upright = toUp(upOf(model, match));
      const forward = snapped(yawOf(new Frames(rig).of(turned(rig.rest, upright)), match), 30);
      return { match, flesh: fleshOf(model, turned(stood.pose, facing)), upright, forward };
    }
  }
  return undefined;
}
