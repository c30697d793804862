// Closed outlines, whose last point joins the first.
import { BoxTree } from './box-tree.ts';
import type { Pair } from './polyline.ts';

/** Square metres. */
export function areaOf(outline: readonly Pair[]): number {
  const [[x, z]] = outline;
  let twice = 0;
  for (let i = 2; i < outline.length; i++)
    twice += (outline[i - 1][0] - x) * (outline[i][1] - z) - (outline[i][0] - x) * (outline[i - 1][1] - z);
  return Math.abs(twice) / 2;
}

/** The share of the way from a to b at which that segment crosses the one from c to d, or NaN. A touch is no crossing. */
export function crossingShare(a: Pair, b: Pair, c: Pair, d: Pair): number {
  const turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const own = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn;
  const other = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn;
  return own > 0 && own < 1 && other > 0 && other < 1 ? own : Number.NaN;
}

export interface SelfCrossing {
  /** The two sides, each by the point that it begins at. */
  earlier: number;
  later: number;
  place: [number, number];
}

/** Where an outline crosses itself, in the order of the later side. */
export function* selfCrossings(outline: readonly Pair[]): Generator<SelfCrossing> {
  const endOf = (side: number): Pair => outline[(side + 1) % outline.length];
  const boxes = outline.flatMap(([x, z], side) => {
    const [toX, toZ] = endOf(side);
    return [Math.min(x, toX), Math.min(z, toZ), Math.max(x, toX), Math.max(z, toZ)];
  });
  const tree = new BoxTree(Float64Array.from(boxes));
  for (const [later, a] of outline.entries()) {
    const b = endOf(later);
    for (const earlier of tree.found.slice(0, tree.search(a[0], a[1], b[0], b[1], 1e-9))) {
      const areApart = earlier < later - 1 && later - earlier < outline.length - 1;
      const share = areApart ? crossingShare(a, b, outline[earlier], endOf(earlier)) : Number.NaN;
      if (share > 0) yield { earlier, later, place: [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])] };
    }
  }
}

/**
 * The points of a triangular lattice that lie inside an outline, row by row. Rows are laid from the middle of its box, and each
 * is moved `shift` of the pitch along.
 */
export function latticeWithin(outline: readonly Pair[], pitch: number, shift = 0): [number, number][] {
  const [xs, zs] = [0, 1].map((axis) => Float64Array.from(outline, (point) => point[axis] as number).sort());
  const [middleX, middleZ] = [xs, zs].map((values) => (values[0] + values[values.length - 1]) / 2);
  const apart = (pitch * Math.sqrt(3)) / 2;
  const cuts = new Map<number, number[]>();
  for (const [side, [x, z]] of outline.entries()) {
    const [toX, toZ] = outline[(side + 1) % outline.length];
    const [from, to] = [Math.min(z, toZ), Math.max(z, toZ)].map((end) => Math.ceil((end - middleZ) / apart - shift));
    for (let row = from; row < to; row++) {
      if (!cuts.has(row)) cuts.set(row, []);
      cuts.get(row)?.push(x + ((toX - x) * (middleZ + (row + shift) * apart - z)) / (toZ - z));
    }
  }
  const points: [number, number][] = [];
  for (const [row, ends] of [...cuts].sort((a, b) => a[0] - b[0])) {
    ends.sort((a, b) => a - b);
    const start = middleX + pitch * (shift + (row & 1) / 2);
    for (let n = 0; n + 1 < ends.length; n += 2) {
      for (let column = Math.ceil((ends[n] - start) / pitch); start + column * pitch < ends[n + 1]; column++)
        points.push([start + column * pitch, middleZ + (row + shift) * apart]);
    }
  }
  return points;
}

/** Metres between the points of a triangular lattice that has `count` of them on so many square metres. */
export const latticePitch = (area: number, count: number): number => Math.sqrt(area / count / (Math.sqrt(3) / 2));

/** About `count` points evenly spread inside an outline, and at least one. */
export function pointsWithin(outline: readonly Pair[], count: number): [number, number][] {
  const area = areaOf(outline);
  const points = area > 1e-4 ? latticeWithin(outline, latticePitch(area, count)) : [];
  return points.length > 0 ? points : [[outline[0][0], outline[0][1]]];
}
