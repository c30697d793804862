import { type Heap, reserveHeap } from './heap.ts';

/** Where the arrays that change during a bake come from. */
export interface Memory {
  floats(count: number): Float64Array;
  ints(count: number): Int32Array;
}

/** Where a world's arrays come from: some from a heap of its own, which its kernel can reach. */
export interface Source extends Memory {
  heap(bytes: number): Heap;
}

export const privateMemory: Source = {
  floats: (count) => new Float64Array(count),
  ints: (count) => new Int32Array(count),
  heap: (bytes) => reserveHeap(bytes, false),
};

export type SharedParts = (SharedArrayBuffer | Heap)[];

/** Hands out `parts` in order, and adds to it where it runs out. So two threads that build the same world get the same arrays. */
export function sharedMemory(parts: SharedParts): Source {
  let used = 0;
  const next = <Part extends SharedParts[number]>(make: () => Part): Part => {
    parts[used] ??= make();
    return parts[used++] as Part;
  };
  return {
    floats: (count) => new Float64Array(next(() => new SharedArrayBuffer(8 * count))),
    ints: (count) => new Int32Array(next(() => new SharedArrayBuffer(4 * count))),
    heap: (bytes) => next(() => reserveHeap(bytes, true)),
  };
}

/** Bytes in a line of the processor's cache. Each array begins on one, and is followed by room to read past its end. */
const LINE = 64;

/** Hands out a heap from its start. */
export function arraysOf({ memory, start, end }: Heap): Memory {
  let used = start;
  const next = (bytes: number): number => {
    const at = used;
    used += LINE * Math.ceil((bytes + 16) / LINE);
    if (used > end) throw new Error('the heap is full: see heapBytes');
    return at;
  };
  return {
    floats: (count) => new Float64Array(memory.buffer, next(8 * count), count),
    ints: (count) => new Int32Array(memory.buffer, next(4 * count), count),
  };
}

export type StateArray = Float64Array | Int32Array;

/** Passes on another's arrays, and lists them in `given`. */
export function listing(memory: Memory, given: StateArray[]): Memory {
  const listed = <Some extends StateArray>(array: Some): Some => {
    given.push(array);
    return array;
  };
  return { floats: (count) => listed(memory.floats(count)), ints: (count) => listed(memory.ints(count)) };
}
