import { length } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import { Place } from '../geometry/vector.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { Spot } from '../sketch/lane.ts';
import { type EdgePoint, edgesOf } from './edges.ts';
import { Flood } from './flood.ts';
import { type Laying, layingOf, MOST_POINTS } from './laying.ts';
import { type Relief, reliefOf, type Slope } from './relief.ts';
import { remembered } from './remembered.ts';
import type { FloorNote, Route } from './route.ts';
import { ACROSS, DOWN, NONE, type Surface } from './surface.ts';
import type { Plan } from './terrain.ts';

/** The rise, over the run, that the ground is allowed where a building hides it. */
const HIDDEN_SLOPE = 0.5;

const asked = new Place();

/** All of a set that one crowd can walk to near its route. It may have several storeys, and pass over itself. */
export class Floor {
  /** Where it ends: at the set's walls, drops and steep slopes, and at the rim of what was explored. */
  readonly edges: EdgePoint[][];
  readonly routes: readonly Route[];
  /** Where its routes cannot be walked. */
  readonly notes: FloorNote[];
  /** Whether any of it lies over another part, and whether more can be walked to than was explored. */
  readonly isStacked: boolean = false;
  readonly goesOn: boolean;
  /** Metres. Two heights at one place that differ by less are one floor. */
  readonly sameFloor: number;
  /** The rise, over the run, of the steepest slope that is walked. */
  readonly steepest: number;
  /** The height at which the crowd begins. */
  readonly startLevel: number;
  /** The slope at the place whose height was last asked for. */
  readonly slope: Slope = { x: 0, z: 0, isEven: false };
  private readonly surface: Surface;
  private readonly relief: Relief;
  private readonly flood: Flood;

  constructor({ surface, routes, seeds }: Laying, reach: number) {
    this.surface = surface;
    this.relief = reliefOf(surface);
    this.routes = routes;
    this.notes = routes.flatMap(({ notes }) => notes.filter(({ isPassed }) => !isPassed));
    this.sameFloor = Math.max(surface.set.headroom / 2, Math.min(surface.climb + 0.1, 0.9 * surface.set.headroom));
    this.steepest = surface.steepest;
    this.startLevel = routes[0]?.levels[0] ?? surface.y[seeds[0]] ?? 0;
    const flood = new Flood(surface).begin(seeds);
    this.flood = flood;
    // Steps go along the grid's lines, so a slanting way takes more of them.
    const steps = (Math.SQRT2 * reach) / surface.cell;
    while (flood.next !== NONE && flood.stepsTo(flood.next) < steps && flood.found < 2 * MOST_POINTS) flood.spread();
    this.goesOn = flood.next !== NONE && flood.found < MOST_POINTS;
    for (let n = 0; n < flood.found && !this.isStacked; n++) {
      for (let node = surface.above(flood.nodes[n]); node !== NONE; node = surface.above(node))
        this.isStacked ||= flood.has(node);
    }
    this.edges = edgesOf(surface, flood);
  }

  /** Its node at a grid point that is nearest to a height; without one, nearest on foot to the route. */
  private nodeAt(column: number, row: number, y: number | undefined): number {
    const { surface, flood } = this;
    let best = NONE;
    let least = Infinity;
    for (let node = surface.lowest(column, row), end = surface.pastHighest; node !== NONE && node < end; node++) {
      if (!flood.has(node)) continue;
      const off = Math.abs(surface.y[node] - (y ?? this.startLevel));
      const misfit = y === undefined ? flood.stepsTo(node) + off / (1 + off) : off;
      if (misfit >= least) continue;
      least = misfit;
      best = node;
    }
    return best;
  }

  /** The nth of the four grid points round a place, the nearest first, if this floor is there at the place's height. */
  private nodeRound({ x, y, z }: Spot, n: number): number {
    const { surface } = this;
    const column = surface.nearestLine(x);
    const row = surface.nearestLine(z);
    const node = this.nodeAt(
      n & 1 ? column + (x < surface.metresAt(column) ? -1 : 1) : column,
      n & 2 ? row + (z < surface.metresAt(row) ? -1 : 1) : row,
      y,
    );
    return node !== NONE && y !== undefined && Math.abs(surface.y[node] - y) > this.sameFloor ? NONE : node;
  }

  private nodeUnder(spot: Spot): number {
    let node = NONE;
    for (let n = 0; n < 4 && node === NONE; n++) node = this.nodeRound(spot, n);
    return node;
  }

  /** Whether a place with `room` metres round it is on this floor. `isJoined` says that no edge parts it from another. */
  holds(spot: Spot, room: number, isJoined: (spot: Spot, other: Spot) => boolean): boolean {
    for (let n = 0; n < 4; n++) {
      const node = this.nodeRound(spot, n);
      if (node === NONE) continue;
      const point = this.surface.placeOf(node);
      if (length(point.x - spot.x, point.z - spot.z) < room || isJoined(point, spot)) return true;
    }
    return false;
  }

