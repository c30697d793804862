import { castGuides } from '../scene/cast.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Memory } from '../sim/state/memory.ts';
import { CHANNELS, STEPS_PER_BLOCK, sampleIndex } from '../sim/state/samples.ts';
import type { Piece } from './recording.ts';

const SLOT_SIZE = STEPS_PER_BLOCK * CHANNELS;

/** For each group of crowds, the scene's slot for each of its own. */
export function slotsOf(scene: Scene, groups: readonly number[][]): Int32Array[] {
  const firsts = [0];
  for (const { count } of scene.crowds) firsts.push(firsts[firsts.length - 1] + count);
  const guides = castGuides(scene).map(({ crowd }, n) => ({ crowd, slot: firsts[firsts.length - 1] + n }));
  return groups.map((members) => {
    const walkers = members.flatMap((index) =>
      Array.from({ length: scene.crowds[index].count }, (_, n) => firsts[index] + n),
    );
    const own = guides.filter(({ crowd }) => members.some((index) => scene.crowds[index] === crowd));
    return Int32Array.from([...walkers, ...own.map(({ slot }) => slot)]);
  });
}

/** Copies a group's samples into the scene's block. Past the group's own end, each agent holds its last sample. */
function copySamples(block: Int32Array, firstStep: number, piece: Piece, slots: Int32Array): void {
  const [own] = piece.blocks;
  if (piece.stepCount >= firstStep + STEPS_PER_BLOCK) {
    // A crowd's slots run on, so whole runs are copied at once.
    for (let from = 0, to = 1; from < slots.length; from = to++) {
      while (slots[to] === slots[to - 1] + 1) to++;
      block.set(own.subarray(from * SLOT_SIZE, to * SLOT_SIZE), slots[from] * SLOT_SIZE);
    }
    return;
  }
  for (let n = 0; n < slots.length; n++) {
    for (let step = firstStep, to = slots[n] * SLOT_SIZE; step < firstStep + STEPS_PER_BLOCK; step++) {
      const from = sampleIndex(n, Math.min(step, piece.stepCount - 1));
      for (let channel = 0; channel < CHANNELS; channel++) block[to++] = own[from + channel];
    }
  }
}

/** The scene's nth piece, from the nth piece of each group, or the last of one that has ended. */
export function mergePieces(
  pieces: readonly Piece[],
  slots: readonly Int32Array[],
  nth: number,
  memory: Memory,
): Piece {
  const count = slots.reduce((sum, { length }) => sum + length, 0);
  const firstStep = nth * STEPS_PER_BLOCK;
  const block = memory.ints(count * SLOT_SIZE);
  const origins = new Float64Array(2 * count);
  for (const [g, piece] of pieces.entries()) {
    copySamples(block, firstStep, piece, slots[g]);
    for (let n = 0; n < piece.origins.length; n++) origins[2 * slots[g][n >> 1] + (n & 1)] = piece.origins[n];
  }
  const bySlot = (name: 'entered' | 'arrived' | 'left' | 'routes'): Int32Array => {
    const values = new Int32Array(count);
    for (const [g, piece] of pieces.entries())
      for (let n = 0; n < slots[g].length; n++) values[slots[g][n]] = piece[name][n];
    return values;
  };
  const seats = pieces.some((piece) => piece.seats) ? new Float32Array(count).fill(Number.NaN) : undefined;
  for (const [g, piece] of pieces.entries())
    for (let n = 0; seats && piece.seats && n < slots[g].length; n++) seats[slots[g][n]] = piece.seats[n];
  const collisions = pieces.flatMap((piece, g) =>
    piece.collisions
      .filter(({ step }) => step >= firstStep)
      .map((c) => ({ ...c, hitter: slots[g][c.hitter], hit: slots[g][c.hit] })),
  );
  return {
    origins,
    blocks: [block],
    stepCount: pieces.reduce((most, { stepCount }) => Math.max(most, stepCount), 0),
    entered: bySlot('entered'),
    arrived: bySlot('arrived'),
    left: bySlot('left'),
    routes: bySlot('routes'),
    seats,
    series: Object.assign({}, ...pieces.map(({ series }) => series)),
    collisions,
    warnings: pieces.flatMap(({ warnings }) => warnings),
    expectedSeconds: pieces.reduce((most, { expectedSeconds }) => Math.max(most, expectedSeconds), 0),
    complete: pieces.every(({ complete }) => complete),
  };
}
