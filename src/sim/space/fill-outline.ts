import { areaOf, latticePitch, latticeWithin } from '../../geometry/outline.ts';
import { encloses, simplify } from '../../geometry/polyline.ts';
import { draw, substream } from '../../geometry/random.ts';
import { square } from '../../geometry/scalar.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Spot } from '../../sketch/lane.ts';

// Places begin on the widest lattice that has enough of them, so the densest crowd fits. Then they are shaken loose, or drawn to
// the middles of their shares of the ground (Lloyd, 1982). No move brings two too close.

/** An outline that is to be filled. */
export interface Plot {
  outline: readonly Point[];
  count: number;
  /** Metres between centres, at the least. */
  tightest: number;
  isFree(x: number, z: number): boolean;
  stream: number;
}

/** Those who stand at ease keep this share of the lattice's pitch, but never want more metres than this. */
const [AT_EASE, WIDEST_BERTH] = [0.72, 2.5];
const SHAKES = 6;
const EVENINGS = 10;
/** Points of ground that are shared out for each place, and in all. */
const [GROUND_EACH, MOST_GROUND] = [14, 300_000];

/** Places that can be moved, sorted into square cells. */
export class Places {
  private readonly cells = new Map<number, number[]>();

  constructor(
    readonly spots: Spot[],
    private readonly cell: number,
  ) {
    for (const n of spots.keys()) this.listAt(spots[n]).push(n);
  }

  private keyOf(x: number, z: number): number {
    return (Math.imul(Math.floor(x / this.cell), 40_503) + Math.floor(z / this.cell)) & 0x3fffffff;
  }

  private listAt({ x, z }: Spot): number[] {
    const list = this.cells.get(this.keyOf(x, z)) ?? [];
    if (list.length === 0) this.cells.set(this.keyOf(x, z), list);
    return list;
  }

  /** The nearest to a point of those that are within about a cell and pass a test, or -1. */
  nearest(x: number, z: number, passes: (n: number) => boolean): number {
    let [best, least] = [-1, Infinity];
    for (let across = -1; across <= 1; across++) {
      for (let down = -1; down <= 1; down++) {
        for (const n of this.cells.get(this.keyOf(x + across * this.cell, z + down * this.cell)) ?? []) {
          const squared = square(this.spots[n].x - x) + square(this.spots[n].z - z);
          if (squared >= least || !passes(n)) continue;
          best = n;
          least = squared;
        }
      }
    }
    return best;
  }

  /** Moves the nth, unless that takes it off the plot or within `berth` metres of another. */
  tryMove({ outline, isFree }: Plot, n: number, to: Spot, berth: number): void {
    const other = this.spots[this.nearest(to.x, to.z, (m) => m !== n)];
    if (other && square(other.x - to.x) + square(other.z - to.z) < berth * berth) return;
    if (!encloses(outline, to.x, to.z) || !isFree(to.x, to.z)) return;
    const list = this.listAt(this.spots[n]);
    list.splice(list.indexOf(n), 1);
    this.spots[n] = to;
    this.listAt(to).push(n);
  }
}

const freeLattice = ({ outline, isFree }: Plot, pitch: number, shift = 0): Spot[] =>
  latticeWithin(outline, pitch, shift).flatMap(([x, z]) => (isFree(x, z) ? { x, z } : []));

/** `count` of some items, taken evenly. */
export const thinnedTo = <Item>(items: readonly Item[], count: number): Item[] =>
  items.length <= count
    ? [...items]
    : Array.from({ length: count }, (_, n) => items[Math.floor(((n + 0.5) * items.length) / count)]);

function widestLattice(plot: Plot): { spots: Spot[]; pitch: number } {
  const { outline, count, tightest } = plot;
  let pitch = Math.max(tightest, 1.03 * latticePitch(areaOf(outline), count));
  // Where nearly all of a vast outline is blocked, the search ends short of the tightest lattice.
  const finest = Math.max(tightest, latticePitch(areaOf(outline), 20 * count + 100_000));
  for (;;) {
    const spots = freeLattice(plot, pitch);
    if (spots.length >= count) return { spots: thinnedTo(spots, count), pitch };
    if (pitch <= finest) {
      const shifted = freeLattice(plot, pitch, 0.5);
      return { spots: shifted.length > spots.length ? thinnedTo(shifted, count) : spots, pitch };
    }
    pitch = Math.max(finest, pitch * Math.min(0.99, Math.max(0.5, Math.sqrt(spots.length / count))));
  }
}

/** An outline's own points, without those that a hand adds. */
export const plotOf = (plot: Plot): Plot => ({ ...plot, outline: simplify(plot.outline, 0.01) });

/** Up to `count` places, as people stand who were told nothing. At a `looseness` of 0 they keep to the lattice. */
export function scatterWithin(plot: Plot, looseness: number): Places {
  const { spots, pitch } = widestLattice(plot);
  const berth = Math.max(plot.tightest, Math.min(AT_EASE * pitch, WIDEST_BERTH));
  const places = new Places(spots, 1.3 * pitch);
  const reach = 2 * looseness * (pitch - berth);
  for (let shake = 0; shake < SHAKES && reach > 0; shake++) {
    const stream = substream(plot.stream, shake);
    for (const [n, { x, z }] of spots.entries()) {
      const to = { x: x + reach * (draw(stream, 2 * n) - 0.5), z: z + reach * (draw(stream, 2 * n + 1) - 0.5) };
      places.tryMove(plot, n, to, berth);
    }
  }
  return places;
}

/** Up to `count` places that cover an outline evenly, and follow its edge. */
export function spreadWithin(plot: Plot): Spot[] {
  const { spots, pitch } = widestLattice(plot);
  const places = new Places(spots, 1.5 * pitch);
  const each = Math.min(GROUND_EACH, MOST_GROUND / plot.count);
  const ground = each > 4 ? freeLattice(plot, pitch / Math.sqrt(each)) : [];
  for (let round = 0; round < EVENINGS && ground.length > 0; round++) {
    const sums = new Float64Array(3 * spots.length);
    for (const { x, z } of ground) {
      const n = places.nearest(x, z, () => true);
      if (n >= 0) sums.set([sums[3 * n] + x, sums[3 * n + 1] + z, sums[3 * n + 2] + 1], 3 * n);
    }
    for (const n of spots.keys()) {
      const share = sums[3 * n + 2];
      if (share > 0) places.tryMove(plot, n, { x: sums[3 * n] / share, z: sums[3 * n + 1] / share }, plot.tightest);
    }
  }
  return spots;
}
