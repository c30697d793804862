import { COLLISION_KINDS, type CollisionEvent } from '../sim/events.ts';
import type { Memory } from '../sim/memory.ts';
import type { World } from '../sim/world.ts';
import { type Piece, STEPS_PER_BLOCK } from './recording.ts';

/** Follows a world step by step, and hands out what happened as pieces. */
export class Recorder {
  private readonly origins: Float64Array;
  private collisions: CollisionEvent[] = [];

  constructor(
    private readonly world: World,
    private readonly expectedSeconds: number,
    private readonly memory: Memory,
  ) {
    this.origins = new Float64Array(world.origins);
  }

  noteCollisions(): void {
    const { contact, step } = this.world;
    for (let i = 0; i < contact.hitAt.length; i++) {
      if (contact.hitAt[i] !== step) continue;
      const strength = Math.round(100 * contact.strength[i]) / 100;
      this.collisions.push({ step, hitter: i, hit: contact.hit[i], kind: COLLISION_KINDS[contact.kind[i]], strength });
    }
  }

  get isBlockFull(): boolean {
    return (this.world.step + 1) % STEPS_PER_BLOCK === 0;
  }

  /** The block under way, with the collisions since the last piece. */
  cut(complete: boolean): Piece {
    const { agents, step, warnings, series } = this.world;
    const block = this.memory.ints(this.world.block.length);
    block.set(this.world.block);
    const piece = {
      origins: this.origins,
      blocks: [block],
      stepCount: step + 1,
      entered: agents.entered.slice(),
      arrived: agents.arrived.slice(),
      left: agents.left.slice(),
      routes: agents.route.slice(),
      series,
      collisions: this.collisions,
      warnings: warnings.slice(),
      expectedSeconds: this.expectedSeconds,
      complete,
    };
    this.collisions = [];
    return piece;
  }
}
