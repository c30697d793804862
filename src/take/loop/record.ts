// A loop's walks as a recording. Each is stored once, and shown once for every loop that it lasts.
import { STEP } from '../../sim/clock.ts';
import { NEVER } from '../../sim/state/agents.ts';
import type { Memory } from '../../sim/state/memory.ts';
import { CHANNELS, STEPS_PER_BLOCK, sampleIndex, UNITS } from '../../sim/state/samples.ts';
import type { Recording, Round } from '../recording.ts';
import { gainOf } from './closing.ts';
import { channelAt, resampled, stepsOf, type Walk, X, Z } from './walk.ts';
import { within } from './within.ts';

/** One crowd's walks, by the number of each person, as they are to be recorded. */
export interface Troupe {
  firstSlot: number;
  walks: (Walk | undefined)[];
  /** `standing` for those who are shown once, and lead into themselves. */
  kind: 'stream' | 'ring' | 'standing' | 'once';
  /** For a ring. */
  loops?: number;
}

/** Seconds that a ring is recorded for before and after all that is shown of it, since a gait looks both ways. */
const MARGIN = 4;

/** Seconds by which a ring's recording begins before the loop. One loop of that is for a person who is shifted later. */
const leadOf = (seconds: number): number => seconds + MARGIN;

/** A walk on a loop of whole steps, at the steps of a loop of `seconds`. */
export function inRealTime(walk: Walk, steps: number, seconds: number, loops = 0): Walk {
  const stride = (steps * STEP) / seconds;
  if (loops > 0) {
    const period = stepsOf(walk) - 1;
    const count = Math.ceil((leadOf(seconds) + loops * seconds + MARGIN) / STEP);
    const gains = Array.from({ length: CHANNELS }, (_, channel) => gainOf(walk, channel));
    const values = new Float64Array(count * CHANNELS).map((_, at) => {
      const own = (Math.floor(at / CHANNELS) - leadOf(seconds) / STEP) * stride - walk.start;
      return (
        channelAt(walk.values, within(own, period), at % CHANNELS) + Math.floor(own / period) * gains[at % CHANNELS]
      );
    });
    return { ...walk, start: 0, values, ending: 'stays' };
  }
  // One who was held up at the door until the next loop enters in this one.
  const early = walk.ending === 'leaves' ? walk.start - within(walk.start, steps) : 0;
  const start = Math.ceil((walk.start - early) / stride - 1e-9);
  const reach = (walk.start - early + stepsOf(walk) - 1) / stride;
  const last = Math.max(start, walk.ending === 'leaves' ? Math.floor(reach + 1e-9) : Math.ceil(reach - 1e-9));
  const values = resampled(walk.values, last - start + 1, start * stride - (walk.start - early), stride);
  return { ...walk, start, values, arrived: walk.ending === 'leaves' ? last : walk.arrived };
}

const endOf = (walk: Walk | undefined): number => (walk ? walk.start + stepsOf(walk) : 0);

function roundsOf(
  { kind, walks, firstSlot, loops = 1 }: Troupe,
  crowd: number,
  seconds: number,
  free: number,
): Round[] {
  if (kind === 'once') return [];
  const longest = STEP * walks.reduce((most, walk) => Math.max(most, endOf(walk)), 0);
  // A stream has a round to spare, for a person who is shifted later.
  const count = kind === 'stream' ? Math.floor(longest / seconds) + 2 : loops;
  const slotOf = (nth: number): number => (nth === 0 ? firstSlot : free + (nth - 1) * walks.length);
  return Array.from({ length: count }, (_, nth) => ({
    crowd,
    nth,
    firstSlot: slotOf(nth),
    count: walks.length,
    ahead: nth * seconds + (kind === 'ring' ? leadOf(seconds) : 0),
    follows: kind === 'stream' && nth === 0 ? undefined : slotOf(within(nth - 1, count)),
    period: kind === 'ring' ? loops * seconds : undefined,
  }));
}

type Recorded = Pick<
  Recording,
  'origins' | 'blocks' | 'stepCount' | 'entered' | 'arrived' | 'left' | 'routes' | 'loop'
>;

/** `troupes` are the scene's crowds in order, and then its guides; `slots` is how many of those there are. */
export function recordLoop(troupes: readonly Troupe[], slots: number, seconds: number, memory: Memory): Recorded {
  const rounds: Round[] = [];
  let allSlots = slots;
  for (const [crowd, troupe] of troupes.entries()) {
    const own = roundsOf(troupe, crowd, seconds, allSlots);
    allSlots += Math.max(0, own.length - 1) * troupe.walks.length;
    rounds.push(...own);
  }
  const stepCount = troupes.flatMap(({ walks }) => walks).reduce((most, walk) => Math.max(most, endOf(walk)), 1);
  const blocks = Array.from({ length: Math.ceil(stepCount / STEPS_PER_BLOCK) }, () =>
    memory.ints(slots * STEPS_PER_BLOCK * CHANNELS),
  );
  const [entered, arrived, left] = [0, 1, 2].map(() => new Int32Array(allSlots).fill(NEVER));
  const [origins, routes] = [new Float64Array(2 * allSlots), new Int32Array(allSlots)];

  function write(walk: Walk, slot: number): void {
    const { start, values } = walk;
    const origin = [Math.round(values[X]), Math.round(values[Z]), 0, 0, 0];
    origins.set(origin.slice(0, 2), 2 * slot);
    [entered[slot], arrived[slot], routes[slot]] = [start, walk.arrived, walk.route];
    if (walk.ending === 'leaves') left[slot] = endOf(walk) - 1;
    for (let step = start; step < (walk.ending === 'leaves' ? endOf(walk) : stepCount); step++) {
      const [block, to] = [blocks[Math.floor(step / STEPS_PER_BLOCK)], sampleIndex(slot, step)];
      const from = Math.min(step - start, stepsOf(walk) - 1) * CHANNELS;
      for (let n = 0; n < CHANNELS; n++) block[to + n] = Math.round((values[from + n] - origin[n]) * UNITS);
    }
  }

  for (const { walks, firstSlot } of troupes)
    for (const [n, walk] of walks.entries()) if (walk) write(walk, firstSlot + n);
  for (const { crowd, firstSlot, count } of rounds) {
    const from = troupes[crowd].firstSlot;
    for (const bySlot of [entered, arrived, left, routes]) bySlot.copyWithin(firstSlot, from, from + count);
    origins.copyWithin(2 * firstSlot, 2 * from, 2 * (from + count));
  }
  return { origins, blocks, stepCount, entered, arrived, left, routes, loop: { seconds, rounds } };
}
