import { clamp, ramp } from '../../geometry/scalar.ts';
import type { PlacedMesh } from '../../ground/mesh.ts';
import { upwardness } from '../../ground/terrain.ts';

/** A triangle that faces up less than this is drawn as a line. */
const UPRIGHT = 0.05;
/** Metres between neighbouring pixels that count as an edge, beyond what a steep slope gives. */
const LEDGE = 0.12;

/** The highest surface at each pixel of a set's plan, and its triangle; -1 where an upright one is highest. */
class Heights {
  readonly width: number;
  readonly depth: number;
  readonly metresPerPixel: number;
  readonly y: Float32Array;
  readonly triangle: Int32Array;

  constructor(
    private readonly mesh: PlacedMesh,
    pixels: number,
    private readonly cut: number,
  ) {
    const spans = [0, 2].map((axis) => mesh.max[axis] - mesh.min[axis]);
    this.metresPerPixel = Math.max(...spans, 1e-9) / pixels;
    [this.width, this.depth] = spans.map((span) => Math.max(1, Math.round(span / this.metresPerPixel)));
    this.y = new Float32Array(this.width * this.depth).fill(-Infinity);
    this.triangle = new Int32Array(this.y.length);
  }

  /** Pixels across, metres up and pixels down. */
  cornersOf(triangle: number): number[][] {
    const { positions, indices, min } = this.mesh;
    return [0, 1, 2].map((corner) => {
      const at = 3 * indices[3 * triangle + corner];
      return [
        (positions[at] - min[0]) / this.metresPerPixel - 0.5,
        positions[at + 1],
        (positions[at + 2] - min[2]) / this.metresPerPixel - 0.5,
      ];
    });
  }

  private put(column: number, row: number, y: number, triangle: number): void {
    const at = clamp(row, 0, this.depth - 1) * this.width + clamp(column, 0, this.width - 1);
    if (y < this.y[at] || y > this.cut) return;
    this.y[at] = y;
    this.triangle[at] = triangle;
  }

  fill(triangle: number): void {
    const corners = this.cornersOf(triangle);
    const rows = corners.map((corner) => corner[2]);
    for (let row = Math.ceil(Math.min(...rows)); row <= Math.max(...rows); row++) {
      const ends = corners.flatMap((from, i) => {
        const to = corners[(i + 1) % 3];
        const share = (row - from[2]) / (to[2] - from[2]);
        return from[2] > row === to[2] > row
          ? []
          : [[from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])]];
      });
      if (ends.length < 2) continue;
      const [left, right] = ends[0][0] < ends[1][0] ? ends : ends.reverse();
      const rise = (right[1] - left[1]) / (right[0] - left[0] || 1);
      for (let column = Math.ceil(left[0]); column <= right[0]; column++) {
        this.put(column, row, left[1] + rise * (column - left[0]), triangle);
      }
    }
  }

  outline(triangle: number): void {
    const corners = this.cornersOf(triangle);
    const heights = corners.map((corner) => corner[1]);
    if (Math.min(...heights) > this.cut || Math.max(...heights) - Math.min(...heights) < LEDGE) return;
    for (const [i, from] of corners.entries()) {
      const to = corners[(i + 1) % 3];
      const steps = Math.ceil(Math.max(Math.abs(to[0] - from[0]), Math.abs(to[2] - from[2]), 1));
      for (let step = 0; step <= steps; step++) {
        const along = (axis: number): number => from[axis] + ((to[axis] - from[axis]) * step) / steps;
        this.put(Math.round(along(0)), Math.round(along(2)), Math.min(along(1), this.cut), -1);
      }
    }
  }
}

/** A set from above, up to the height `cut`: lighter where it is higher, shaded by slope, with its ledges and walls drawn. */
export function topView(mesh: PlacedMesh, pixels: number, cut = Infinity): HTMLCanvasElement {
  const heights = new Heights(mesh, pixels, cut);
  const upward = upwardness(mesh);
  // Ceilings are seen through, unless the whole set is inside out.
  const side = upward.some((share) => share > 0.5) ? 1 : -1;
  for (const [triangle, share] of upward.entries()) if (side * share >= UPRIGHT) heights.fill(triangle);
  for (const [triangle, share] of upward.entries()) if (Math.abs(share) < UPRIGHT) heights.outline(triangle);

  const { width, depth, y, triangle, metresPerPixel } = heights;
  const image = new ImageData(width, depth);
  const top = Math.max(Math.min(mesh.max[1], cut), mesh.min[1] + 3);
  for (let at = 0; at < y.length; at++) {
    if (y[at] === -Infinity) continue;
    const [across, down] = [y[at] - (y[at - 1] ?? y[at]), y[at] - (y[at - width] ?? y[at])];
    const isEdge = triangle[at] < 0 || Math.max(Math.abs(across), Math.abs(down)) > LEDGE + 3 * metresPerPixel;
    const light =
      (0.27 + 0.3 * ramp(y[at], mesh.min[1], top)) * (1 + 0.3 * clamp((across + down) / metresPerPixel, -1.2, 1.2));
    for (let channel = 0; channel < 3; channel++) {
      image.data[4 * at + channel] = isEdge ? 150 + 8 * channel : light * mesh.colors[3 * triangle[at] + channel];
    }
    image.data[4 * at + 3] = 255;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height: depth });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
