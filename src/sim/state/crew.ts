/** One thread's part in a step. Every thread runs the same step, each over its own slots. */
export interface Crew {
  /** 0 for the lead, which alone does the work that cannot be shared. */
  rank: number;
  size: number;
  /** Returns once every thread has come this far, so that what each has written may be read by all. */
  meet(): void;
}

export const ALONE: Crew = { rank: 0, size: 1, meet() {} };

/** The words of shared memory by which a crew meets. */
const [ARRIVED, ROUND, BROKEN, WORDS] = [0, 16, 32, 48];
/** Most waits last microseconds, far less than going to sleep takes, so a thread first spins this many times. */
const SPINS = 20_000;
/** Milliseconds between looks at whether the crew has broken up. */
const NAP = 200;
/** The lead gives up after this many, five minutes' worth, where it has no other way to tell that a thread is gone. */
const MOST_NAPS = 1500;

export class CrewBroken extends Error {
  override message = 'a thread of the bake has stopped, perhaps for want of memory: try fewer --threads';
}

export const createMeetingPlace = (): Int32Array => new Int32Array(new SharedArrayBuffer(4 * WORDS));

/** Makes every thread that waits, or will, throw `CrewBroken`. */
export function breakUp(place: Int32Array): void {
  Atomics.store(place, BROKEN, 1);
  Atomics.notify(place, ROUND);
}

/** A thread that is killed cannot say so, so the lead asks `isAnyGone` while it waits. */
export function joinCrew(place: Int32Array, rank: number, size: number, isAnyGone?: () => boolean): Crew {
  function meet(): void {
    const round = Atomics.load(place, ROUND);
    if (Atomics.add(place, ARRIVED, 1) === size - 1) {
      Atomics.store(place, ARRIVED, 0);
      Atomics.add(place, ROUND, 1);
      Atomics.notify(place, ROUND);
      return;
    }
    for (let spin = 0; Atomics.load(place, ROUND) === round; spin++) {
      if (spin < SPINS) continue;
      if (Atomics.load(place, BROKEN) || (rank === 0 && spin > SPINS + MOST_NAPS)) throw new CrewBroken();
      if (Atomics.wait(place, ROUND, round, NAP) === 'timed-out' && isAnyGone?.()) breakUp(place);
    }
  }
  return { rank, size, meet };
}
