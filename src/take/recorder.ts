import { STEP } from '../sim/clock.ts';
import { NEVER } from '../sim/state/agents.ts';
import { COLLISION_KINDS, type CollisionEvent, type Warning } from '../sim/state/events.ts';
import type { Memory } from '../sim/state/memory.ts';
import { STEPS_PER_BLOCK } from '../sim/state/samples.ts';
import type { World } from '../sim/world.ts';
import type { Piece } from './recording.ts';

/** Samples in a page of memory. */
const PAGE = 1024;

/** Follows a world step by step, and hands out what happened as pieces. */
export class Recorder {
  private readonly origins: Float64Array;
  private readonly seats: Float32Array | undefined;
  private nextBlock: Int32Array | undefined;
  private collisions: CollisionEvent[] = [];

  constructor(
    private readonly world: World,
    private readonly expectedSeconds: number,
    private readonly memory: Memory,
  ) {
    this.origins = new Float64Array(world.origins);
    if (world.troops.some(({ crowd }) => crowd.seated)) this.seats = Float32Array.from(world.agents.seat);
  }

  noteCollisions(): void {
    const { hits, step, preroll } = this.world;
    if (step < preroll) return;
    for (let i = 0; i < hits.hitAt.length; i++) {
      if (hits.hitAt[i] !== step) continue;
      const strength = Math.round(100 * hits.strength[i]) / 100;
      this.collisions.push({
        step: step - preroll,
        hitter: i,
        hit: hits.hit[i],
        kind: COLLISION_KINDS[hits.kind[i]],
        strength,
      });
    }
  }

  /**
   * Goes on from the pieces of an earlier bake, to whose end the world has been taken. Gives them as this bake would have, but
   * for the last, which is still to be cut.
   */
  resume(pieces: readonly Piece[]): Piece[] {
    this.collisions = pieces.at(-1)?.collisions ?? [];
    const { warnings, expectedSeconds } = this;
    return pieces.slice(0, -1).map((piece) => ({ ...piece, series: this.world.series, warnings, expectedSeconds }));
  }

  private get warnings(): Warning[] {
    const { warnings, preroll } = this.world;
    return warnings.map((warning) => ({ ...warning, time: Math.max(0, warning.time - preroll * STEP) }));
  }

  get isBlockFull(): boolean {
    const { step, preroll } = this.world;
    return step >= preroll && (step - preroll + 1) % STEPS_PER_BLOCK === 0;
  }

  /**
   * Fresh memory is slow the first time that each page of it is written. So this writes to a share of the next block's
   * pages, at a moment when the other threads have work to get on with.
   */
  prepareBlock(): void {
    const { block, step } = this.world;
    this.nextBlock ??= this.memory.ints(block.length);
    for (let at = (step % STEPS_PER_BLOCK) * PAGE; at < block.length; at += STEPS_PER_BLOCK * PAGE)
      this.nextBlock[at] = 0;
  }

  /** The block under way, with the collisions since the last piece. */
  cut(complete: boolean): Piece {
    const { agents, step, series, preroll } = this.world;
    const fromFrameZero = (steps: Int32Array): Int32Array =>
      preroll === 0 ? steps.slice() : steps.map((at) => (at === NEVER ? at : Math.max(0, at - preroll)));
    const [entered, left] = [fromFrameZero(agents.entered), fromFrameZero(agents.left)];
    for (let i = 0; i < left.length && preroll > 0; i++)
      if (agents.left[i] !== NEVER && agents.left[i] < preroll) entered[i] = left[i] = NEVER;
    const block = this.nextBlock ?? this.memory.ints(this.world.block.length);
    this.nextBlock = undefined;
    block.set(this.world.block);
    const piece = {
      origins: this.origins,
      blocks: [block],
      stepCount: step - preroll + 1,
      entered,
      arrived: fromFrameZero(agents.arrived),
      left,
      seats: this.seats,
      routes: agents.route.slice(),
      series,
      collisions: this.collisions,
      warnings: this.warnings,
      expectedSeconds: this.expectedSeconds,
      complete,
    };
    this.collisions = [];
    return piece;
  }
}
