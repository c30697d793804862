import { BoxTree } from '../../geometry/box-tree.ts';
import { MinHeap } from '../../geometry/heap.ts';
import { length } from '../../geometry/portable.ts';
import { ramp, square } from '../../geometry/scalar.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { Touched } from '../state/touched.ts';
import { type Corner, findCorners } from './corners.ts';
import type { Obstacles } from './obstacles.ts';

/** The share of a body's radius that a line of sight needs, so that one who leans on a wall still sees along it. */
const SIGHT = 0.97;
/** Metres. From this near a corner, any direction may be the way round it. */
const BESIDE = 1;
/** Metres: the most that a walker swings wide of a corner. */
const WIDEST_BERTH = 3;
/** The first search allows a way this many metres longer than the straight line, and each later one four times more. */
const FIRST_REACH = 24;
/** Metres that people walk rather than squeeze past a corner with no room to spare. */
const SQUEEZE_COST = 2;
/** Metres. */
const AT_HAND = 2;
const GOAL = -1;

/** Shortest ways round obstacles for bodies of one radius: a visibility graph whose edges are found when first needed. */
export class Roadmap {
  readonly corners: Corner[];
  /** The corners of the last way found, in order. */
  readonly path: Int32Array;
  pathCount = 0;
  /** Where to note the ground on which its answers depend. */
  touched: Touched | undefined;
  private readonly tree: BoxTree;
  /** Metres across all corners. */
  private readonly size: number;
  /** For each reach searched, each corner's edges up to that long. */
  private readonly edges = new Map<number, (Int32Array | undefined)[]>();
  private readonly berths: Float64Array;
  private readonly cost: Float64Array;
  private readonly parent: Int32Array;
  /** The search in which each corner was last reached, and last settled. */
  private readonly reachedIn: Int32Array;
  private readonly settledIn: Int32Array;
  private searches = 0;
  private readonly open = new MinHeap(true);

  constructor(
    readonly obstacles: Obstacles,
    readonly bodyRadius: number,
  ) {
    this.corners = findCorners(obstacles, bodyRadius);
    const count = this.corners.length;
    this.tree = new BoxTree(Float64Array.from(this.corners.flatMap(({ x, z }) => [x, z, x, z])));
    const [first] = this.corners;
    this.size = 2 * this.corners.reduce((most, { x, z }) => Math.max(most, length(x - first.x, z - first.z)), 0);
    this.path = new Int32Array(count);
    this.berths = new Float64Array(count).fill(-1);
    this.cost = new Float64Array(count);
    this.parent = new Int32Array(count);
    this.reachedIn = new Int32Array(count);
    this.settledIn = new Int32Array(count);
  }

  sees(from: Spot, to: Spot): boolean {
    this.touched?.mark(from.x, from.z, to.x, to.z, 0);
    return this.obstacles.isClear(from, to, SIGHT * this.bodyRadius);
  }

  isFree(spot: Spot): boolean {
    this.touched?.mark(spot.x, spot.z, spot.x, spot.z, 0);
    return this.obstacles.isFree(spot, this.bodyRadius);
  }

  /** How far out from a corner one can swing before another obstacle is the nearer: in a door, its middle. */
  berthAt(index: number): number {
    if (this.berths[index] >= 0) return this.berths[index];
    const { x, y, z, outX, outZ } = this.corners[index];
    let berth = 0;
    for (let more = WIDEST_BERTH / 2; more > 0.01; more /= 2) {
      const tried = berth + more;
      const room = this.bodyRadius + 0.9 * tried;
      if (this.obstacles.clearance({ x: x + tried * outX, y, z: z + tried * outZ }, room) >= room) berth = tried;
    }
    this.berths[index] = berth;
    return berth;
  }

  /**
   * The length in metres of the way between two points, whose corners are then in `path`; Infinity if there is none
   * shorter than `most`. A tight squeeze counts as extra length.
   */
  findWay(from: Spot, to: Spot, most = Infinity): number {
    this.pathCount = 0;
    const direct = length(to.x - from.x, to.z - from.z);
    if (this.sees(from, to)) return direct;
    for (let reach = FIRST_REACH; ; reach *= 4) {
      if (reach < direct) continue;
      const metres = this.searchWithin(from, to, reach, Math.min(most, direct + reach));
      if (metres < Infinity || direct + reach >= most) return metres;
      if (reach > this.size) return this.searchWithin(from, to, Infinity, most);
    }
  }

