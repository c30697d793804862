/** Where the arrays that change during a bake come from. */
export interface Memory {
  floats(count: number): Float64Array;
  ints(count: number): Int32Array;
}

export const privateMemory: Memory = {
  floats: (count) => new Float64Array(count),
  ints: (count) => new Int32Array(count),
};

/** Hands out the arrays of `buffers` in order, and adds to it where it runs out. So two threads that build the same world get the same arrays. */
export function sharedMemory(buffers: SharedArrayBuffer[]): Memory {
  let used = 0;
  const next = (bytes: number): SharedArrayBuffer => {
    buffers[used] ??= new SharedArrayBuffer(bytes);
    return buffers[used++];
  };
  return { floats: (count) => new Float64Array(next(8 * count)), ints: (count) => new Int32Array(next(4 * count)) };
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
