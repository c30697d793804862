// A loop's tracks.
import type { Nudge } from '../../scene/schema/agent-edit.ts';
import type { Recording, Round } from '../recording.ts';
import type { Looping, Track } from '../track.ts';
import { within } from './within.ts';

/** The number that a track's edits go by. */
export const personOf = ({ looping, index }: Track): number => looping?.person ?? index;

/** A whole loop later is the same. One who stands keeps to the loop's clock, or it would jump. */
export const shiftIn = ({ ahead }: Round, { loop }: Recording, edited: number, stands: boolean): number =>
  stands || !loop ? 0 : within(edited, loop.seconds) - ahead;

/** One who goes round is nudged each time that it comes by. */
export function nudgesIn(round: Round | undefined, nudges: readonly Nudge[]): readonly Nudge[] {
  const period = round?.period;
  if (!period) return nudges;
  return nudges.flatMap((nudge) =>
    [-1, 0, 1, 2].map((n) => ({ ...nudge, time: within(nudge.time, period) + n * period })),
  );
}

export const loopingIn = ({ ahead, follows }: Round, person: number, ownSlot: number): Looping => ({
  person,
  source: ownSlot + person,
  ahead,
  follows: follows === undefined ? undefined : follows + person,
});

/** Seconds by which an edit has moved a track in time. */
export const editedShift = ({ shift, looping }: Track): number => shift + (looping?.ahead ?? 0);
