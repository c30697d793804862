import { cos, DEGREE, length, sin } from '../geometry/portable.ts';
import { clamp, lerp } from '../geometry/scalar.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { Buckets } from './buckets.ts';
import { type PlacedMesh, placedMesh } from './mesh.ts';
import { remembered } from './remembered.ts';

/** A place on the plan. */
export interface Plan {
  x: number;
  z: number;
}

/** A place on a floor. */
export interface Footing extends Plan {
  y: number;
}

/** A face over a place. A gentle one is no steeper than people walk. */
export interface Face {
  y: number;
  gentle: boolean;
  facesUp: boolean;
}

/** Shares of a triangle by which a point may lie outside it, so that none falls between two. */
export const SEAM = 1e-6;
/** Metres: about a stair's riser. */
const SLIVER_RISE = 0.2;

/** How squarely each triangle faces up: 1 for a floor, 0 for a wall and -1 for a ceiling. */
export function upwardness({ positions: p, indices }: PlacedMesh): Float32Array {
  return new Float32Array(indices.length / 3).map((_, triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const x = (p[b + 1] - p[a + 1]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c + 1] - p[a + 1]);
    const y = (p[b + 2] - p[a + 2]) * (p[c] - p[a]) - (p[b] - p[a]) * (p[c + 2] - p[a + 2]);
    const z = (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);
    return y / (Math.sqrt(x * x + y * y + z * z) || 1);
  });
}

/** The questions that walking asks of a set, answered from its own triangles. Either side of one may be a floor. */
export class Terrain {
  readonly buckets: Buckets;
  readonly upward: Float32Array;
  /** 1 for each triangle that can be stood on. */
  private readonly gentle: Uint8Array;

  constructor(
    readonly mesh: PlacedMesh,
    slope: number,
  ) {
    this.buckets = new Buckets(mesh);
    this.upward = upwardness(mesh);
    const [least, steepest] = [cos(slope * DEGREE) - 1e-4, sin(slope * DEGREE) / cos(slope * DEGREE)];
    this.gentle = new Uint8Array(this.upward.length);
    for (let triangle = 0; triangle < this.gentle.length; triangle++) {
      const upward = Math.abs(this.upward[triangle]);
      this.gentle[triangle] = +(upward >= least || (upward > 0 && this.isSliver(triangle, steepest)));
    }
  }

  /** A long, low triangle, such as half of a twisted face of a spiral ramp, is trodden on however it is tilted. */
  private isSliver(triangle: number, steepest: number): boolean {
    const { positions: p, indices } = this.mesh;
    let [rise, longest] = [0, 0];
    for (let edge = 0; edge < 3; edge++) {
      const from = 3 * indices[3 * triangle + edge];
      const to = 3 * indices[3 * triangle + ((edge + 1) % 3)];
      rise = Math.max(rise, Math.abs(p[to + 1] - p[from + 1]));
      longest = Math.max(longest, length(p[to] - p[from], p[to + 2] - p[from + 2]));
    }
    return rise <= SLIVER_RISE && rise < (steepest * longest) / 4;
  }

  /** The triangle's height at a place, or NaN if it is not over it. */
  private heightOn(triangle: number, x: number, z: number): number {
    const { positions: p, indices } = this.mesh;
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const area = (p[b] - p[a]) * (p[c + 2] - p[a + 2]) - (p[b + 2] - p[a + 2]) * (p[c] - p[a]);
    const u = ((x - p[a]) * (p[c + 2] - p[a + 2]) - (z - p[a + 2]) * (p[c] - p[a])) / area;
    const v = ((p[b] - p[a]) * (z - p[a + 2]) - (p[b + 2] - p[a + 2]) * (x - p[a])) / area;
    if (!(u >= -SEAM && v >= -SEAM && u + v <= 1 + SEAM)) return NaN;
    return p[a + 1] + u * (p[b + 1] - p[a + 1]) + v * (p[c + 1] - p[a + 1]);
  }

  /** Every face over a place, from the lowest. */
  faces(x: number, z: number): Face[] {
    const { starts, triangles, columns } = this.buckets;
    const bucket = this.buckets.row(z) * columns + this.buckets.column(x);
    const found: Face[] = [];
    for (let i = starts[bucket]; i < starts[bucket + 1]; i++) {
      const upward = this.upward[triangles[i]];
      const y = upward === 0 ? NaN : this.heightOn(triangles[i], x, z);
      if (!Number.isNaN(y)) found.push({ y, gentle: this.gentle[triangles[i]] === 1, facesUp: upward > 0 });
    }
    return found.length > 1 ? found.sort((a, b) => a.y - b.y) : found;
  }

  /** The highest gentle surface from `low` to `high` over a place, or NaN. */
  floorBetween(x: number, z: number, low: number, high: number): number {
    const { starts, triangles, columns } = this.buckets;
    const bucket = this.buckets.row(z) * columns + this.buckets.column(x);
    let best = NaN;
    for (let i = starts[bucket]; i < starts[bucket + 1]; i++) {
      if (!this.gentle[triangles[i]]) continue;
      const y = this.heightOn(triangles[i], x, z);
      if (y >= low && y <= high && !(y <= best)) best = y;
    }
    return best;
  }

