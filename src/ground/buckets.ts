import { clamp, lerp, ramp } from '../geometry/scalar.ts';
import type { PlacedMesh } from './mesh.ts';

/** Buckets grow until the triangles are listed no more than this often, on average, with some to spare. */
const LISTINGS_EACH = 12;
const SPARE_LISTINGS = 3_000_000;
/** Metres. */
const SMALLEST = 0.25;
const HAIR = 1e-6;

/** A mesh's triangles, sorted into the squares of the ground that they touch, so that a long sliver is in few. It is built in linear time. */
export class Buckets {
  /** Bucket `b` lists `triangles` from `starts[b]` up to `starts[b + 1]`. */
  readonly starts: Uint32Array;
  readonly triangles: Uint32Array;
  /** Nothing in a bucket is higher than this. */
  readonly tops: Float64Array;
  columns = 1;
  private rows = 1;
  /** Metres across a bucket. */
  size = 1;

  constructor(private readonly mesh: PlacedMesh) {
    const count = mesh.indices.length / 3;
    const [width, depth] = [mesh.max[0] - mesh.min[0], mesh.max[2] - mesh.min[2]];
    const wanted = count + 20_000;
    let size = Math.max(SMALLEST, Math.sqrt((width * depth) / wanted), Math.max(width, depth) / wanted);
    const most = LISTINGS_EACH * count + SPARE_LISTINGS;
    for (let listings = Infinity; listings > most; size *= 2) {
      this.size = size;
      this.columns = Math.floor(width / size) + 1;
      this.rows = Math.floor(depth / size) + 1;
      listings = 0;
      this.eachRun((_, first, last) => {
        listings += last - first + 1;
        return listings > most;
      });
    }
    const ends = new Uint32Array(this.columns * this.rows + 1);
    this.eachListing((_, bucket) => ends[bucket]++);
    for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
    this.triangles = new Uint32Array(ends[ends.length - 1]);
    this.tops = new Float64Array(ends.length).fill(-Infinity);
    const heightOf = (corner: number): number => mesh.positions[3 * mesh.indices[corner] + 1];
    this.eachListing((triangle, bucket) => {
      this.triangles[--ends[bucket]] = triangle;
      const top = Math.max(heightOf(3 * triangle), heightOf(3 * triangle + 1), heightOf(3 * triangle + 2));
      this.tops[bucket] = Math.max(this.tops[bucket], top);
    });
    this.starts = ends;
  }

  column(x: number): number {
    return clamp(Math.floor((x - this.mesh.min[0]) / this.size), 0, this.columns - 1);
  }

  row(z: number): number {
    return clamp(Math.floor((z - this.mesh.min[2]) / this.size), 0, this.rows - 1);
  }

  /** Visits the run of buckets that each triangle touches in each row, until `visit` says that it has had enough. */
  private eachRun(visit: (triangle: number, first: number, last: number) => boolean): void {
    const { positions: p, indices, min } = this.mesh;
    for (let at = 0; at < indices.length; at += 3) {
      const a = p[3 * indices[at] + 2];
      const b = p[3 * indices[at + 1] + 2];
      const c = p[3 * indices[at + 2] + 2];
      const bottom = this.row(Math.max(a, b, c));
      for (let row = this.row(Math.min(a, b, c)); row <= bottom; row++) {
        const near = min[2] + row * this.size - HAIR;
        const far = near + this.size + 2 * HAIR;
        let left = Infinity;
        let right = -Infinity;
        for (let edge = 0; edge < 3; edge++) {
          const from = 3 * indices[at + edge];
          const to = 3 * indices[at + ((edge + 1) % 3)];
          if (Math.max(p[from + 2], p[to + 2]) < near || Math.min(p[from + 2], p[to + 2]) > far) continue;
          const level = p[from + 2] === p[to + 2];
          const start = lerp(p[from], p[to], level ? 0 : ramp(near, p[from + 2], p[to + 2]));
          const end = lerp(p[from], p[to], level ? 1 : ramp(far, p[from + 2], p[to + 2]));
          left = Math.min(left, start, end);
          right = Math.max(right, start, end);
        }
        const offset = row * this.columns;
        if (visit(at / 3, offset + this.column(left - HAIR), offset + this.column(right + HAIR))) return;
      }
    }
  }

  private eachListing(visit: (triangle: number, bucket: number) => void): void {
    this.eachRun((triangle, first, last) => {
      for (let bucket = first; bucket <= last; bucket++) visit(triangle, bucket);
      return false;
    });
  }
}
