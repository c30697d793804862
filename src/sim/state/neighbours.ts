import type { SetEntry } from '../../scene/schema/set.ts';
import { GLANCE } from '../clock.ts';
import type { Agents } from './agents.ts';
import { isPresent } from './agents.ts';
import { Grid } from './grid.ts';
import type { Memory } from './memory.ts';

export const MOST_NEIGHBOURS = 10;
/** See cards.kernel.ts. */
export const CARD_FLOATS = 14;
/** Agents are indexed where they will be this many seconds on, midway through the time for which a list serves. */
export const LEAD = 0.6 * GLANCE;
/** Metres above or below at which someone on the same spot is on another floor. */
export const OTHER_FLOOR = 1.9;

/** Metres by which two on one floor may differ in height, past what its slope explains. */
export const unevenness = ({ step, headroom }: SetEntry): number =>
  Math.min(step + 0.6, Math.max(step, 0.9 * headroom));

/** Whether two are on one floor: what lies between them slopes as it does under either, or is level. */
export function shareFloor(
  { x, y, z, slopeX, slopeZ }: Agents,
  i: number,
  j: number,
  set: SetEntry | undefined,
): boolean {
  if (!set) return true;
  const uneven = unevenness(set);
  const rise = y[j] - y[i];
  if (Math.abs(rise) <= uneven) return true;
  const own = slopeX[i] * (x[j] - x[i]) + slopeZ[i] * (z[j] - z[i]);
  const theirs = slopeX[j] * (x[j] - x[i]) + slopeZ[j] * (z[j] - z[i]);
  return rise <= Math.max(0, own, theirs) + uneven && rise >= Math.min(0, own, theirs) - uneven;
}

/** Each agent's nearest neighbours, nearest first, from `MOST_NEIGHBOURS * slot` on in `list`. */
export function createNeighbours(count: number, widestRadius: number, memory: Memory) {
  return {
    list: memory.ints(count * MOST_NEIGHBOURS),
    count: memory.ints(count),
    /** How many of the first on its list it could come within reach of before the next glance. */
    close: memory.ints(count),
    grid: new Grid(count, Math.max(1, 4 * widestRadius), memory),
    leadX: memory.floats(count),
    leadZ: memory.floats(count),
  };
}

export type Neighbours = ReturnType<typeof createNeighbours>;

/** Sorts everyone into the grid by where they will be. One who is not in the shot is at NaN. */
export function fillGrid(agents: Agents, { grid, leadX, leadZ }: Neighbours): void {
  for (let i = 0; i < agents.count; i++) {
    leadX[i] = isPresent(agents.state[i]) ? agents.x[i] + LEAD * agents.velocityX[i] : Number.NaN;
    leadZ[i] = agents.z[i] + LEAD * agents.velocityZ[i];
  }
  grid.fill(leadX, leadZ);
}
