import { InputError } from '../scene/input-error.ts';
import { grouped, LIMITS } from '../scene/limits.ts';
import { STEPS_PER_SECOND } from '../sim/clock.ts';
import { CHANNELS } from './recording.ts';

const BYTES_PER_AGENT_SECOND = STEPS_PER_SECOND * CHANNELS * Int32Array.BYTES_PER_ELEMENT;

/** Refuses a take that would last too long, or not fit in memory. */
export function checkBudget(agents: number, seconds: number): void {
  if (seconds > LIMITS.seconds) {
    throw new InputError(
      `the take would last ${(seconds / 3600).toFixed(1)} hours, past the limit of ${LIMITS.seconds / 3600} hours: ` +
        'set a duration, or raise the pace or the width',
    );
  }
  const bytes = agents * seconds * BYTES_PER_AGENT_SECOND;
  if (bytes <= LIMITS.takeBytes) return;
  throw new InputError(
    `the take would need ${(bytes / 1e9).toFixed(1)} GB of memory for ${grouped(agents)} agents over ` +
      `${grouped(seconds)} s, past the limit of ${LIMITS.takeBytes / 1e9} GB: lower the count, or set a shorter duration`,
  );
}
