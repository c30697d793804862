import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { isOver, unhinderedSeconds } from '../sim/ending.ts';
import { groupCrowds } from '../sim/groups.ts';
import { type Memory, privateMemory } from '../sim/memory.ts';
import { index, step } from '../sim/step.ts';
import { closingWarnings, floorWarnings } from '../sim/warnings.ts';
import { createWorld, type World } from '../sim/world.ts';
import type { BakeCache } from './bake-cache.ts';
import { checkBudget, leastSeconds } from './budget.ts';
import { mergePieces, slotsOf } from './merge.ts';
import { Recorder } from './recorder.ts';
import { appendPiece, type Piece, type Recording } from './recording.ts';
import { makeTake, type Take } from './take.ts';
import { type Hand, SharedWorlds } from './threads.ts';

/** Ways to bake sooner. None changes the result. */
export interface Means {
  /** Other threads to share the work with. */
  hands?: readonly Hand[];
  cache?: BakeCache;
  /** Where the pieces' samples go. */
  memory?: Memory;
}

/** With fewer agents than this, threads lose more by meeting than they gain. */
export const WORTH_THREADS = 600;

type Run = (work: (world: World) => void, world: World) => void;

function* recordWorld(world: World, run: Run, memory: Memory): Generator<Piece> {
  run(index, world);
  world.warnings.push(...floorWarnings(world));
  const recorder = new Recorder(world, world.scene.duration ?? unhinderedSeconds(world), memory);
  while (!isOver(world)) {
    if (recorder.isBlockFull) yield recorder.cut(false);
    run(step, world);
    recorder.noteCollisions();
  }
  world.warnings.push(...closingWarnings(world));
  yield recorder.cut(true);
}

/** Simulates a scene, and yields the recording a block at a time. Throws an `InputError` for a take past a limit. */
export function* bakePieces(scene: Scene, { hands = [], cache, memory = privateMemory }: Means = {}): Generator<Piece> {
  const groups = groupCrowds(scene);
  const slots = slotsOf(scene, groups);
  const agents = slots.reduce((sum, { length }) => sum + length, 0);
  checkBudget(agents, leastSeconds(scene));
  const keys = cache?.narrowTo(scene, groups) ?? [];
  const merges = groups.length > 1 || cache !== undefined;
  const shared = hands.length > 0 ? new SharedWorlds(scene, hands) : undefined;
  const piecesOf = (members: number[], g: number): Iterable<Piece> => {
    const isShared = shared && slots[g].length >= WORTH_THREADS;
    const world = isShared ? shared.add(members) : createWorld(scene, members);
    const run: Run = isShared ? (work) => shared.run(work, world) : (work) => work(world);
    const pieces = recordWorld(world, run, merges ? privateMemory : memory);
    return cache?.keep(keys[g], pieces) ?? pieces;
  };
  try {
    const sources = groups.map((members, g) => (cache?.get(keys[g]) ?? piecesOf(members, g))[Symbol.iterator]());
    shared?.begin();
    const latest: Piece[] = [];
    for (let nth = 0, complete = false; !complete; nth++) {
      for (const [g, source] of sources.entries()) if (!latest[g]?.complete) latest[g] = source.next().value;
      const piece = merges ? mergePieces(latest, slots, nth, memory) : latest[0];
      checkBudget(agents, Math.max(piece.expectedSeconds, (piece.stepCount - 1) * STEP));
      complete = piece.complete;
      yield piece;
    }
  } finally {
    shared?.end();
  }
}

/** Simulates a whole scene. The same scene gives the same take, to the last bit, on every machine. */
export function bake(scene: Scene): Take {
  let recording: Recording | undefined;
  for (const piece of bakePieces(scene)) recording = appendPiece(recording, piece);
  return makeTake(scene, recording as Recording);
}
