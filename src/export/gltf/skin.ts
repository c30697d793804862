import type { Character } from '../../character/character.ts';
import { CHANNELS, channelStart, POSE_WIDTH, type Pose, type Rig } from '../../character/rig.ts';
import type { Target } from './curves.ts';
import type { Draft } from './draft.ts';
import { nodeName } from './names.ts';

/** To the digits that single precision has. */
export const short = (value: number): number => Number(value.toPrecision(7));

/** Adds a node for each joint, in the rig's order, and a skin of them. */
export function addSkin(draft: Draft, rig: Rig, inverseBindMatrices: number): { firstJoint: number; skin: number } {
  const firstJoint = draft.next('nodes');
  const joints = rig.joints.map(({ name }, joint) => {
    const values = [...rig.rest.subarray(joint * POSE_WIDTH, (joint + 1) * POSE_WIDTH)].map(short);
    const children = rig.joints.flatMap(({ parent }, child) => (parent === joint ? firstJoint + child : []));
    return draft.add('nodes', {
      name: nodeName(name),
      translation: values.slice(0, 3),
      rotation: values[6] === 1 ? undefined : values.slice(3, 7),
      scale: values.slice(7).every((value) => value === 1) ? undefined : values.slice(7),
      children: children.length > 0 ? children : undefined,
    });
  });
  return { firstJoint, skin: draft.add('skins', { inverseBindMatrices, skeleton: firstJoint, joints }) };
}

export const poseTargets = ({ channels }: Character, firstJoint: number): Target[] =>
  channels.map(({ joint, path }) => ({ node: firstJoint + joint, path }));

/** Gives what writes a pose into the curves of `poseTargets`. */
export function poseWriter({ channels }: Character, curves: Float32Array[]): (pose: Pose, key: number) => void {
  const starts = channels.map(channelStart);
  const widths = channels.map(({ path }) => CHANNELS[path].width);
  return (pose, key) => {
    for (let i = 0; i < starts.length; i++) {
      for (let k = 0; k < widths[i]; k++) curves[i][key * widths[i] + k] = pose[starts[i] + k];
    }
  };
}
