import { ramp } from '../geometry/scalar.ts';
import type { Character, Steadily } from './character.ts';
import { blendPose, type Pose } from './rig.ts';

/** A cycle is cut into so many even steps. Its clip has one pose more: the last is the first again. */
export const CYCLE_STEPS = 64;
/** So many steps hide the seam of a gait whose cycles differ a little. */
const SEAM = 8;

export function bakeClip(character: Character, speed: number, gait: number, steadily?: Steadily): Pose[] {
  const poseAt = (step: number): Pose => {
    const pose = character.rig.rest.slice();
    character.steadyPose(speed, step / CYCLE_STEPS, pose, gait, steadily);
    return pose;
  };
  const poses = Array.from({ length: CYCLE_STEPS + SEAM }, (_, step) => poseAt(step));
  for (let step = 0; step < SEAM; step++) blendPose(poses[step], poses[CYCLE_STEPS + step], 1 - step / SEAM);
  return [...poses.slice(0, CYCLE_STEPS), poses[0]];
}

const baked = new WeakMap<Character, Pose[][][]>();

/** One cycle of a gait at each of the character's steady speeds: what all but the heroes of a crowd are played from. */
export function steadyClips(character: Character, gait: number): Pose[][] {
  const gaits = baked.get(character) ?? [];
  baked.set(character, gaits);
  gaits[gait] ??= character.steadySpeeds.map((speed) => bakeClip(character, speed, gait));
  return gaits[gait];
}

/** Where a standard speed lies among the steady clips: 2.5 is halfway from the third to the fourth. */
export function steadyLevel({ steadySpeeds: speeds }: Character, speed: number): number {
  let level = 0;
  while (level + 2 < speeds.length && speed > speeds[level + 1]) level++;
  return level + ramp(speed, speeds[level], speeds[level + 1]);
}
