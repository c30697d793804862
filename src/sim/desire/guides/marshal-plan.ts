import { DEGREE, TAU } from '../../../geometry/portable.ts';
import type { Marshals } from '../../../scene/schema/guide.ts';
import { type Crossing, suitsMarshals } from '../../../sketch/crossing.ts';
import { SWING } from './marshal-model.ts';
import { FIRST_GUESS, Rhythm } from './rhythm.ts';

/** m/s and m/s²: a brisk walk, and the turn at the end of a beat. */
export const BRISK = 1.7;
const SHARPEST_TURN = 2;

/** Metres to either side that a marshal paces. At a quick rhythm legs allow less than the paper's swing. */
export function swingOf({ arms }: Crossing, arm: number, hertz: number): number {
  const rate = TAU * hertz;
  return Math.min(SWING * arms[1 - arm].passage, BRISK / rate, SHARPEST_TURN / (rate * rate));
}

export const rhythmOf = ({ seconds }: Crossing, frequency: Marshals['frequency']): Rhythm =>
  frequency === 'auto' ? new Rhythm(FIRST_GUESS, true) : new Rhythm(frequency * seconds, false);

/** Why marshals cannot work for two crowds, as a sentence; undefined if they can. */
export function objectionTo(
  [first, second]: Marshals['crowds'],
  crossing: Crossing | undefined,
  isOverpass = false,
): string | undefined {
  const idle = `The marshals of "${first}" and "${second}" stand idle`;
  if (!crossing) return `${idle}: the two main strokes do not cross.`;
  if (isOverpass) return `${idle}: one crowd passes over the other.`;
  if (suitsMarshals(crossing)) return undefined;
  return `${idle}: the routes cross at ${Math.round(crossing.angle / DEGREE)}°, and marshals need 45° to 135°.`;
}