  /** The share of the way from `a` to `b` at which something stands between the heights `low` and `high`, or Infinity. */
  firstBlock(a: Plan, b: Plan, low: number, high: number): number {
    const { buckets } = this;
    const lastRow = buckets.row(Math.max(a.z, b.z));
    const left = buckets.column(Math.min(a.x, b.x));
    const right = buckets.column(Math.max(a.x, b.x));
    let first = Infinity;
    for (let row = buckets.row(Math.min(a.z, b.z)); row <= lastRow; row++) {
      for (let bucket = row * buckets.columns + left; bucket <= row * buckets.columns + right; bucket++) {
        if (buckets.tops[bucket] <= low) continue;
        for (let i = buckets.starts[bucket]; i < buckets.starts[bucket + 1]; i++)
          first = Math.min(first, this.blockBy(buckets.triangles[i], a, b, low, high));
      }
    }
    return first;
  }

  /** The middle of something upright that reaches between two heights and lies wholly in the square from `corner` on. */
  postIn(corner: Plan, size: number, low: number, high: number): Plan | undefined {
    const { buckets } = this;
    const { positions: p, indices } = this.mesh;
    const isInside = (at: number): boolean =>
      p[at] > corner.x && p[at] < corner.x + size && p[at + 2] > corner.z && p[at + 2] < corner.z + size;
    const middle = { x: 0, z: 0 };
    let count = 0;
    for (let row = buckets.row(corner.z), lastRow = buckets.row(corner.z + size); row <= lastRow; row++) {
      for (let column = buckets.column(corner.x), last = buckets.column(corner.x + size); column <= last; column++) {
        const bucket = row * buckets.columns + column;
        if (buckets.tops[bucket] <= low) continue;
        for (let i = buckets.starts[bucket]; i < buckets.starts[bucket + 1]; i++) {
          const a = 3 * indices[3 * buckets.triangles[i]];
          const b = 3 * indices[3 * buckets.triangles[i] + 1];
          const c = 3 * indices[3 * buckets.triangles[i] + 2];
          if (!isInside(a) || !isInside(b) || !isInside(c)) continue;
          if (Math.max(p[a + 1], p[b + 1], p[c + 1]) <= low || Math.min(p[a + 1], p[b + 1], p[c + 1]) >= high) continue;
          middle.x += p[a] + p[b] + p[c];
          middle.z += p[a + 2] + p[b + 2] + p[c + 2];
          count += 3;
        }
      }
    }
    return count > 0 ? { x: middle.x / count, z: middle.z / count } : undefined;
  }

  /** Cuts the triangle with the upright plane through the way, and clips that line to the way and the heights. */
  private blockBy(triangle: number, a: Plan, b: Plan, low: number, high: number): number {
    const { positions: p, indices } = this.mesh;
    const y0 = p[3 * indices[3 * triangle] + 1];
    const y1 = p[3 * indices[3 * triangle + 1] + 1];
    const y2 = p[3 * indices[3 * triangle + 2] + 1];
    if (Math.max(y0, y1, y2) <= low || Math.min(y0, y1, y2) >= high) return Infinity;
    const [wayX, wayZ] = [b.x - a.x, b.z - a.z];
    const cut: number[] = [];
    for (let edge = 0; edge < 3; edge++) {
      const from = 3 * indices[3 * triangle + edge];
      const to = 3 * indices[3 * triangle + ((edge + 1) % 3)];
      const sideFrom = (p[from] - a.x) * wayZ - (p[from + 2] - a.z) * wayX;
      const sideTo = (p[to] - a.x) * wayZ - (p[to + 2] - a.z) * wayX;
      if (sideFrom > 0 === sideTo > 0) continue;
      const share = sideFrom / (sideFrom - sideTo);
      const along = (lerp(p[from], p[to], share) - a.x) * wayX + (lerp(p[from + 2], p[to + 2], share) - a.z) * wayZ;
      cut.push(along / (wayX * wayX + wayZ * wayZ), lerp(p[from + 1], p[to + 1], share));
    }
    if (cut.length === 0 || Math.max(cut[1], cut[3]) <= low || Math.min(cut[1], cut[3]) >= high) return Infinity;
    const rise = cut[3] - cut[1];
    const start = rise === 0 ? cut[0] : lerp(cut[0], cut[2], clamp((low - cut[1]) / rise, 0, 1));
    const end = rise === 0 ? cut[2] : lerp(cut[0], cut[2], clamp((high - cut[1]) / rise, 0, 1));
    return Math.max(start, end) < 0 || Math.min(start, end) > 1 ? Infinity : Math.max(0, Math.min(start, end));
  }
}

const terrains = remembered<Terrain>(1);

/** The same set gives the same object. */
export function terrainOf(set: SetEntry): Terrain {
  const mesh = placedMesh(set);
  return terrains([mesh, set.slope], () => new Terrain(mesh, set.slope));
}
