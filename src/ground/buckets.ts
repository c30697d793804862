import { clamp } from '../geometry/scalar.ts';
import type { PlacedMesh } from './mesh.ts';

/** Buckets grow until the triangles are listed no more than this often, on average, with some to spare. */
const LISTINGS_EACH = 12;
const SPARE_LISTINGS = 200_000;
/** Metres. */
const SMALLEST = 0.25;

/** A mesh's triangles, sorted into squares of the ground by their bounding boxes. It is built in linear time. */
export class Buckets {
  /** Bucket `b` lists `triangles` from `starts[b]` up to `starts[b + 1]`. */
  readonly starts: Uint32Array;
  readonly triangles: Uint32Array;
  columns = 1;
  private rows = 1;
  private size = 1;

  constructor(private readonly mesh: PlacedMesh) {
    const count = mesh.indices.length / 3;
    const [width, depth] = [mesh.max[0] - mesh.min[0], mesh.max[2] - mesh.min[2]];
    const wanted = count + 20_000;
    let size = Math.max(SMALLEST, Math.sqrt((width * depth) / wanted), Math.max(width, depth) / wanted);
    for (let listings = Infinity; listings > LISTINGS_EACH * count + SPARE_LISTINGS; size *= 2) {
      this.size = size;
      this.columns = Math.floor(width / size) + 1;
      this.rows = Math.floor(depth / size) + 1;
      listings = 0;
      this.eachBox((_, left, right, top, bottom) => {
        listings += (right - left + 1) * (bottom - top + 1);
      });
    }
    const ends = new Uint32Array(this.columns * this.rows + 1);
    this.eachListing((_, bucket) => ends[bucket]++);
    for (let bucket = 1; bucket < ends.length; bucket++) ends[bucket] += ends[bucket - 1];
    this.triangles = new Uint32Array(ends[ends.length - 1]);
    this.eachListing((triangle, bucket) => {
      this.triangles[--ends[bucket]] = triangle;
    });
    this.starts = ends;
  }

  column(x: number): number {
    return clamp(Math.floor((x - this.mesh.min[0]) / this.size), 0, this.columns - 1);
  }

  row(z: number): number {
    return clamp(Math.floor((z - this.mesh.min[2]) / this.size), 0, this.rows - 1);
  }

  private eachBox(visit: (triangle: number, left: number, right: number, top: number, bottom: number) => void): void {
    const { positions: p, indices } = this.mesh;
    for (let at = 0; at < indices.length; at += 3) {
      const a = 3 * indices[at];
      const b = 3 * indices[at + 1];
      const c = 3 * indices[at + 2];
      const left = this.column(Math.min(p[a], p[b], p[c]));
      const right = this.column(Math.max(p[a], p[b], p[c]));
      const top = this.row(Math.min(p[a + 2], p[b + 2], p[c + 2]));
      visit(at / 3, left, right, top, this.row(Math.max(p[a + 2], p[b + 2], p[c + 2])));
    }
  }

  private eachListing(visit: (triangle: number, bucket: number) => void): void {
    this.eachBox((triangle, left, right, top, bottom) => {
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) visit(triangle, row * this.columns + column);
      }
    });
  }
}
