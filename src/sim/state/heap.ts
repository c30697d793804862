import { InputError } from '../../scene/input-error.ts';

/** A stretch of WebAssembly memory for the arrays that a world's kernel works on. It can be posted to a thread if it is shared. */
export interface Heap {
  memory: WebAssembly.Memory;
  start: number;
  end: number;
}

const PAGE = 65_536;
/** Each memory takes gigabytes of address space however small it is, so small worlds share one of this many bytes. */
const LEAST_BYTES = 256 * PAGE;

/** What is left of the last memory of each kind. Nothing is given back: a memory goes when all its worlds have. */
const spare = new Map<boolean, Heap>();

function createHeap(bytes: number, shared: boolean): Heap {
  const pages = Math.ceil(Math.max(bytes, LEAST_BYTES) / PAGE);
  try {
    return { memory: new WebAssembly.Memory({ initial: pages, maximum: pages, shared }), start: 0, end: pages * PAGE };
  } catch {
    throw new InputError(
      'there is no memory for the bake. Where address space is limited, as by ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler',
    );
  }
}

/** All zero. */
export function reserveHeap(bytes: number, shared: boolean): Heap {
  const last = spare.get(shared);
  const { memory, start, end } = last && last.end - last.start >= bytes ? last : createHeap(bytes, shared);
  // The rest of a large one would keep all of it alive.
  if (bytes < LEAST_BYTES) spare.set(shared, { memory, start: start + bytes, end });
  return { memory, start, end: start + bytes };
}
