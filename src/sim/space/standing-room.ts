import { length } from '../../geometry/portable.ts';
import type { Spot } from '../../sketch/lane.ts';
import type { Obstacles } from './obstacles.ts';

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
    private readonly taken = new Map<number, (Spot & { radius: number })[]>(),
  ) {
    this.walls = obstacles.wallsAlone();
    this.cell = 2 * widestRadius + 1.6;
  }

  /** The same places, as seen by a crowd that has other obstacles. */
  among(obstacles: Obstacles): StandingRoom {
    return new StandingRoom(obstacles, this.widestRadius, this.taken);
  }

  private keyOf(x: number, z: number): number {
    return (Math.imul(Math.floor(x / this.cell), 40_503) + Math.floor(z / this.cell)) & 0x3fffffff;
  }

  /** Whether a body fits here, with `room` metres (at most 1.6) between it and every other. */
  fits({ x, z }: Spot, radius: number, room: number): boolean {
    for (let dx = -this.cell; dx <= this.cell; dx += this.cell) {
      for (let dz = -this.cell; dz <= this.cell; dz += this.cell) {
        for (const other of this.taken.get(this.keyOf(x + dx, z + dz)) ?? NOBODY) {
          if (length(other.x - x, other.z - z) < radius + other.radius + room) return false;
        }
      }
    }
    return this.obstacles.isFree(x, z, radius + WALL_MARGIN);
  }

  take({ x, z }: Spot, radius: number): void {
    const key = this.keyOf(x, z);
    const others = this.taken.get(key);
    if (others) others.push({ x, z, radius });
    else this.taken.set(key, [{ x, z, radius }]);
  }

  /** Gives back the places that were taken last. */
  release(spots: readonly Spot[]): void {
    for (const { x, z } of spots) this.taken.get(this.keyOf(x, z))?.pop();
  }
}
