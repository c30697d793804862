import { cos, length, sin } from '../../geometry/portable.ts';
import { separate } from '../../sim/space/rectangles.ts';
import { Grid } from '../../sim/state/grid.ts';
import { privateMemory } from '../../sim/state/memory.ts';
import { OTHER_FLOOR } from '../../sim/state/neighbours.ts';
import { editedShift } from '../loop/rounds.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Take, Track } from '../take.ts';
import type { Worst } from './following.ts';

/** Metres that bodies may sink into each other before it shows. */
export const VISIBLE_DEPTH = 0.05;
/** Pairs remembered, so that a crush of thousands costs no more memory than a report can use. */
const MOST_PAIRS = 10_000;

export interface Overlap extends Worst {
  /** Whether one of the two was shifted or nudged after the bake. */
  isEdited: boolean;
}

const isEdited = (a: Track, b: Track): boolean =>
  editedShift(a) !== editedShift(b) || a.nudges.length > 0 || b.nudges.length > 0;

/** Finds bodies inside each other: discs, or with `contact` the rectangles that the bake used. */
export class Overlaps {
  samples = 0;
  overlapping = 0;
  deepest = 0;
  /** The worst moment of each pair. */
  readonly pairs = new Map<number, Overlap>();
  private readonly grid: Grid;
  private readonly widest: number;
  private readonly found = new Int32Array(256);

  constructor(
    private readonly take: Take,
    private readonly rectangles: boolean,
  ) {
    this.widest = take.tracks.reduce((most, { radius }) => Math.max(most, radius), 0.1);
    this.grid = new Grid(take.tracks.length, 4 * this.widest, privateMemory);
  }

  private depth({ x, y, z, yaw }: Snapshot, i: number, j: number): number {
    if (Math.abs(y[j] - y[i]) > OTHER_FLOOR) return 0;
    const [a, b] = [this.take.tracks[i], this.take.tracks[j]];
    if (!this.rectangles) return a.radius + b.radius - length(x[j] - x[i], z[j] - z[i]);
    const bodies = {
      radius: Float64Array.of(a.radius, b.radius),
      facingX: Float64Array.of(sin(yaw[i]), sin(yaw[j])),
      facingZ: Float64Array.of(cos(yaw[i]), cos(yaw[j])),
    };
    return -separate(bodies, 0, 1, x[j] - x[i], z[j] - z[i], { gap: 0, x: 0, z: 0 }).gap;
  }

  private remember({ frame, x, z }: Snapshot, i: number, j: number, amount: number): void {
    const [a, b] = [this.take.tracks[i], this.take.tracks[j]];
    const key = i * x.length + j;
    const known = this.pairs.get(key);
    const isFull = this.pairs.size >= MOST_PAIRS && !isEdited(a, b) && amount < this.deepest;
    if (known ? known.amount >= amount : isFull) return;
    this.pairs.set(key, { amount, frame, place: [x[i], z[i]], agents: [a.id, b.id], isEdited: isEdited(a, b) });
  }

  add(snapshot: Snapshot): void {
    const { x, z } = snapshot;
    this.grid.fill(x, z);
    for (let i = 0; i < x.length; i++) {
      if (Number.isNaN(x[i])) continue;
      let deepest = 0;
      for (
        let n = this.grid.collect(x[i], z[i], this.take.tracks[i].radius + this.widest, this.found) - 1;
        n >= 0;
        n--
      ) {
        const j = this.found[n];
        const depth = j === i ? 0 : this.depth(snapshot, i, j);
        deepest = Math.max(deepest, depth);
        if (depth > VISIBLE_DEPTH && i < j) this.remember(snapshot, i, j, depth);
      }
      this.samples++;
      if (deepest > VISIBLE_DEPTH) this.overlapping++;
      this.deepest = Math.max(this.deepest, deepest);
    }
  }
}
