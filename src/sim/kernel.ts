// The methods that go through everyone's neighbours are compiled to WebAssembly, from the files named *.kernel.ts. This makes
// one instance of them for a world on a thread.
import { fromBase64 } from '../scene/base64.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Detours } from './space/detour.ts';
import { MOST_WALLS, type NearWalls } from './space/near-walls.ts';
import { separate } from './space/rectangles.ts';
import type { Agents } from './state/agents.ts';
import { COMPILED, SHARED_FLAG_AT } from './state/compiled.ts';
import type { Crew } from './state/crew.ts';
import { FITTED } from './state/fitted.ts';
import { MOST_FOUND } from './state/grid.ts';
import type { Heap } from './state/heap.ts';
import type { Memory } from './state/memory.ts';
import { CARD_FLOATS, MOST_NEIGHBOURS, type Neighbours, unevenness } from './state/neighbours.ts';
import { createTables, type Tabled, tableFloats } from './state/tables.ts';

/** An array's `byteOffset` in the heap, and 1 or 0. */
type Address = number;
type Flag = number;

const VIEW = ['along', 'across', 'speedAlong', 'speedAcross', 'passing', 'opposition', 'weight'] as const;

/** What one walker sees, as described in state/given.kernel.ts; the m/s that it wants; and its bias to the right. */
export type View = Record<(typeof VIEW)[number], Float64Array> & Record<'count' | 'speed' | 'bias', number>;

/** Another model of anticipation: the tangent of its turn to the right, and the share of the speed that it keeps. */
export type Rival = (view: View) => { turn: number; kept: number };

/** See exports.kernel.ts. A pass works on the slots from `from` up to `to`. */
export interface Kernel {
  listNeighbours(from: number, to: number, fastest: number): void;
  keepCompany(from: number, to: number): void;
  writeCards(from: number, to: number): void;
  sumForces(from: number, to: number): void;
  steerRound(from: number, to: number, step: number, ...state: [Address, Address, Address, byRival: Flag]): void;
  keepHeadways(from: number, to: number, step: number): void;
  avoidByOrca(from: number, to: number): void;
  resolveOverlaps(
    from: number,
    to: number,
    ...state: [Address, Address, Address, Address, Address, isFirst: Flag]
  ): void;
  chooseWithinWalls(i: number, x: number, z: number): void;
  goSameWay(i: number, j: number): Flag;
  leadOf(j: number, i: number): number;
  rival?: Rival;
}

/** Bytes of heap for each agent, with room for further methods; and for each thread. */
const [AGENT_BYTES, THREAD_BYTES] = [1300, 1 << 15];

export const heapBytes = (count: number, troops: readonly Tabled[], { size }: Crew): number =>
  1024 * Math.ceil((count * AGENT_BYTES + size * THREAD_BYTES + 8 * tableFloats(troops)) / 1024);

const modules = new Map<boolean, WebAssembly.Module>();

/** A module says whether its memory is shared, and a page that is not isolated has none that is. */
function moduleFor({ memory }: Heap): WebAssembly.Module {
  const isShared = !(memory.buffer instanceof ArrayBuffer);
  if (!modules.has(isShared)) {
    const bytes = fromBase64(COMPILED, 'the kernel');
    if (isShared) bytes[SHARED_FLAG_AT] |= 2;
    modules.set(isShared, new WebAssembly.Module(bytes));
  }
  return modules.get(isShared) as WebAssembly.Module;
}

function createScratch(heap: Memory) {
  // Room to spare, for loops that take several at a time.
  const list = 2 * MOST_NEIGHBOURS;
  return {
    scratch: {
      squares: heap.floats(list),
      nearest: heap.ints(list),
      keys: heap.ints(list),
      ranks: heap.ints(list),
      planes: heap.floats(2 * 3 * (MOST_WALLS + MOST_NEIGHBOURS)),
      found: heap.ints(MOST_FOUND + 2),
      axis: heap.floats(2),
    },
    view: Object.fromEntries(VIEW.map((name) => [name, heap.floats(list)])) as Pick<View, (typeof VIEW)[number]>,
  };
}

interface Parts {
  scene: Scene;
  crew: Crew;
  troops: readonly Tabled[];
  agents: Agents;
  neighbours: Neighbours;
  nearWalls: NearWalls;
  detours: Detours;
  widestRadius: number;
}

/** `arrays` gives the heap's, from which the parts' own have come. */
export function createKernel(parts: Parts, heap: Heap, arrays: Memory): Kernel {
  const { scene, crew, agents, neighbours, nearWalls, detours, widestRadius } = parts;
  const own = Array.from({ length: crew.size }, () => createScratch(arrays))[crew.rank];
  const world = {
    cards: arrays.floats(CARD_FLOATS * agents.count),
    tables: createTables(parts.troops, arrays, crew.rank === 0),
    horizon: scene.horizon,
    widestRadius,
    unevenness: scene.set ? unevenness(scene.set) : Infinity,
    hasContact: +(scene.avoidance === 'contact'),
  };
  const given = { agents, neighbours, grid: neighbours.grid, nearWalls, detours, FITTED, world, ...own };
  const values = Object.entries(given).flatMap(([group, entries]) =>
    Object.entries(entries).map(([name, value]) => [`${group}.${name}`, value.byteOffset ?? value]),
  );
  const { axis } = own.scratch;
  const apart = { gap: 0, x: 0, z: 0 };
  function separateRectangles(i: number, j: number, dx: number, dz: number): number {
    separate(agents, i, j, dx, dz, apart);
    axis[0] = apart.x;
    axis[1] = apart.z;
    return apart.gap;
  }
  function askRival(count: number, speed: number, bias: number): void {
    const { turn, kept } = (kernel.rival as Rival)({ ...own.view, count, speed, bias });
    axis.set([turn, kept]);
  }
  const { exports } = new WebAssembly.Instance(moduleFor(heap), {
    env: { memory: heap.memory },
    'given.kernel': Object.fromEntries(values),
    'overlaps.kernel': { separateRectangles },
    'anticipate.kernel': { askRival },
  });
  const kernel = { ...exports } as unknown as Kernel;
  return kernel;
}
