import { isPresent } from '../sim/agents.ts';
import { COLLISION_KINDS, type CollisionEvent } from '../sim/events.ts';
import type { Memory } from '../sim/memory.ts';
import type { World } from '../sim/world.ts';
import { CHANNELS, type Piece, STEPS_PER_BLOCK, sampleIndex, UNITS } from './recording.ts';

/** To the nearest. Math.round takes several times as long. */
const toUnits = (value: number): number => Math.floor(value * UNITS + 0.5);

/** Writes a world's steps into blocks, and hands them out as pieces. */
export class Recorder {
  private readonly origins: Float64Array;
  private block: Int32Array | undefined;
  private collisions: CollisionEvent[] = [];

  constructor(
    private readonly world: World,
    private readonly expectedSeconds: number,
    private readonly memory: Memory,
  ) {
    const { count, x, z } = world.agents;
    this.origins = new Float64Array(2 * count).map((_, n) => Math.round((n % 2 ? z : x)[n >> 1]));
    for (const { first, motions } of world.replays) {
      for (const [index, { originX, originZ }] of motions.entries())
        this.origins.set([originX, originZ], 2 * (first + index));
    }
  }

  record(): void {
    const { agents, contact, step } = this.world;
    const { origins } = this;
    this.block ??= this.memory.ints(agents.count * STEPS_PER_BLOCK * CHANNELS);
    const { block } = this;
    for (let i = 0; i < agents.count; i++) {
      if (!isPresent(agents.state[i]) && agents.left[i] !== step) continue;
      const at = sampleIndex(i, step);
      block[at] = toUnits(agents.x[i] - origins[2 * i]);
      block[at + 1] = toUnits(agents.z[i] - origins[2 * i + 1]);
      block[at + 2] = toUnits(agents.yaw[i]);
      block[at + 3] = toUnits(agents.phase[i]);
      block[at + 4] = toUnits(agents.y[i]);
    }
    for (let i = 0; i < contact.hitAt.length; i++) {
      if (contact.hitAt[i] !== step || step === 0) continue;
      const strength = Math.round(100 * contact.strength[i]) / 100;
      this.collisions.push({ step, hitter: i, hit: contact.hit[i], kind: COLLISION_KINDS[contact.kind[i]], strength });
    }
  }

  get isBlockFull(): boolean {
    return (this.world.step + 1) % STEPS_PER_BLOCK === 0;
  }

  /** What has been recorded since the last piece. */
  cut(complete: boolean): Piece {
    const { agents, step, warnings } = this.world;
    const piece = {
      origins: this.origins,
      blocks: this.block ? [this.block] : [],
      stepCount: step + 1,
      entered: agents.entered.slice(),
      arrived: agents.arrived.slice(),
      left: agents.left.slice(),
      routes: agents.route.slice(),
      series: this.world.series,
      collisions: this.collisions,
      warnings: warnings.slice(),
      expectedSeconds: this.expectedSeconds,
      complete,
    };
    this.block = undefined;
    this.collisions = [];
    return piece;
  }
}
