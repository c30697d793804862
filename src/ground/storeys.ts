import type { Mesh } from './mesh.ts';

/** A level floor of some size, with the heights between which things count as on it. */
export interface Storey {
  level: number;
  from: number;
  to: number;
  /** Square metres. */
  area: number;
}

/** Metres of height that are counted together. */
const BIN = 0.1;
/** Metres: floors that are nearer than the first are one storey, which reaches the second below its floor. */
const [APART, BELOW] = [1.9, 0.6];
/** The least of a storey, in square metres and as a share of the largest. */
const [SMALLEST, LEAST_SHARE] = [6, 0.01];
const MOST_STOREYS = 60;
/** How squarely a level floor faces up. */
const LEVEL = 0.998;

/** Square metres, seen from above, of the faces whose lowest point is at about one height. */
export interface Slice {
  y: number;
  floor: number;
  /** The part of `floor` that is level. */
  level: number;
  ceiling: number;
}

/** From the lowest. */
export function slicesOf({ positions: p, indices }: Pick<Mesh, 'positions' | 'indices'>): Slice[] {
  const slices = new Map<number, Slice & { most: number }>();
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const area = ((p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2])) / 2;
    if (area === 0) continue;
    const across = ((p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1])) / 2;
    const down = ((p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a])) / 2;
    const y = Math.min(p[a + 1], p[b + 1], p[c + 1]);
    let slice = slices.get(Math.round(y / BIN));
    if (!slice) {
      slice = { y, floor: 0, level: 0, ceiling: 0, most: 0 };
      slices.set(Math.round(y / BIN), slice);
    }
    if (Math.abs(area) > slice.most) [slice.y, slice.most] = [y, Math.abs(area)];
    if (area < 0) slice.ceiling -= area;
    else slice.floor += area;
    if (area > LEVEL * Math.sqrt(area * area + across * across + down * down)) slice.level += area;
  }
  return [...slices.values()].sort((a, b) => a.y - b.y);
}

/** From the lowest. The largest floors come first to be storeys, so a landing between two is none. */
export function storeysIn(slices: readonly Slice[]): Storey[] {
  const bySize = slices.toSorted((a, b) => b.level - a.level);
  const least = Math.max(SMALLEST, LEAST_SHARE * (bySize[0]?.level ?? 0));
  const floors: Slice[] = [];
  for (const slice of bySize) {
    // On rolling ground, the tops of hills and the bottoms of hollows are level too.
    if (slice.level < least || floors.length === MOST_STOREYS) break;
    if (slice.level > slice.floor / 2 && floors.every(({ y }) => Math.abs(y - slice.y) >= APART)) floors.push(slice);
  }
  floors.sort((a, b) => a.y - b.y);
  return floors.map(({ y, level }, n) => ({
    level: Math.round(100 * y) / 100 || 0,
    from: n === 0 ? -Infinity : y - BELOW,
    to: (floors[n + 1]?.y ?? Infinity) - BELOW,
    area: level,
  }));
}
