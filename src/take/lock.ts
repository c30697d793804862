import { InputError } from '../scene/input-error.ts';
import type { Lock } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { NEVER } from '../sim/state/agents.ts';
import { encodeMotions, type Motion } from '../sim/state/motion.ts';
import { CHANNELS, sampleIndex } from '../sim/state/samples.ts';
import { blockOf, lastStepOf, type Recording } from './recording.ts';
import type { Take } from './take.ts';

function motionOf(recording: Recording, slot: number): Motion {
  const [entered, arrived, left] = [recording.entered[slot], recording.arrived[slot], recording.left[slot]];
  const sampleAt = (step: number): Int32Array =>
    blockOf(recording, step).subarray(sampleIndex(slot, step), sampleIndex(slot, step) + CHANNELS);
  let last = entered === NEVER ? entered - 1 : lastStepOf(recording, slot);
  // One who has come to rest holds its last sample, so the standing need not be stored.
  const holdsStill = (): boolean => sampleAt(last - 1).every((value, channel) => value === sampleAt(last)[channel]);
  while (left === NEVER && last > Math.max(entered, arrived) && holdsStill()) last--;
  const samples = new Int32Array((last - entered + 1) * CHANNELS);
  for (let step = entered; step <= last; step++) samples.set(sampleAt(step), (step - entered) * CHANNELS);
  return {
    originX: recording.origins[2 * slot],
    originZ: recording.origins[2 * slot + 1],
    entered,
    arrived,
    left,
    samples,
  };
}

/** What to store in a crowd's `locked`, so that it keeps the motion that it has in this take. */
export function lockCrowd(scene: Scene, { recording }: Take, crowdName: string): Lock {
  const index = scene.crowds.findIndex(({ name }) => name === crowdName);
  if (index < 0) throw new InputError(`the scene has no crowd named ${JSON.stringify(crowdName)}`);
  if (!recording.complete) throw new InputError('a crowd can be locked only when its bake has finished');
  if (recording.loop?.rounds.some(({ crowd, period }) => crowd === index && period))
    throw new InputError(`${JSON.stringify(crowdName)} goes round in a loop, and cannot be locked`);
  const first = scene.crowds.slice(0, index).reduce((sum, { count }) => sum + count, 0);
  const { count, locked } = scene.crowds[index];
  const motions = Array.from({ length: count }, (_, n) => motionOf(recording, first + n));
  return { seed: locked?.seed ?? scene.seed, motion: encodeMotions(motions) };
}
