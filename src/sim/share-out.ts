import type { Memory } from './memory.ts';
import type { Way } from './route/way.ts';
import type { World } from './world.ts';

export type Method = (world: World) => void;

/** Slots worked on at a time: few, so that their state stays in the processor's cache, and no thread waits long for another. */
const BATCH = 64;
/** Words from one thread's counter to the next, so that no two share a cache line. */
const APART = 16;

/** For each thread, how many of its batches have been taken. There are two sets: one in use, and one being cleared. */
export const createCounters = (threads: number, memory: Memory): Int32Array => memory.ints(2 * threads * APART);

/**
 * Runs methods over all slots, a batch at a time, and returns once every thread is done. Each thread begins on its own run
 * of slots and then helps the others with theirs.
 */
export function byAll(world: World, ...methods: Method[]): void {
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
      for (const method of methods) method(world);
    }
  }
  crew.meet();
}

/** Work on whole routes. Each always goes to the same thread, which may therefore keep notes on it. */
export function byWay(world: World, method: (world: World, way: Way) => void): void {
  const { crew, ways } = world;
  for (let n = crew.rank; n < ways.length; n += crew.size) method(world, ways[n]);
  crew.meet();
}

/** Work on whole crowds, which the lead does while the other threads wait. */
export function byLead(world: World, method: Method): void {
  if (world.crew.rank === 0) method(world);
  world.crew.meet();
}
