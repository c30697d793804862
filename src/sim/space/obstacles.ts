import { BoxTree } from '../../geometry/box-tree.ts';
import { nearestShare, squaredGap } from '../../geometry/polyline.ts';
import { square } from '../../geometry/scalar.ts';
import type { Floor } from '../../ground/floor.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { Outline } from './outline.ts';

/** Metres. */
const HAIR = 1e-6;

/**
 * A scene's obstacles as segments with a thickness, and the questions that walkers ask of them. On a set they include the
 * edges of a floor. Where that has storeys, a segment counts only for those who would come to it at its own height.
 */
export class Obstacles {
  readonly count: number;
  readonly startX: Float64Array;
  readonly startZ: Float64Array;
  readonly spanX: Float64Array;
  readonly spanZ: Float64Array;
  readonly radius: Float64Array;
  readonly tree: BoxTree;
  /** The floor, if heights matter on it. */
  readonly storeys: Floor | undefined;
  private readonly extent: Float64Array;
  /** The floor's height at each segment's start, NaN for one that is on every floor; and its rise to the end. */
  private readonly startY: Float64Array;
  private readonly spanY: Float64Array;
  private walls: Obstacles | undefined;
  /** The line that `isClear` is asking about: start, span, clearance, and the size of obstacles to overlook. */
  private readonly asked = new Float64Array(6);
  private askedFrom: Spot = { x: 0, z: 0 };

  constructor(
    readonly outlines: readonly Outline[],
    readonly floor?: Floor,
  ) {
    const hasLevels = outlines.some(({ levels, isEdge }) => levels && !isEdge);
    this.storeys = floor?.isStacked || hasLevels ? floor : undefined;
    const segments = outlines.flatMap((outline) => {
      const { points } = outline;
      const ends = points.length === 1 ? points : points.slice(1);
      return ends.map((end, i) => ({ start: points[i], end, outline, i }));
    });
    this.count = segments.length;
    this.startX = Float64Array.from(segments, ({ start }) => start[0]);
    this.startZ = Float64Array.from(segments, ({ start }) => start[1]);
    this.spanX = Float64Array.from(segments, ({ start, end }) => end[0] - start[0]);
    this.spanZ = Float64Array.from(segments, ({ start, end }) => end[1] - start[1]);
    this.radius = Float64Array.from(segments, ({ outline }) => outline.radius);
    this.extent = Float64Array.from(segments, ({ outline }) => outline.extent);
    this.startY = Float64Array.from(segments, ({ outline, i }) => outline.levels?.[i] ?? NaN);
    this.spanY = Float64Array.from(
      segments,
      ({ outline: { levels }, i }, n) => (levels?.[i + 1] ?? this.startY[n]) - this.startY[n],
    );
    const boxes = segments.flatMap(({ start, end, outline: { radius } }) => [
      Math.min(start[0], end[0]) - radius,
      Math.min(start[1], end[1]) - radius,
      Math.max(start[0], end[0]) + radius,
      Math.max(start[1], end[1]) + radius,
    ]);
    this.tree = new BoxTree(Float64Array.from(boxes));
  }

  wallsAlone(): Obstacles {
    this.walls ??= this.radius.some(Boolean)
      ? new Obstacles(
          this.outlines.filter(({ radius }) => radius === 0),
          this.floor,
        )
      : this;
    return this.walls;
  }

  /** Whether one at a spot, `distance` metres from a point a share of the way along a segment, is on that point's floor. */
  concerns(spot: Spot, i: number, share: number, distance: number): boolean {
    const { storeys } = this;
    if (!storeys) return true;
    const level = this.startY[i] + share * this.spanY[i];
    const apart = Math.abs(level - (spot.y ?? storeys.levelNear(spot)));
    if (!(apart > storeys.sameFloor)) return true;
    if (apart > storeys.sameFloor + storeys.steepest * distance) return false;
    const there = storeys.follow(spot, this.startX[i] + share * this.spanX[i], this.startZ[i] + share * this.spanZ[i]);
    return Math.abs(level - there) <= storeys.sameFloor;
  }

