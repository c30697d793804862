import { cos, DEGREE, sin } from '../geometry/portable.ts';
import { lerp } from '../geometry/scalar.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { type Footing, type Terrain, terrainOf } from './terrain.ts';

/** A grid point on a floor. Several floors may lie over one point. */
export interface Node extends Footing {
  column: number;
  row: number;
}

export const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;

/** Of a cell. Modellers build on round numbers, which the grid's points should miss. */
const OFFSET = 0.4871;
/** Columns and rows stay within half of this, so that a pair makes one exact number. */
const SPAN = 0x1000000;
/** Metres. A crack or a bevel that is narrower than twice this is stepped over. */
const STRADDLE = 0.13;

/** Where one can step on a set, between the points of a grid. */
export class Walking {
  readonly terrain: Terrain;
  /** Metres that one may rise or fall between neighbouring points. */
  private readonly climb: number;

  /** With `openGround`, the plane y = 0 is a floor wherever the set has nothing as low. */
  constructor(
    readonly set: SetEntry,
    readonly cell: number,
    private readonly origin: readonly [number, number, ...unknown[]],
    private readonly openGround: boolean,
  ) {
    this.terrain = terrainOf(set);
    this.climb = Math.max(set.step, (cell * sin(set.slope * DEGREE)) / cos(set.slope * DEGREE)) + 1e-3;
  }

  node(column: number, row: number, y: number): Node {
    const { cell, origin } = this;
    return { column, row, y, x: origin[0] + (column + OFFSET) * cell, z: origin[1] + (row + OFFSET) * cell };
  }

  nearestNode(x: number, z: number): Node {
    const { cell, origin } = this;
    return this.node(Math.round((x - origin[0]) / cell - OFFSET), Math.round((z - origin[1]) / cell - OFFSET), NaN);
  }

  /** The floor at a place that is within `reach` above or below `y`, or NaN. */
  floorNear(x: number, z: number, y: number, reach = this.climb): number {
    const { terrain } = this;
    const found = terrain.floorBetween(x, z, y - reach, y + reach);
    if (!Number.isNaN(found)) return found;
    if (this.openGround && Math.abs(y) <= reach && !(terrain.surfaces(x, z)[0]?.y <= 0)) return 0;
    const beside = (dx: number, dz: number): number => terrain.floorBetween(x + dx, z + dz, y - reach, y + reach);
    const across = (beside(STRADDLE, 0) + beside(-STRADDLE, 0)) / 2;
    return Number.isNaN(across) ? (beside(0, STRADDLE) + beside(0, -STRADDLE)) / 2 : across;
  }

  /** The floors at a place with room to stand, those that face up first and otherwise from the lowest. */
  floorsAt(x: number, z: number): number[] {
    const { step, headroom } = this.set;
    const all = this.terrain.surfaces(x, z);
    const roomy = (y: number): boolean => !all.some((other) => other.y > y + step && other.y < y + headroom);
    const floors = all.filter(({ y, gentle }) => gentle && roomy(y));
    const facingUp = floors.filter(({ facesUp }) => facesUp);
    const open = this.openGround && !(all[0]?.y <= 0) && roomy(0) ? [0] : [];
    return [...open, ...(facingUp.length + open.length > 0 ? facingUp : floors).map(({ y }) => y)];
  }

  /** The neighbouring point, with a `y` of NaN if it cannot be stepped to. */
  step(from: Node, direction: number): Node {
    const to = this.node(from.column + DIRECTIONS[direction][0], from.row + DIRECTIONS[direction][1], NaN);
    const y = this.floorNear(to.x, to.z, from.y);
    if (!Number.isNaN(y) && this.firstBlock(from, to, y) > 1) to.y = y;
    return to;
  }

  /** The share of a step that cannot be taken at which the floor ends or a wall stands; a half if neither shows. */
  edge(from: Node, to: Node): number {
    const hasFloor = (share: number): boolean =>
      !Number.isNaN(this.floorNear(lerp(from.x, to.x, share), lerp(from.z, to.z, share), from.y));
    const wall = this.firstBlock(from, to, from.y);
    if (hasFloor(1)) return wall <= 1 ? wall : 0.5;
    let share = 0.5;
    for (let change = 0.25; change > 0.05; change /= 2) share += hasFloor(share) ? change : -change;
    return Math.min(wall, share);
  }

  private firstBlock(from: Node, to: Node, y: number): number {
    const top = Math.max(from.y, y);
    return this.terrain.firstBlock(from, to, top + this.set.step, top + this.set.headroom);
  }
}

export const keyOf = (column: number, row: number): number => column * SPAN + row;
