import type { Scene } from '../scene/schema/scene.ts';
import { loops } from './loop/clock.ts';
import type { Take } from './take.ts';

/** What an export calls its first frame. A part of a numbered shot keeps its numbers, and any other counts from 0. */
export const firstNumber = ({ shot }: Scene, { startFrame }: Take): number =>
  shot.numberFrom ? shot.numberFrom + startFrame : 0;

/** What a file whose frames count from 0 says of its shot. */
export const shotFields = ({ shot }: Scene, take: Take) => ({
  numberFrom: shot.numberFrom,
  loops: loops(take) || undefined,
});