  /** Metres to the nearest obstacle, or `most` if none is nearer; negative inside a round one. */
  clearance(spot: Spot, most: number): number {
    const { x, z } = spot;
    const { found } = this.tree;
    let least = most;
    for (let n = this.tree.search(x, z, x, z, most) - 1; n >= 0; n--) {
      const i = found[n];
      const gap = Math.sqrt(squaredGap(x - this.startX[i], z - this.startZ[i], this.spanX[i], this.spanZ[i]));
      if (gap - this.radius[i] >= least) continue;
      const share = nearestShare(x - this.startX[i], z - this.startZ[i], this.spanX[i], this.spanZ[i]);
      if (this.concerns(spot, i, share, gap)) least = gap - this.radius[i];
    }
    return least;
  }

  isFree(spot: Spot, clearance: number): boolean {
    return this.clearance(spot, clearance) >= clearance && this.isOnFloor(spot, clearance);
  }

  /** False in the air, and inside a part of the set. `room` is what the spot is known to have round it, in metres. */
  isOnFloor(spot: Spot, room = 0): boolean {
    return !this.floor || this.floor.holds(spot, room, this.isJoined);
  }

  private readonly isJoined = (from: Spot, to: Spot): boolean => this.isClear(from, to, 0);

  /** Whether a body of radius `clearance` can walk the line. Obstacles up to `overlook` metres across do not count. */
  isClear(from: Spot, to: Spot, clearance: number, overlook = -1): boolean {
    const { asked, storeys } = this;
    const { x: x0, z: z0 } = from;
    const { x: x1, z: z1 } = to;
    this.askedFrom = from;
    asked[0] = x0;
    asked[1] = z0;
    asked[2] = x1 - x0;
    asked[3] = z1 - z0;
    asked[4] = clearance;
    asked[5] = overlook;
    if (!storeys) return this.tree.search(x0, z0, x1, z1, clearance, this.blocksAsked) >= 0;
    if (this.tree.search(x0, z0, x1, z1, clearance, this.blocksAskedOnItsFloor) < 0) return false;
    return to.y === undefined || Math.abs(storeys.follow(from, x1, z1) - to.y) <= storeys.sameFloor;
  }

  /** Compares the heights where the line and the segment are nearest, and if they run side by side, at both ends of that. */
  private readonly blocksAskedOnItsFloor = (i: number): boolean => {
    if (!this.blocksAsked(i)) return false;
    if (Number.isNaN(this.startY[i])) return true;
    const { asked } = this;
    const lineX = asked[2];
    const lineZ = asked[3];
    const spanX = this.spanX[i];
    const spanZ = this.spanZ[i];
    const x = this.startX[i] - asked[0];
    const z = this.startZ[i] - asked[1];
    const crossing = (x * spanZ - z * spanX) / (lineX * spanZ - lineZ * spanX);
    return (
      (crossing >= 0 && crossing <= 1 && this.meetsAskedAt(i, crossing)) ||
      this.meetsAskedAt(i, nearestShare(x, z, lineX, lineZ)) ||
      this.meetsAskedAt(i, nearestShare(x + spanX, z + spanZ, lineX, lineZ)) ||
      this.meetsAskedAt(i, 0) ||
      this.meetsAskedAt(i, 1)
    );
  };

  /** Whether a segment is in the way of one who has come a share of the way along the line. */
  private meetsAskedAt(i: number, along: number): boolean {
    const { asked } = this;
    const storeys = this.storeys as Floor;
    const x = asked[0] + along * asked[2];
    const z = asked[1] + along * asked[3];
    const fromX = x - this.startX[i];
    const fromZ = z - this.startZ[i];
    if (squaredGap(fromX, fromZ, this.spanX[i], this.spanZ[i]) > square(asked[4] + this.radius[i] + HAIR)) return false;
    const level = this.startY[i] + nearestShare(fromX, fromZ, this.spanX[i], this.spanZ[i]) * this.spanY[i];
    return Math.abs(storeys.follow(this.askedFrom, x, z) - level) <= storeys.sameFloor;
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
