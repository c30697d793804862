import type { Pair } from '../../geometry/polyline.ts';
import { length } from '../../geometry/portable.ts';
import type { Spot } from '../../sketch/lane.ts';
import { OTHER_FLOOR } from '../state/neighbours.ts';
import type { Obstacles } from './obstacles.ts';
import { solidsAmong } from './solids.ts';

/** Metres that a standing body keeps from a wall. */
const WALL_MARGIN = 0.05;

const NOBODY: readonly never[] = [];

/** The ground on which places to stand are handed out, so that no two are given the same. */
export class StandingRoom {
  /** Round obstacles can be walked round, so only walls part one area from another. */
  readonly walls: Obstacles;
  private readonly cell: number;

  constructor(
    readonly obstacles: Obstacles,
    private readonly widestRadius: number,
    private readonly taken = new Map<number, (Required<Spot> & { radius: number })[]>(),
    readonly isInSolid: (spot: Spot) => boolean = () => false,
  ) {
    this.walls = obstacles.wallsAlone();
    this.cell = 2 * widestRadius + 1.6;
  }

  /** The same places, as seen by a crowd that has other obstacles. With its `homes`, closed walls that are not its rooms are solid. */
  among(obstacles: Obstacles, homes?: readonly Pair[]): StandingRoom {
    return new StandingRoom(obstacles, this.widestRadius, this.taken, homes && solidsAmong(obstacles, homes));
  }

  /** The height of the floor that a spot is on, to within a step. */
  levelOf(spot: Spot): number {
    return spot.y ?? this.obstacles.floor?.levelNear(spot) ?? 0;
  }

  /** A place that was drawn on the plan, on the storey nearest to a height: unless told, that at which the crowd begins. */
  onStorey(x: number, z: number, level?: number): Spot {
    const { floor } = this.obstacles;
    return floor ? { x, y: floor.levelNear({ x, z }, level ?? floor.startLevel), z } : { x, z };
  }

  private keyOf(x: number, z: number): number {
    return (Math.imul(Math.floor(x / this.cell), 40_503) + Math.floor(z / this.cell)) & 0x3fffffff;
  }

  /** Whether a body fits here, with `room` metres (at most 1.6) between it and every other. */
  fits(spot: Spot, radius: number, room: number): boolean {
    return this.hasRoom(spot, radius, room) && this.obstacles.isOnFloor(spot, radius);
  }

  /** The same for a place that need not be on the floor, such as a seat. */
  hasRoom(spot: Spot, radius: number, room: number): boolean {
    const { x, z } = spot;
    const y = this.levelOf(spot);
    const storey = this.obstacles.floor?.sameFloor ?? OTHER_FLOOR;
    const berth = radius + WALL_MARGIN;
    for (let dx = -this.cell; dx <= this.cell; dx += this.cell) {
      for (let dz = -this.cell; dz <= this.cell; dz += this.cell) {
        for (const other of this.taken.get(this.keyOf(x + dx, z + dz)) ?? NOBODY) {
          const gap = length(other.x - x, other.z - z);
          if (gap < radius + other.radius + room && Math.abs(other.y - y) < storey + gap / 2) return false;
        }
      }
    }
    return this.obstacles.clearance(spot, berth) >= berth && !this.isInSolid(spot);
  }

  take(spot: Spot, radius: number): void {
    const [x, y, z] = [spot.x, this.levelOf(spot), spot.z];
    const key = this.keyOf(x, z);
    const others = this.taken.get(key);
    if (others) others.push({ x, y, z, radius });
    else this.taken.set(key, [{ x, y, z, radius }]);
  }

  /** Gives back the places that were taken last. */
  release(spots: readonly Spot[]): void {
    for (const { x, z } of spots) this.taken.get(this.keyOf(x, z))?.pop();
  }
}
