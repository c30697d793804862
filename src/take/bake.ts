import { castGuides } from '../scene/cast.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { STEP } from '../sim/clock.ts';
import { isOver, unhinderedSeconds } from '../sim/ending.ts';
import { createWorld } from '../sim/staging/create-world.ts';
import { groupCrowds } from '../sim/staging/groups.ts';
import { fromPreroll, prerollSteps } from '../sim/staging/preroll.ts';
import { stage } from '../sim/staging/staging.ts';
import { type Memory, privateMemory } from '../sim/state/memory.ts';
import { index, PHASES, step } from '../sim/step.ts';
import { closingWarnings, floorWarnings } from '../sim/warnings.ts';
import type { World } from '../sim/world.ts';
import type { BakeCache } from './bake-cache.ts';
import { checkBudget, leastSeconds } from './budget.ts';
import { judgedTake } from './haste.ts';
import type { History } from './history.ts';
import { loopPieces } from './loop/bake-loop.ts';
import { loopSeconds } from './loop/clock.ts';
import { mergePieces, slotsOf } from './merge.ts';
import { Recorder } from './recorder.ts';
import { appendPiece, type Piece, type Recording } from './recording.ts';
import type { Take } from './take.ts';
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

function* recordWorld(
  world: World,
  shared: SharedWorlds | undefined,
  memory: Memory,
  history?: History,
): Generator<Piece> {
  shared?.announce('start', world);
  index(world);
  world.warnings.push(...floorWarnings(world));
  const seconds = world.scene.duration ?? unhinderedSeconds(world);
  const recorder = new Recorder(world, Math.max(STEP, seconds - prerollSteps(world.scene) * STEP), memory);
  const prepare = (): void => recorder.prepareBlock();
  const cut = (complete: boolean): Piece => {
    const piece = recorder.cut(complete);
    history?.add(piece, world);
    return piece;
  };
  const unchanged = recorder.resume(history?.resume(world) ?? []);
  for (const piece of unchanged) history?.add(piece);
  yield* unchanged;
  while (!isOver(world)) {
    if (recorder.isBlockFull) yield cut(false);
    history?.follow(world);
    shared?.announce('step', world);
    step(world, prepare);
    recorder.noteCollisions();
  }
  world.warnings.push(...closingWarnings(world));
  yield cut(true);
}

function* simulate(scene: Scene, { hands = [], cache, memory = privateMemory }: Means): Generator<Piece> {
  const staging = stage(fromPreroll(scene));
  const agents = scene.crowds.reduce((sum, { count }) => sum + count, castGuides(scene).length);
  checkBudget(agents, leastSeconds(staging));
  const groups = groupCrowds(staging);
  const slots = slotsOf(scene, groups);
  const histories = cache?.historiesOf(scene, groups) ?? [];
  const merges = groups.length > 1 || cache !== undefined;
  const shared = hands.length > 0 ? new SharedWorlds(staging, hands) : undefined;
  const piecesOf = (members: number[], g: number): Iterable<Piece> => {
    if (histories[g]?.isComplete) return histories[g].pieces ?? [];
    const sharing = slots[g].length >= WORTH_THREADS ? shared : undefined;
    const world = sharing?.add(members) ?? createWorld(staging, members, PHASES);
    return recordWorld(world, sharing, merges ? privateMemory : memory, histories[g]);
  };
  try {
    const sources = groups.map((members, g) => piecesOf(members, g)[Symbol.iterator]());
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

/** Simulates a scene, and yields the recording a block at a time. Throws an `InputError` for a take past a limit. */
export function bakePieces(scene: Scene, means: Means = {}): Generator<Piece> {
  const seconds = loopSeconds(scene);
  if (seconds === undefined) return simulate(scene, means);
  const { hands, memory = privateMemory } = means;
  return loopPieces(scene, seconds, (repeated) => simulate(repeated, { hands }), memory);
}

/** As `bake`. `onProgress` is told the share that is done. */
export function bakeWith(scene: Scene, means: Means, onProgress?: (share: number) => void): Take {
  let recording: Recording | undefined;
  for (const piece of bakePieces(scene, means)) {
    recording = appendPiece(recording, piece);
    onProgress?.((recording.stepCount * STEP) / recording.expectedSeconds);
  }
  return judgedTake(scene, recording as Recording);
}

/** Simulates a whole scene. The same scene gives the same take, to the last bit, on every machine. */
export function bake(scene: Scene): Take {
  return bakeWith(scene, {});
}
