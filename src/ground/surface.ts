import { grown } from '../geometry/grown.ts';
import { cos, DEGREE, sin } from '../geometry/portable.ts';
import type { SetEntry } from '../scene/schema/set.ts';
import { remembered } from './remembered.ts';
import { type Face, type Footing, type Terrain, terrainOf } from './terrain.ts';

/** In place of a node. */
export const NONE = -1;
/** Columns and rows that each of the four directions goes: +x, +z, -x and -z. */
export const ACROSS = [1, 0, -1, 0];
export const DOWN = [0, 1, 0, -1];

/** Metres between the grid's points, where a floor is not too large for that. */
export const FINE_CELL = 0.25;
/** Of a cell. Modellers build on round numbers, which the grid's points should miss. */
const OFFSET = 0.4871;
/** Metres. A crack or a bevel that is narrower than twice this is stepped over. */
const STRADDLE = 0.13;
const TILE_BITS = 5;
const TILE = 1 << TILE_BITS;
/** Tiles across and down that are found without a search. */
const AT_HAND = 128;
const UNTRIED = -2;
const NO_FLOORS: readonly number[] = [];

interface Tile {
  left: number;
  top: number;
  /** Each point's first node. The next point's is its end. */
  firsts: Int32Array;
}

/**
 * Where one can stand on a set, and step: a grid with a node for each floor over each point, and links between those of
 * neighbouring points. Both are found from the set's own triangles when first asked for. Nodes are numbered as they come,
 * so a number must decide nothing.
 */
export class Surface {
  count = 0;
  /** The node after the last of those at the point that `lowest` was last asked for. */
  pastHighest = 0;
  column = new Int32Array(0);
  row = new Int32Array(0);
  y = new Float64Array(0);
  /** Metres that one may rise or fall between neighbouring points. */
  readonly climb: number;
  /** The rise, over the run, of the steepest slope that is walked. */
  readonly steepest: number;
  readonly terrain: Terrain;
  private links = new Int32Array(0);
  private readonly tiles = new Map<string, Tile>();
  private readonly atHand = new Array<Tile | undefined>(AT_HAND * AT_HAND).fill(undefined);

  /** With `openGround`, the plane y = 0 is a floor wherever the set has nothing as low. */
  constructor(
    readonly set: SetEntry,
    readonly cell: number,
    readonly openGround: boolean,
  ) {
    this.terrain = terrainOf(set);
    this.steepest = sin(set.slope * DEGREE) / cos(set.slope * DEGREE);
    this.climb = Math.max(set.step, cell * this.steepest) + 1e-3;
  }

  /** The x of a column, or the z of a row. */
  metresAt(line: number): number {
    return (line + OFFSET) * this.cell;
  }

  nearestLine(metres: number): number {
    return Math.floor(metres / this.cell - OFFSET + 0.5);
  }

  placeOf(node: number): Footing {
    return { x: this.metresAt(this.column[node]), y: this.y[node], z: this.metresAt(this.row[node]) };
  }

  /** The lowest node at a point, or `NONE`. The others follow from `above`. */
  lowest(column: number, row: number): number {
    const left = column & -TILE;
    const top = row & -TILE;
    const slot = ((column >> TILE_BITS) & (AT_HAND - 1)) * AT_HAND + ((row >> TILE_BITS) & (AT_HAND - 1));
    let tile = this.atHand[slot];
    if (tile === undefined || tile.left !== left || tile.top !== top) {
      const key = `${left} ${top}`;
      tile = this.tiles.get(key) ?? { left, top, firsts: this.addNodes(left, top) };
      this.tiles.set(key, tile);
      this.atHand[slot] = tile;
    }
    const { firsts } = tile;
    const at = (row - top) * TILE + column - left;
    this.pastHighest = firsts[at + 1];
    return firsts[at] < firsts[at + 1] ? firsts[at] : NONE;
  }

  above(node: number): number {
    const next = node + 1;
    return next < this.count && this.column[next] === this.column[node] && this.row[next] === this.row[node]
      ? next
      : NONE;
  }

  nodesAt(column: number, row: number): number[] {
    const nodes: number[] = [];
    for (let node = this.lowest(column, row); node !== NONE; node = this.above(node)) nodes.push(node);
    return nodes;
  }

  /** The node that one steps to, or `NONE`. One can always step back. */
  link(node: number, direction: number): number {
    const known = this.links[4 * node + direction];
    return known === UNTRIED ? this.tryLink(node, direction) : known;
  }

  /** The highest node beside one, within a step of it, whatever stands between. */
  beside(node: number, direction: number): number {
    let best = NONE;
    const first = this.lowest(this.column[node] + ACROSS[direction], this.row[node] + DOWN[direction]);
    for (let other = first; other !== NONE && other < this.pastHighest; other++)
      if (Math.abs(this.y[other] - this.y[node]) <= this.climb) best = other;
    return best;
  }

  /** The exact height of the highest floor at any place that is within a step of `y`, or NaN. */
  floorNear(x: number, z: number, y: number): number {
    const { terrain, climb } = this;
    const found = terrain.floorBetween(x, z, y - climb, y + climb);
    if (!Number.isNaN(found)) return found;
    if (this.openGround && Math.abs(y) <= climb && !(terrain.faces(x, z)[0]?.y <= 0)) return 0;
    const across = this.straddled(x, z, y, 0);
    return Number.isNaN(across) ? this.straddled(x, z, y, 1) : across;
  }

