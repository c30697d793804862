import type { Flow } from '../../sketch/flow.ts';
import type { Memory } from './memory.ts';

/** As much of a troop as the kernel reads. */
export interface Tabled {
  crowd: { slowing: number };
  asserts: boolean;
  sightRange: number;
  meanSpeed: number;
  ways: { course: { flow: Flow; left: Float64Array; right: Float64Array } }[];
}

const coursesOf = (troops: readonly Tabled[]) => troops.flatMap(({ ways }) => ways.map(({ course }) => course));

/** At least the bytes that `createTables` takes. */
export const tableBytes = (troops: readonly Tabled[]): number =>
  coursesOf(troops).reduce((sum, { left }) => sum + 64 + 72 * left.length, 0);

/** What never changes in a world, in arrays: an entry for each troop, for each of their ways, and for each of those' stations. */
export function createTables(troops: readonly Tabled[], heap: Memory, isLead: boolean) {
  const courses = coursesOf(troops);
  const column = <Kind extends 'floats' | 'ints'>(kind: Kind, runs: readonly ArrayLike<number>[]) => {
    const array = heap[kind](runs.reduce((sum, { length }) => sum + length, 0));
    for (let n = 0, at = 0; isLead && n < runs.length; at += runs[n++].length) array.set(runs[n], at);
    return array;
  };
  const firsts = (counts: number[]): number[] => {
    let sum = 0;
    return counts.map((count) => {
      sum += count;
      return sum - count;
    });
  };
  const stations = (pick: (course: (typeof courses)[number]) => Float64Array) => column('floats', courses.map(pick));
  return {
    troops: {
      slowing: column('floats', [troops.map(({ crowd }) => crowd.slowing)]),
      sightRange: column('floats', [troops.map(({ sightRange }) => sightRange)]),
      meanSpeed: column('floats', [troops.map(({ meanSpeed }) => meanSpeed)]),
      asserts: column('ints', [troops.map(({ asserts }) => +asserts)]),
      firstWay: column('ints', [firsts(troops.map(({ ways }) => ways.length))]),
    },
    ways: {
      step: column('floats', [courses.map(({ flow }) => flow.step)]),
      firstStation: column('ints', [firsts(courses.map(({ left }) => left.length))]),
      lastStation: column('ints', [courses.map(({ left }) => left.length - 1)]),
    },
    stations: {
      x: stations(({ flow }) => flow.x),
      z: stations(({ flow }) => flow.z),
      tangentX: stations(({ flow }) => flow.tangentX),
      tangentZ: stations(({ flow }) => flow.tangentZ),
      width: stations(({ flow }) => flow.width),
      left: stations(({ left }) => left),
      right: stations(({ right }) => right),
      leftEdge: stations(({ flow }) => flow.rails[0]),
      rightEdge: stations(({ flow }) => flow.rails[flow.rails.length - 1]),
    },
  };
}
