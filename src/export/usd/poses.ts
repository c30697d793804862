import type { Character } from '../../character/character.ts';
import { CHANNELS, type ChannelPath, POSE_WIDTH, type Pose } from '../../character/rig.ts';
import { fine, timeSamples } from './text.ts';

/** A `SkelAnimation`'s attribute for each kind of channel. */
export const POSE_ATTRIBUTES: Record<ChannelPath, string> = {
  translation: 'float3[] translations',
  rotation: 'quatf[] rotations',
  scale: 'half3[] scales',
};

export const movingPaths = ({ channels }: Character): ChannelPath[] => [...new Set(channels.map(({ path }) => path))];

/** USD puts a quaternion's real part first. */
const ORDERS = { translation: [0, 1, 2], rotation: [3, 0, 1, 2], scale: [0, 1, 2] };

/** One kind of value for every joint. */
export function poseValues(pose: Pose, path: ChannelPath): string {
  const joints: string[] = [];
  for (let at = CHANNELS[path].offset; at < pose.length; at += POSE_WIDTH) {
    joints.push(`(${ORDERS[path].map((i) => fine(pose[at + i])).join(',')})`);
  }
  return `[${joints.join(',')}]`;
}

export const poseSamples = (character: Character, times: readonly number[], poses: readonly Pose[]): string[] =>
  movingPaths(character).map(
    (path) => `${POSE_ATTRIBUTES[path]}.${timeSamples(times, (key) => poseValues(poses[key], path))}`,
  );