  private straddled(x: number, z: number, y: number, axis: number): number {
    const { terrain, climb } = this;
    const dx = STRADDLE * ACROSS[axis];
    const dz = STRADDLE * DOWN[axis];
    const before = terrain.floorBetween(x - dx, z - dz, y - climb, y + climb);
    return Number.isNaN(before) ? NaN : (before + terrain.floorBetween(x + dx, z + dz, y - climb, y + climb)) / 2;
  }

  private tryLink(node: number, direction: number): number {
    let other = this.beside(node, direction);
    const back = (direction + 2) & 3;
    if (other !== NONE && this.beside(other, back) !== node) other = NONE;
    if (other !== NONE) {
      const top = Math.max(this.y[node], this.y[other]);
      // Always tried the same way round, so that it does not matter which end asks.
      const from = this.placeOf(direction < 2 ? node : other);
      const to = this.placeOf(direction < 2 ? other : node);
      const isClear = this.terrain.firstBlock(from, to, top + this.set.step, top + this.set.headroom) > 1;
      this.links[4 * other + back] = isClear ? node : NONE;
      if (!isClear) other = NONE;
    }
    this.links[4 * node + direction] = other;
    return other;
  }

  /** Whether one could stand at a height: nothing is in the way above, and no floor lies just over it. */
  private isRoomy(faces: readonly Face[], y: number): boolean {
    const { step, headroom } = this.set;
    for (const face of faces)
      if (face.y > y && face.y < y + headroom && (face.gentle || face.y > y + step)) return false;
    return true;
  }

  private floorsAmong(faces: readonly Face[]): readonly number[] {
    if (faces.length === 1 && faces[0].gentle && !this.openGround) return [faces[0].y];
    const floors: number[] = this.openGround && !(faces[0]?.y <= 0) && this.isRoomy(faces, 0) ? [0] : [];
    for (const { y, gentle } of faces) if (gentle && y !== floors.at(-1) && this.isRoomy(faces, y)) floors.push(y);
    return floors.length > 0 ? floors : NO_FLOORS;
  }

  /** A point's floors, with those that have a crack just there and are whole at the points on both sides. */
  private bridged(own: readonly number[], before: readonly number[], x: number, z: number, axis: number) {
    let floors = own;
    for (const near of before) {
      if (Math.abs(own[0] - near) <= this.climb || floors.some((y) => Math.abs(y - near) <= this.climb)) continue;
      const y = this.straddled(x, z, near, axis);
      if (Number.isNaN(y) || floors.some((other) => Math.abs(other - y) < this.set.headroom)) continue;
      if (this.isRoomy(this.terrain.faces(x, z), y)) floors = [...floors, y].sort((a, b) => a - b);
    }
    return floors;
  }

  private addNodes(left: number, top: number): Int32Array {
    // With the column and the row before the tile, from which its cracks are seen.
    const floors: (readonly number[])[] = [];
    for (let row = top - 1; row < top + TILE; row++) {
      for (let column = left - 1; column < left + TILE; column++)
        floors.push(this.floorsAmong(this.terrain.faces(this.metresAt(column), this.metresAt(row))));
    }
    const firsts = new Int32Array(TILE * TILE + 1);
    for (let at = 0; at < TILE * TILE; at++) {
      const column = left + (at & (TILE - 1));
      const row = top + (at >> TILE_BITS);
      const own = (row - top + 1) * (TILE + 1) + column - left + 1;
      const x = this.metresAt(column);
      const z = this.metresAt(row);
      firsts[at] = this.count;
      for (const y of this.bridged(
        this.bridged(floors[own], floors[own - 1], x, z, 0),
        floors[own - TILE - 1],
        x,
        z,
        1,
      ))
        this.addNode(column, row, y);
    }
    firsts[TILE * TILE] = this.count;
    return firsts;
  }

  private addNode(column: number, row: number, y: number): void {
    if (this.count === this.y.length) {
      const size = Math.max(0x4000, 2 * this.count);
      this.column = grown(this.column, size);
      this.row = grown(this.row, size);
      this.y = grown(this.y, size);
      this.links = grown(this.links, 4 * size).fill(UNTRIED, 4 * this.count);
    }
    this.column[this.count] = column;
    this.row[this.count] = row;
    this.y[this.count++] = y;
  }
}

/** Nodes past which a surface is begun anew, so that a long session over a large set does not keep them all. */
const MOST_KEPT = 4_000_000;

const surfaces = remembered<{ surface?: Surface }>(3);

/** All crowds on a set share what has been found of its surface, and so does the next bake. */
export function surfaceOf(set: SetEntry, cell: number, openGround: boolean): Surface {
  const kept = surfaces([terrainOf(set), set.step, set.headroom, cell, openGround], () => ({}));
  if (!kept.surface || kept.surface.count > MOST_KEPT) kept.surface = new Surface(set, cell, openGround);
  return kept.surface;
}
