import { clamp, ramp } from '../../geometry/scalar.ts';
import type { PlacedMesh } from '../../ground/mesh.ts';
import { upwardness } from '../../ground/terrain.ts';
import type { ShownLook } from './set-look.ts';

/** A triangle that faces up less than this is drawn as a line. */
const UPRIGHT = 0.05;
/** Metres between neighbouring pixels that count as an edge, beyond what a steep slope gives. */
const LEDGE = 0.12;
/** Pixels across the small copy of a texture that the plan is coloured from. */
const SWATCH = 128;
/** How much shows of what lies under the picked storey. */
const FADED = 0.3;

/** The highest surface at each pixel of a set's plan, and its triangle; -1 where an upright one is highest. */
class Heights {
  readonly width: number;
  readonly depth: number;
  readonly metresPerPixel: number;
  readonly y: Float32Array;
  readonly triangle: Int32Array;
  /** Of the triangle in hand: each corner's pixels across, metres up and pixels down. */
  private readonly corners = new Float64Array(9);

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

  private take(triangle: number): Float64Array {
    const { positions, indices, min } = this.mesh;
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * indices[3 * triangle + corner];
      this.corners[3 * corner] = (positions[at] - min[0]) / this.metresPerPixel - 0.5;
      this.corners[3 * corner + 1] = positions[at + 1];
      this.corners[3 * corner + 2] = (positions[at + 2] - min[2]) / this.metresPerPixel - 0.5;
    }
    return this.corners;
  }

  private put(column: number, row: number, y: number, triangle: number): void {
    const at = clamp(row, 0, this.depth - 1) * this.width + clamp(column, 0, this.width - 1);
    if (y < this.y[at] || y > this.cut) return;
    this.y[at] = y;
    this.triangle[at] = triangle;
  }

  fill(triangle: number): void {
    const c = this.take(triangle);
    for (let row = Math.ceil(Math.min(c[2], c[5], c[8])); row <= Math.max(c[2], c[5], c[8]); row++) {
      let left = Infinity;
      let right = -Infinity;
      let leftY = 0;
      let rightY = 0;
      for (let from = 0, to = 6; from < 9; to = from, from += 3) {
        if (c[from + 2] > row === c[to + 2] > row) continue;
        const share = (row - c[from + 2]) / (c[to + 2] - c[from + 2]);
        const x = c[from] + share * (c[to] - c[from]);
        const y = c[from + 1] + share * (c[to + 1] - c[from + 1]);
        if (x < left) leftY = y;
        if (x > right) rightY = y;
        left = Math.min(left, x);
        right = Math.max(right, x);
      }
      const rise = (rightY - leftY) / (right - left || 1);
      for (let column = Math.ceil(left); column <= right; column++)
        this.put(column, row, leftY + rise * (column - left), triangle);
    }
  }

  outline(triangle: number): void {
    const c = this.take(triangle);
    const lowest = Math.min(c[1], c[4], c[7]);
    if (lowest > this.cut || Math.max(c[1], c[4], c[7]) - lowest < LEDGE) return;
    for (let from = 0, to = 6; from < 9; to = from, from += 3) {
      const steps = Math.ceil(Math.max(Math.abs(c[to] - c[from]), Math.abs(c[to + 2] - c[from + 2]), 1));
      for (let step = 0; step <= steps; step++) {
        const along = (axis: number): number => c[from + axis] + ((c[to + axis] - c[from + axis]) * step) / steps;
        this.put(Math.round(along(0)), Math.round(along(2)), Math.min(along(1), this.cut), -1);
      }
    }
  }

  /** Where in a swatch's bytes the texel under a pixel begins. */
  texelAt(pixel: number, uvs: Float32Array): number {
    const triangle = this.triangle[pixel];
    const c = this.take(triangle);
    const x = (pixel % this.width) - c[0];
    const z = Math.floor(pixel / this.width) - c[2];
    const area = (c[3] - c[0]) * (c[8] - c[2]) - (c[5] - c[2]) * (c[6] - c[0]);
    const second = (x * (c[8] - c[2]) - z * (c[6] - c[0])) / area;
    const third = ((c[3] - c[0]) * z - (c[5] - c[2]) * x) / area;
    const cellAlong = (at: number): number => {
      const share = uvs[at] + second * (uvs[at + 2] - uvs[at]) + third * (uvs[at + 4] - uvs[at]);
      return Math.floor(SWATCH * (share - Math.floor(share))) & (SWATCH - 1);
    };
    return 4 * (cellAlong(6 * triangle + 1) * SWATCH + cellAlong(6 * triangle));
  }
}

function swatchOf(image: ImageBitmap | undefined): Uint8ClampedArray | undefined {
  const context = image && new OffscreenCanvas(SWATCH, SWATCH).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, SWATCH, SWATCH);
  return context.getImageData(0, 0, SWATCH, SWATCH).data;
}

export interface TopViewOptions {
  /** What is higher than `cut` is left out, and what is lower than `fadedUnder` is faded. */
  cut?: number;
  fadedUnder?: number;
  look?: ShownLook;
}

/** A set from above: lighter where it is higher, shaded by slope, with its ledges and walls drawn. */
export function topView(
  mesh: PlacedMesh,
  pixels: number,
  { cut = Infinity, fadedUnder = -Infinity, look }: TopViewOptions,
): HTMLCanvasElement {
  const heights = new Heights(mesh, pixels, cut);
  const upward = upwardness(mesh);
  // Ceilings are seen through, unless the whole set is inside out. So is glass.
  const side = upward.some((share) => share > 0.5) ? 1 : -1;
  const finishOf = (triangle: number) => look?.finishes[look.finishOf[triangle]];
  for (let n = 0; n < upward.length; n++)
    if (side * upward[n] >= UPRIGHT && (finishOf(n)?.opacity ?? 1) > 0.6) heights.fill(n);
  for (let n = 0; n < upward.length; n++) if (Math.abs(upward[n]) < UPRIGHT) heights.outline(n);

  const { width, depth, y, triangle, metresPerPixel } = heights;
  const swatches = look?.images.map(swatchOf);
  const image = new ImageData(width, depth);
  const top = Math.max(Math.min(mesh.max[1], cut), mesh.min[1] + 3);
  for (let at = 0; at < y.length; at++) {
    if (y[at] === -Infinity) continue;
    const across = at > 0 ? y[at] - y[at - 1] : 0;
    const down = at >= width ? y[at] - y[at - width] : 0;
    const isEdge = triangle[at] < 0 || Math.max(Math.abs(across), Math.abs(down)) > LEDGE + 3 * metresPerPixel;
    const light =
      (0.27 + 0.3 * ramp(y[at], mesh.min[1], top)) * (1 + 0.3 * clamp((across + down) / metresPerPixel, -1.2, 1.2));
    const picture = isEdge ? undefined : finishOf(triangle[at])?.picture;
    const swatch = picture === undefined ? undefined : swatches?.[picture];
    const texel = look && swatch ? heights.texelAt(at, look.uvs) : 0;
    for (let channel = 0; channel < 3; channel++) {
      const own = mesh.colors[3 * triangle[at] + channel] * (swatch ? swatch[texel + channel] / 255 : 1);
      image.data[4 * at + channel] = isEdge ? 150 + 8 * channel : light * own;
    }
    image.data[4 * at + 3] = y[at] < fadedUnder ? 255 * FADED : 255;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height: depth });
  canvas.getContext('2d')?.putImageData(image, 0, 0);
  return canvas;
}