  /** The height of each of its storeys at a place, to within a step, from the lowest. */
  levelsAt({ x, z }: Plan): number[] {
    const { surface } = this;
    const [column, row] = [surface.nearestLine(x - surface.cell / 2), surface.nearestLine(z - surface.cell / 2)];
    return [0, 1, 2, 3]
      .flatMap((n) => surface.nodesAt(column + (n & 1), row + (n >> 1)))
      .flatMap((node) => (this.flood.has(node) ? surface.y[node] : []))
      .sort((a, b) => a - b)
      .filter((y, i, all) => i === 0 || y - all[i - 1] > this.sameFloor);
  }

  /** The height, to within a step, of its storey at a place that is nearest to `y`, or else to the route. Off it, `y`. */
  levelNear({ x, z }: Plan, y?: number): number {
    const node = this.nodeAt(this.surface.nearestLine(x), this.surface.nearestLine(z), y);
    const found = node === NONE ? this.nodeUnder({ x, y, z }) : node;
    return found === NONE ? (y ?? this.startLevel) : this.surface.y[found];
  }

  /** The height, to within a step, at which one comes to a place by going straight. In the air, that at which one left the floor. */
  follow(from: Spot, x: number, z: number): number {
    const { surface } = this;
    let node = this.nodeUnder(from);
    let y = node === NONE ? (from.y ?? this.startLevel) : surface.y[node];
    let column = node === NONE ? surface.nearestLine(from.x) : surface.column[node];
    let row = node === NONE ? surface.nearestLine(from.z) : surface.row[node];
    const columns = surface.nearestLine(x) - column;
    const rows = surface.nearestLine(z) - row;
    const wide = Math.abs(columns);
    const deep = Math.abs(rows);
    let leeway = surface.climb;
    for (let across = 0, down = 0; across < wide || down < deep; ) {
      const goesAcross = (2 * across + 1) * deep < (2 * down + 1) * wide;
      const direction = goesAcross ? (columns > 0 ? 0 : 2) : rows > 0 ? 1 : 3;
      if (goesAcross) across++;
      else down++;
      column += ACROSS[direction];
      row += DOWN[direction];
      if (node !== NONE) node = surface.link(node, direction);
      if (node === NONE) {
        node = this.nodeAt(column, row, y);
        if (node === NONE) leeway += HIDDEN_SLOPE * surface.cell;
        else if (Math.abs(surface.y[node] - y) > leeway) node = NONE;
      }
      if (node === NONE) continue;
      y = surface.y[node];
      leeway = surface.climb;
    }
    return y;
  }

  /** The floor's height at a place, within a step of `y`; `y` if there is none. Sets `slope`. */
  private heightNear(x: number, z: number, y: number): number {
    const { surface } = this;
    const column = surface.nearestLine(x - surface.cell / 2);
    const row = surface.nearestLine(z - surface.cell / 2);
    const lowest = surface.lowest(column, row);
    const node = surface.pastHighest === lowest + 1 ? lowest : this.nodeAt(column, row, y);
    const across = (x - surface.metresAt(column)) / surface.cell;
    const smooth = node === NONE ? NaN : this.relief.heightIn(node, across, (z - surface.metresAt(row)) / surface.cell);
    const isSmooth = Math.abs(smooth - y) <= surface.climb;
    const nearest = isSmooth ? node : this.nodeUnder(asked.set(x, y, z));
    if (nearest === NONE) this.slope.x = this.slope.z = 0;
    else this.relief.slopeAt(nearest, this.slope);
    if (isSmooth) return smooth;
    this.slope.isEven = false;
    const found = surface.floorNear(x, z, y);
    return Number.isNaN(found) ? y : found;
  }

  /** The height at a place, to within 2 cm, for one who stood on the floor at `from` a moment ago. */
  heightAfter(from: Required<Spot>, x: number, z: number): number {
    // A runner on stairs rises more than a step at a time.
    const pieces = Math.ceil(length(x - from.x, z - from.z) / this.surface.cell);
    let { y } = from;
    for (let piece = 1; piece < pieces; piece++)
      y = this.heightNear(lerp(from.x, x, piece / pieces), lerp(from.z, z, piece / pieces), y);
    return this.heightNear(x, z, y);
  }

  /** The same on the storey nearest to its `y`, or else to the route. */
  heightAt(spot: Spot): number {
    const { x, z } = spot;
    return this.heightAfter({ x, y: this.levelNear(spot, spot.y), z }, x, z);
  }
}

const floors = remembered<Floor>(12);

/** The floor of the scene's set that a crowd keeps to, explored `wider` times as far as usual; undefined without a set. */
export function floorOf({ set }: Scene, crowd: Crowd, wider = 1): Floor | undefined {
  if (!set) return undefined;
  const laying = layingOf(set, crowd);
  return floors([laying, wider], () => new Floor(laying, wider * laying.reach));
}
