import { castGuides } from '../../scene/cast.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { STEP } from '../../sim/clock.ts';
import { stage } from '../../sim/staging/staging.ts';
import type { Memory } from '../../sim/state/memory.ts';
import { checkBudget } from '../budget.ts';
import type { Piece, Recording } from '../recording.ts';
import type { Making } from './making.ts';
import { partIn } from './plan.ts';
import { inRealTime, recordLoop, type Troupe } from './record.ts';
import { settle } from './settle.ts';
import { type Simulate, simulateLooping, simulateOthers } from './simulate.ts';
import { stepsOf } from './walk.ts';
import { planWarnings } from './warnings.ts';

function record(making: Making, memory: Memory): Recording {
  const { staging, parts, seconds, steps } = making;
  const troupes: Troupe[] = [];
  const seats: number[] = [];
  for (const [crowd, part] of parts) {
    const loops = part.kind === 'ring' ? part.loops : undefined;
    const isRealTime = crowd.locked || part.kind === 'once';
    const walks = (making.walks.get(crowd) ?? []).map((walk) =>
      !walk || isRealTime || stepsOf(walk) === 1 ? walk : inRealTime(walk, steps, seconds, loops),
    );
    // Those of a locked stream who never enter are not counted among its doubles.
    if (part.kind === 'locked stream') walks.length = walks.findLastIndex(Boolean) + 1;
    troupes.push({ firstSlot: seats.length, walks, loops, kind: part.kind === 'locked stream' ? 'stream' : part.kind });
    for (let n = 0; n < crowd.count; n++) seats.push(making.seats.get(crowd)?.[n] ?? Number.NaN);
  }
  troupes.push({ firstSlot: seats.length, walks: making.guides, kind: 'once' });
  const slots = seats.length + castGuides(staging.scene).length;
  const longest = troupes
    .flatMap(({ walks }) => walks)
    .reduce((most, walk) => Math.max(most, walk ? stepsOf(walk) : 0), 0);
  checkBudget(slots, longest * STEP);
  return {
    ...recordLoop(troupes, slots, seconds, memory),
    seats: staging.scene.crowds.some(({ seated }) => seated) ? Float32Array.from(seats) : undefined,
    series: {},
    collisions: [],
    warnings: [...planWarnings(staging, parts, seconds), ...making.warnings],
    expectedSeconds: seconds,
    complete: true,
  };
}

/** Nothing of a loop is known until all of it is, so every piece but the last has nobody in it, and only says how far it is. */
export function* loopPieces(scene: Scene, seconds: number, simulate: Simulate, memory: Memory): Generator<Piece> {
  const staging = stage(scene);
  const steps = Math.round(seconds / STEP);
  const parts = new Map(scene.crowds.map((crowd) => [crowd, partIn(staging, crowd, seconds)]));
  const making: Making = {
    staging,
    seconds,
    steps,
    parts,
    walks: new Map(),
    seats: new Map(),
    guides: [],
    warnings: [],
  };
  const slots = scene.crowds.reduce((sum, { count }) => sum + count, castGuides(scene).length);
  const empty = { ...recordLoop([], slots, seconds, memory), blocks: [], series: {}, collisions: [], warnings: [] };
  for (const work of [simulateLooping(making, simulate), simulateOthers(making, simulate), settle(making)])
    for (const share of work)
      yield { ...empty, stepCount: Math.ceil(share * steps), expectedSeconds: seconds, complete: false };
  yield record(making, memory);
}
