import { isIdle } from '../sim/ending.ts';
import { changesBetween, type Setting } from '../sim/resume/changes.ts';
import { type Checkpoint, checkpointOf, restore, standsAsAt, stateBytes } from '../sim/resume/checkpoint.ts';
import { joinStretches, type Stretch, touchGround } from '../sim/resume/stretch.ts';
import { NEVER } from '../sim/state/agents.ts';
import { STEPS_PER_BLOCK } from '../sim/state/samples.ts';
import { Touched } from '../sim/state/touched.ts';
import type { World } from '../sim/world.ts';
import type { Piece } from './recording.ts';

/** Pieces from one checkpoint to the next, while memory allows: 1.6 s. */
const FIRST_INTERVAL = 4;

/** The bytes that a history may take: of samples, and of checkpoints. */
export interface Allowance {
  samples: number;
  states: number;
}

interface Chapter {
  stretch: Stretch;
  checkpoint: Checkpoint;
  /** How many pieces had been cut by its end. */
  pieces: number;
}

/** One group's bake as far as it has got, with checkpoints from which the bake of an edited scene can go on. */
export class History {
  /** Undefined once they outgrow the allowance. */
  pieces: Piece[] | undefined = [];
  /** How many steps of its bake were simulated, and not taken from an earlier one. */
  simulated = 0;
  private setting: Setting | undefined;
  private start: Checkpoint | undefined;
  private chapters: Chapter[] = [];
  private interval = FIRST_INTERVAL;
  private fastest = 0;
  private lastIdle = NEVER;

  constructor(
    readonly key: string,
    private readonly allowance: Allowance,
    private earlier: History | undefined,
  ) {}

  get isComplete(): boolean {
    return this.pieces?.at(-1)?.complete ?? false;
  }

  get stateBytes(): number {
    const each = ({ checkpoint, stretch }: Chapter): number => checkpoint.bytes + stretch.touched.bits.byteLength;
    return this.chapters.reduce((sum, chapter) => sum + each(chapter), this.start?.bytes ?? 0);
  }

  /** The latest history that has anything to go on from: a bake may be dropped before it begins. */
  get begun(): History | undefined {
    return this.setting ? this : this.earlier;
  }

  /** The chapters of the earlier bake that a world would repeat. */
  private unchangedFor(world: World): Chapter[] {
    if (!this.earlier) return [];
    const { setting, start, chapters, pieces } = this.earlier;
    if (!pieces || !setting || !start || chapters.length === 0 || !standsAsAt(world, start)) return [];
    const isChanged = changesBetween(setting, world);
    const first = chapters.findIndex(({ stretch }) => isChanged(stretch));
    return chapters.slice(0, first < 0 ? undefined : first);
  }

  /** Takes a world from step 0 to the last checkpoint that holds for it, and gives the pieces up to there. */
  resume(world: World): Piece[] {
    const { scene, troops, ways, movers } = world;
    this.chapters = this.unchangedFor(world);
    const last = this.chapters.at(-1);
    const pieces = (last && this.earlier?.pieces?.slice(0, last.pieces)) ?? [];
    if (last) [this.interval, this.lastIdle] = [this.earlier?.interval ?? FIRST_INTERVAL, last.stretch.lastIdle];
    this.setting = { scene, troops, ways, movers };
    if (2 * stateBytes(world) + world.touched.bits.byteLength <= this.allowance.states)
      this.start = last ? this.earlier?.start : checkpointOf(world);
    [this.earlier, this.pieces] = [undefined, pieces.slice()];
    if (last) restore(world, last.checkpoint);
    this.fastest = touchGround(world);
    return pieces;
  }

  /** Call before each step. */
  follow(world: World): void {
    this.simulated++;
    if (!this.start) return;
    if (isIdle(world)) this.lastIdle = world.step;
    if (world.step < world.preroll && world.step % STEPS_PER_BLOCK === 0) this.noteGround(world);
  }

  private noteGround(world: World): void {
    this.fastest = Math.max(this.fastest, touchGround(world));
  }

  /** Keeps a piece, in place of any from the earlier bake; and if it has just been cut from `world`, now and then that world's state. */
  add(piece: Piece, world?: World): void {
    const count = Math.ceil(piece.stepCount / STEPS_PER_BLOCK);
    if (this.pieces) this.pieces[count - 1] = piece;
    if (count * piece.blocks[0].byteLength > this.allowance.samples)
      [this.pieces, this.start, this.chapters] = [undefined, undefined, []];
    const last = this.chapters.at(-1);
    if (!world || !this.start || piece.complete || count <= (last?.pieces ?? 0)) return;
    this.noteGround(world);
    if (count % this.interval !== 0) return;
    const { fastest, lastIdle } = this;
    const touched = new Touched(world.touched.bits.slice());
    const stretch = { from: last?.stretch.to ?? 0, to: world.step, touched, fastest, lastIdle };
    this.chapters.push({ stretch, checkpoint: checkpointOf(world), pieces: count });
    world.touched.bits.fill(0);
    this.fastest = touchGround(world);
    if (this.stateBytes > this.allowance.states) this.thin();
  }

  /** Drops every second checkpoint, but not the last. */
  private thin(): void {
    const { chapters } = this;
    this.interval *= 2;
    this.chapters = chapters.flatMap((chapter, n) => {
      if ((chapters.length - n) % 2 === 0) return [];
      return n === 0 ? chapter : { ...chapter, stretch: joinStretches(chapters[n - 1].stretch, chapter.stretch) };
    });
  }
}
