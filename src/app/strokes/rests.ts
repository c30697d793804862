import type { Crowd } from '../../scene/schema/crowd.ts';
import { distance, type Line, lengthsAlong } from './line-geometry.ts';
import { isTimed, timesOf } from './stroke-timing.ts';

/** Seconds. A hand halts for less than this at a corner, without meaning anything by it. */
const SHORTEST_REST = 1;
/** The share of a stroke at either end in which a rest is only the hand getting ready, or thinking. */
const ENDS = 0.04;

/** Where a pen rested on its way, and for how long. It rests while it keeps within `tremor` metres. */
export function restsIn(stroke: Line, tremor: number): NonNullable<Crowd['waits']> {
  if (!isTimed(stroke)) return [];
  // The tremor of a rest adds no way.
  const steady = [0];
  for (let n = 1; n < stroke.length; n++)
    if (distance(stroke[n], stroke[steady[steady.length - 1]]) > tremor) steady.push(n);
  const [times, lengths] = [timesOf(stroke), lengthsAlong(steady.map((n) => stroke[n]))];
  const spells = steady.slice(1).map((n, nth) => times[n] - times[steady[nth]]);
  const usual = spells.toSorted((a, b) => a - b)[spells.length >> 1];
  const rests: { along: number; for: number; last: number }[] = [];
  for (const [nth, seconds] of spells.entries()) {
    // For a slow hand, every spell is long.
    if (seconds < Math.max(SHORTEST_REST / 3, 4 * usual)) continue;
    const latest = rests.at(-1);
    if (latest && nth - latest.last <= 2) Object.assign(latest, { for: latest.for + seconds - usual, last: nth });
    else rests.push({ along: lengths[nth] / lengths[lengths.length - 1], for: seconds - usual, last: nth });
  }
  return rests
    .filter(({ along, for: seconds }) => seconds >= SHORTEST_REST && along > ENDS && along < 1 - ENDS)
    .map(({ along, for: seconds }) => ({ along: Math.round(1000 * along) / 1000, for: Math.round(10 * seconds) / 10 }));
}