  /** Only what lies in the ellipse of all ways as short as the answer can have changed that. */
  private searchWithin(from: Spot, to: Spot, reach: number, longest: number): number {
    const metres = this.search(from, to, reach, longest);
    const direct = length(to.x - from.x, to.z - from.z);
    const breadth = Math.sqrt(Math.max(0, square(Math.min(metres, longest)) - direct * direct)) / 2;
    this.touched?.mark(from.x, from.z, to.x, to.z, reach === Infinity ? reach : breadth + WIDEST_BERTH);
    return metres;
  }

  private grazes(index: number, x: number, z: number): boolean {
    const corner = this.corners[index];
    const distance = length(x - corner.x, z - corner.z);
    const leaning = Math.abs((x - corner.x) * corner.outX + (z - corner.z) * corner.outZ);
    return distance < BESIDE + 2 * this.bodyRadius || leaning <= corner.lean * distance + 0.1;
  }

  private edgesOf(index: number, reach: number): Int32Array {
    const known = this.edges.get(reach) ?? [];
    this.edges.set(reach, known);
    if (known[index]) return known[index];
    const { x, z } = this.corners[index];
    const near = this.tree.found.slice(0, this.tree.search(x, z, x, z, Math.min(reach, 1e9)));
    known[index] = near.filter((other) => {
      const to = this.corners[other];
      return (
        other !== index &&
        this.grazes(index, to.x, to.z) &&
        this.grazes(other, x, z) &&
        this.obstacles.isClear(this.corners[index], to, this.bodyRadius)
      );
    });
    return known[index];
  }

  /**
   * A* from the goal back to the start, over the corners near the straight line. A goal is more often walled in than a
   * walker is, and this way round such a search ends at once.
   */
  private search(from: Spot, to: Spot, reach: number, longest: number): number {
    const { x: x0, z: z0 } = from;
    const { x: x1, z: z1 } = to;
    const { corners, open, cost, parent, reachedIn, settledIn, tree } = this;
    const search = ++this.searches;
    const toStart = (index: number): number => length(corners[index].x - x0, corners[index].z - z0);
    const toGoal = (index: number): number => length(corners[index].x - x1, corners[index].z - z1);
    // One who is at a door already takes the shortest way through it, however tight.
    const tightness = (index: number): number =>
      toStart(index) < AT_HAND ? 0 : SQUEEZE_COST * ramp(this.berthAt(index), 1.5 * this.bodyRadius, 0);
    open.size = 0;
    // Sight lines from the goal are queued as negative numbers, and only tested when their turn comes.
    for (let n = tree.search(x0, z0, x1, z1, Math.min(reach, 1e9)) - 1; n >= 0; n--) {
      const index = tree.found[n];
      if (this.grazes(index, x1, z1)) open.push(~index, toGoal(index) + tightness(index) + toStart(index));
    }
    while (open.lowestCost < longest) {
      const entry = open.pop();
      const index = entry < 0 ? ~entry : entry;
      if (settledIn[index] === search) continue;
      const { x, z } = corners[index];
      if (entry < 0) {
        if (!this.sees(to, corners[index])) continue;
        if (reachedIn[index] === search && cost[index] < toGoal(index) + tightness(index)) continue;
        cost[index] = toGoal(index) + tightness(index);
        parent[index] = GOAL;
      }
      settledIn[index] = search;
      if (this.grazes(index, x0, z0) && this.sees(from, corners[index])) {
        for (let at = index; at !== GOAL; at = parent[at]) this.path[this.pathCount++] = at;
        return cost[index] + toStart(index);
      }
      for (const next of this.edgesOf(index, reach)) {
        const metres = cost[index] + length(corners[next].x - x, corners[next].z - z) + tightness(next);
        if (settledIn[next] === search || (reachedIn[next] === search && cost[next] <= metres)) continue;
        reachedIn[next] = search;
        cost[next] = metres;
        parent[next] = index;
        open.push(next, metres + toStart(next));
      }
    }
    return Infinity;
  }
}
