/** Where the arrays that change during a bake come from. */
export interface Memory {
  floats(count: number): Float64Array;
  ints(count: number): Int32Array;
}

export const privateMemory: Memory = {
  floats: (count) => new Float64Array(count),
  ints: (count) => new Int32Array(count),
};
