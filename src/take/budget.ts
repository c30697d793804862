import { largest } from '../geometry/series.ts';
import { InputError } from '../scene/input-error.ts';
import { grouped, LIMITS } from '../scene/limits.ts';
import { type Crowd, stands } from '../scene/schema/crowd.ts';
import { STEPS_PER_SECOND } from '../sim/clock.ts';
import type { Staging } from '../sim/staging/staging.ts';
import { CHANNELS } from '../sim/state/samples.ts';

const BYTES_PER_AGENT_SECOND = STEPS_PER_SECOND * CHANNELS * Int32Array.BYTES_PER_ELEMENT;

/** Lining up more than this many takes long enough to be worth judging the take first. */
const MANY = 5000;

function leastSecondsOf({ scene: { obstacles, set }, flowsOf }: Staging, crowd: Crowd): number {
  if (crowd.count < MANY || stands(crowd) || crowd.locked || crowd.starts || crowd.arriveAt !== undefined) return 0;
  const [flow] = flowsOf(crowd);
  // A stream with no rate enters no faster than a group walks by. Among walls a group may spread sideways.
  const passesStart = crowd.entry === 'stream' ? !crowd.rate : crowd.entry === 'group' && !crowd.startArea;
  const isColumn = passesStart && obstacles.length === 0 && !set;
  const depth = isColumn ? (crowd.count * flow.spacing[0]) / (flow.width[0] / flow.spacing[0] + 1) : 0;
  const entering = crowd.entry === 'stream' && crowd.rate ? crowd.count / crowd.rate : 0;
  return crowd.delay + entering + (depth + flow.length) / largest(flow.speed);
}

/** Seconds that a take lasts at the least, from the scene alone. */
export const leastSeconds = (staging: Staging): number =>
  staging.scene.duration ??
  staging.scene.crowds.reduce((most, crowd) => Math.max(most, leastSecondsOf(staging, crowd)), 0);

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
