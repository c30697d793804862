import type { Flow } from '../../sketch/flow.ts';
import type { Memory } from './memory.ts';

// What never changes in a world, as records of numbers. tables.kernel.ts names the same fields in the same order.

type Course = { flow: Flow } & Record<'left' | 'right', Float64Array>;

/** As much of a troop as the kernel reads. */
export interface Tabled {
  crowd: { slowing: number };
  asserts: boolean;
  field: object | undefined;
  sightRange: number;
  meanSpeed: number;
  ways: { course: Course }[];
}

const [TROOP_FLOATS, WAY_FLOATS] = [6, 3];

function columnsOf({ flow: { x, z, tangentX, tangentZ, width, rails }, left, right }: Course): Float64Array[] {
  return [x, z, tangentX, tangentZ, left, right, width, rails[0], rails[rails.length - 1]];
}

const floatsOf = ({ course }: Tabled['ways'][number]): number => columnsOf(course).length * course.left.length;

export const tableFloats = (troops: readonly Tabled[]): number =>
  troops
    .flatMap(({ ways }) => ways)
    .reduce((sum, way) => sum + WAY_FLOATS + floatsOf(way), TROOP_FLOATS * troops.length);

/** The troops' records come first. One that points to another holds its address. */
export function createTables(troops: readonly Tabled[], heap: Memory, isLead: boolean): Float64Array {
  const table = heap.floats(tableFloats(troops));
  const addressOf = (entry: number): number => table.byteOffset + 8 * entry;
  let free = TROOP_FLOATS * troops.length;
  for (const [t, { crowd, asserts, field, sightRange, meanSpeed, ways }] of isLead ? troops.entries() : []) {
    const first = free;
    const own = [crowd.slowing, +asserts, field ? 1 : 0, sightRange, meanSpeed, addressOf(first)];
    table.set(own, TROOP_FLOATS * t);
    free += WAY_FLOATS * ways.length;
    for (const [w, { course }] of ways.entries()) {
      const { step, x } = course.flow;
      const columns = columnsOf(course);
      table.set([step, x.length - 1, addressOf(free)], first + WAY_FLOATS * w);
      for (let k = 0; k < x.length; k++) for (let n = 0; n < columns.length; n++) table[free++] = columns[n][k];
    }
  }
  return table;
}
