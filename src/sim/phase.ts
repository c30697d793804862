import { GLANCE_STEPS } from './clock.ts';
import { listing, type Memory, type StateArray } from './state/memory.ts';
import type { Pass, Phase, Phases, Schedule, Work, World } from './world.ts';

/** Slots worked on at a time: few, so that their state stays in the processor's cache, and no thread waits long for another. */
const BATCH = 64;
/** Words from one thread's counter to the next, so that no two share a cache line. */
const APART = 16;

/** For each thread, how many of its batches have been taken. There are two sets: one in use, and one being cleared. */
export const createCounters = (threads: number, memory: Memory): Int32Array => memory.ints(2 * threads * APART);

/**
 * Runs passes over all slots, a batch at a time, and returns once every thread is done. Each thread begins on its own run
 * of slots and then helps the others with theirs.
 */
function byAll(world: World, passes: readonly Pass[]): void {
  const { crew, counters, agents } = world;
  const set = world.rounds++ % 2;
  const batches = Math.ceil(agents.count / BATCH);
  counters[((1 - set) * crew.size + crew.rank) * APART] = 0;
  for (let n = 0; n < crew.size; n++) {
    const owner = (crew.rank + n) % crew.size;
    const first = Math.floor((owner * batches) / crew.size);
    const end = Math.floor(((owner + 1) * batches) / crew.size);
    for (;;) {
      const batch = first + Atomics.add(counters, (set * crew.size + owner) * APART, 1);
      if (batch >= end) break;
      world.from = batch * BATCH;
      world.to = Math.min(world.from + BATCH, agents.count);
      for (const pass of passes) pass(world);
    }
  }
  crew.meet();
}

/** Work on whole crowds, which the lead does while the other threads wait. */
function byLead(world: World, passes: readonly Pass[]): void {
  if (world.crew.rank === 0) for (const pass of passes) pass(world);
  world.crew.meet();
}

function scheduleOf(work: readonly Work[]): Schedule {
  const shared = [
    work.flatMap(({ each }) => each ?? []),
    ...work.flatMap(({ after = [] }) => after.map((pass) => [pass])),
  ];
  return { lead: work.flatMap(({ lead }) => lead ?? []), shared: shared.filter((passes) => passes.length > 0) };
}

/** Gives a world its methods, and returns what they do before the first step. */
export function plugIn(world: World, phases: Phases): Pass[] {
  const { memory, heap } = world;
  return (Object.keys(phases) as Phase[]).flatMap((phase) => {
    const work = phases[phase].flatMap((method, n) => {
      const arrays: StateArray[] = [];
      world.memory = listing(memory, arrays);
      world.heap = listing(heap, arrays);
      const own = method(world);
      if (own) world.owners.set(`${phase} ${n}`, { arrays, keeper: own.keeper });
      return own || [];
    });
    world.schedules[phase] = {
      glance: scheduleOf(work),
      between: scheduleOf(work.filter(({ atGlances }) => !atGlances)),
    };
    return work.flatMap(({ start }) => start ?? []);
  });
}

export function runPhase(world: World, phase: Phase): void {
  const { glance, between } = world.schedules[phase];
  const { lead, shared } = world.step % GLANCE_STEPS === 0 ? glance : between;
  if (lead.length > 0) byLead(world, lead);
  for (const passes of shared) byAll(world, passes);
}
