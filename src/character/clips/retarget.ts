import { Quaternion, Vector3 } from 'three';
import { atan2, length } from '../../geometry/portable.ts';
import { InputError } from '../../scene/input-error.ts';
import { spreadArms } from '../anatomy/arms.ts';
import { Frames } from '../anatomy/frames.ts';
import { Humanoid } from '../anatomy/humanoid.ts';
import { standingOf, turned } from '../anatomy/standing.ts';
import { isUnder } from '../anatomy/tree.ts';
import type { Person } from '../gait/person.ts';
import { allChannels, CHANNELS, channelStart, POSE_WIDTH, type Pose, type Rig } from '../rig.ts';
import { turnJoint } from '../rotation.ts';
import { HEAD, SIDES, WALKER_RIG } from '../walker/skeleton.ts';
import { type Clip, type Curve, type Model, sampleClip } from './model.ts';
import { mean } from './statistics.ts';

/** Gives the pose of one rig for a pose of another. */
type Transfer = (pose: Pose) => Pose;

/** The share of a skeleton's joints that another must have by name, to lend it motion. */
const ENOUGH_NAMES = 0.6;
const MOST_FRAMES = 4000;

const bareName = (name: string): string =>
  name
    .replace(/^.*[:|]/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();

/** The joints that two rigs both have by name, as [source's, target's]. */
function namesakes(source: Rig, target: Rig): [number, number][] {
  const byName = new Map(source.joints.map(({ name }, joint) => [bareName(name), joint]));
  return target.joints.flatMap(({ name }, joint): [number, number][] => {
    const other = byName.get(bareName(name));
    return joint > 0 && other ? [[other, joint]] : [];
  });
}

const rotationAt = (pose: Pose, joint: number): Quaternion => new Quaternion().fromArray(pose, joint * POSE_WIDTH + 3);
const offsetAt = (pose: Pose, joint: number): Vector3 => new Vector3().fromArray(pose, joint * POSE_WIDTH);

/** For rigs of one kind: each joint departs from its rest as its namesake does from its own. */
function byNames(source: Rig, target: Rig): Transfer | undefined {
  const pairs = namesakes(source, target);
  if (pairs.length < ENOUGH_NAMES * (Math.min(source.joints.length, target.joints.length) - 1)) return undefined;
  const [from, to] = [source, target].map(({ rest }, i) =>
    pairs.reduce((sum, pair) => sum + offsetAt(rest, pair[i]).length(), 0),
  );
  return (pose) => {
    const out = target.rest.slice();
    for (const [theirs, own] of pairs) {
      const change = rotationAt(source.rest, theirs).conjugate().multiply(rotationAt(pose, theirs));
      change.premultiply(rotationAt(out, own)).toArray(out, own * POSE_WIDTH + 3);
      const shift = offsetAt(pose, theirs).sub(offsetAt(source.rest, theirs));
      offsetAt(out, own)
        .addScaledVector(shift, from > 0 ? to / from : 1)
        .toArray(out, own * POSE_WIDTH);
    }
    return out;
  };
}

/** Radians by which a capture's head is tipped forward on average. Its markers were never level, so that is taken out. */
function headTilt({ rig, parts, clips }: Model, postureOf: Transfer): number {
  if (parts.length > 0) return 0;
  const tilts = Array.from({ length: 16 }, (_, i) => {
    const { rotations } = new Frames(WALKER_RIG).of(postureOf(sampleClip(rig, clips[0], (i + 0.5) / 16)));
    const gaze = new Vector3(0, 0, 1).applyQuaternion(rotations[HEAD]);
    return atan2(-gaze.y, length(gaze.x, gaze.z));
  });
  return mean(tilts);
}

/** For any two people: through the posture. Fingers come along if the two hands are built alike. */
function byPosture(source: Model, target: Rig, { humanoid, relaxed, spread }: Person): Transfer | undefined {
  const standing = standingOf(source);
  if (!standing) return undefined;
  const actor = new Humanoid(source, standing);
  const postureOf: Transfer = (pose) => actor.postureOf(turned(pose, standing.upright));
  const tilt = headTilt(source, postureOf);
  const inHand = (joint: number): boolean =>
    SIDES.some(
      ({ hand }) =>
        humanoid.joints[hand] > 0 &&
        isUnder(humanoid.neutral.parents, target.joints[joint].parent, humanoid.joints[hand]),
    );
  const fingers = namesakes(source.rig, target).filter(
    ([theirs, own]) =>
      inHand(own) &&
      Math.abs(rotationAt(actor.neutral.pose, theirs).dot(rotationAt(humanoid.neutral.pose, own))) > 0.98,
  );
  return (pose) => {
    const out = relaxed.slice();
    for (const [theirs, own] of fingers) rotationAt(pose, theirs).toArray(out, own * POSE_WIDTH + 3);
    const posture = spreadArms(postureOf(pose), spread);
    turnJoint(posture, HEAD, -tilt, 0, 0);
    return humanoid.carry(posture, out);
  };
}

function curvesOf(poses: readonly Pose[], duration: number, rig: Rig): Curve[] {
  const times = Float32Array.from(poses.keys(), (i) => (duration * i) / Math.max(1, poses.length - 1));
  return allChannels(rig).map((channel) => {
    const [start, { width }] = [channelStart(channel), CHANNELS[channel.path]];
    const values = new Float32Array(width * poses.length).map(
      (_, i) => poses[Math.floor(i / width)][start + (i % width)],
    );
    const keys = values.every((value, i) => value === values[i % width]) ? 1 : poses.length;
    return {
      ...channel,
      times: times.subarray(0, keys),
      values: values.slice(0, keys * width),
      interpolation: 'LINEAR',
    };
  });
}

/** Another file's clips as clips of a rig. Each is worked out when it is first used, since a library may have hundreds. */
export function retargeted(source: Model, target: Rig, person: Person | undefined): Clip[] {
  const transfer = (person && byPosture(source, target, person)) ?? byNames(source.rig, target);
  if (!transfer) {
    const why = person
      ? "is no person's"
      : "has other joints' names, and only people can trade motion between skeletons";
    throw new InputError(`its skeleton ${why}`);
  }
  return source.clips.map((clip) => {
    let curves: Curve[] | undefined;
    const frames = Math.min(Math.ceil(60 * clip.duration), MOST_FRAMES);
    const poseAt = (frame: number): Pose => transfer(sampleClip(source.rig, clip, frame / (frames || 1)));
    return {
      name: clip.name,
      start: 0,
      duration: clip.duration,
      get curves() {
        curves ??= curvesOf(
          Array.from({ length: frames + 1 }, (_, frame) => poseAt(frame)),
          clip.duration,
          target,
        );
        return curves;
      },
    };
  });
}
