import { BoxTree } from '../../geometry/box-tree.ts';
import { squaredGap } from '../../geometry/polyline.ts';
import { square } from '../../geometry/scalar.ts';
import type { Outline } from './outline.ts';

/** A scene's obstacles as segments with a thickness, and the questions that walkers ask of them. */
export class Obstacles {
  readonly count: number;
  readonly startX: Float64Array;
  readonly startZ: Float64Array;
  readonly spanX: Float64Array;
  readonly spanZ: Float64Array;
  readonly radius: Float64Array;
  readonly tree: BoxTree;
  private readonly extent: Float64Array;
  private walls: Obstacles | undefined;
  /** The line that `isClear` is asking about: start, span, clearance, and the size of obstacles to overlook. */
  private readonly asked = new Float64Array(6);

  constructor(readonly outlines: readonly Outline[]) {
    const segments = outlines.flatMap((outline) => {
      const { points } = outline;
      const ends = points.length === 1 ? points : points.slice(1);
      return ends.map((end, i) => ({ start: points[i], end, outline }));
    });
    this.count = segments.length;
    this.startX = Float64Array.from(segments, ({ start }) => start[0]);
    this.startZ = Float64Array.from(segments, ({ start }) => start[1]);
    this.spanX = Float64Array.from(segments, ({ start, end }) => end[0] - start[0]);
    this.spanZ = Float64Array.from(segments, ({ start, end }) => end[1] - start[1]);
    this.radius = Float64Array.from(segments, ({ outline }) => outline.radius);
    this.extent = Float64Array.from(segments, ({ outline }) => outline.extent);
    const boxes = segments.flatMap(({ start, end, outline: { radius } }) => [
      Math.min(start[0], end[0]) - radius,
      Math.min(start[1], end[1]) - radius,
      Math.max(start[0], end[0]) + radius,
      Math.max(start[1], end[1]) + radius,
    ]);
    this.tree = new BoxTree(Float64Array.from(boxes));
  }

  wallsAlone(): Obstacles {
    this.walls ??= this.radius.some(Boolean) ? new Obstacles(this.outlines.filter(({ radius }) => radius === 0)) : this;
    return this.walls;
  }

  /** Metres to the nearest obstacle, or `most` if none is nearer; negative inside a round one. */
  clearance(x: number, z: number, most: number): number {
    const { found } = this.tree;
    let least = most;
    for (let n = this.tree.search(x, z, x, z, most) - 1; n >= 0; n--) {
      const i = found[n];
      const gap = Math.sqrt(squaredGap(x - this.startX[i], z - this.startZ[i], this.spanX[i], this.spanZ[i]));
      least = Math.min(least, gap - this.radius[i]);
    }
    return least;
  }

  isFree(x: number, z: number, clearance: number): boolean {
    return this.clearance(x, z, clearance) >= clearance;
  }

  /** Whether a body of radius `clearance` can walk the line. Obstacles up to `overlook` metres across do not count. */
  isClear(x0: number, z0: number, x1: number, z1: number, clearance: number, overlook = -1): boolean {
    const { asked } = this;
    asked[0] = x0;
    asked[1] = z0;
    asked[2] = x1 - x0;
    asked[3] = z1 - z0;
    asked[4] = clearance;
    asked[5] = overlook;
    return this.tree.search(x0, z0, x1, z1, clearance, this.blocksAsked) >= 0;
  }

  private readonly blocksAsked = (i: number): boolean => {
    const { asked } = this;
    if (this.extent[i] <= asked[5]) return false;
    const lineX = asked[2];
    const lineZ = asked[3];
    const spanX = this.spanX[i];
    const spanZ = this.spanZ[i];
    const x = this.startX[i] - asked[0];
    const z = this.startZ[i] - asked[1];
    const turn = lineX * spanZ - lineZ * spanX;
    if (turn !== 0) {
      const alongLine = (x * spanZ - z * spanX) / turn;
      const alongSegment = (x * lineZ - z * lineX) / turn;
      if (alongLine >= 0 && alongLine <= 1 && alongSegment >= 0 && alongSegment <= 1) return true;
    }
    const reach = square(asked[4] + this.radius[i]);
    return (
      squaredGap(x, z, lineX, lineZ) < reach ||
      squaredGap(x + spanX, z + spanZ, lineX, lineZ) < reach ||
      squaredGap(-x, -z, spanX, spanZ) < reach ||
      squaredGap(lineX - x, lineZ - z, spanX, spanZ) < reach
    );
  };
}
