import type { Scene } from '../../scene/schema/scene.ts';

export interface LookAheadSettings {
  /** Metres. */
  distance: number;
  cell: number;
  /** People. */
  threshold: number;
}

export function lookAheadSettings({ lookAhead }: Scene): LookAheadSettings {
  const { distance = 8, cell = 2.5, threshold = 5 } = typeof lookAhead === 'object' ? lookAhead : {};
  return { distance, cell, threshold };
}

/** Headings are summed in whole thousandths, so that taking a crowd out again leaves exactly the others. */
const UNIT = 1000;
const [USED, COLUMN, ROW, LAYER, PEOPLE, HEADING_X, HEADING_Z, WIDTH] = [0, 1, 2, 3, 4, 5, 6, 7];
/** Metres of height in a layer. A load counts three of them, which hold a slope and never two storeys. */
const LAYER_HEIGHT = 0.9;

/** Where people will be, and which way they head, counted in the cells of an unbounded grid. */
export class LoadGrid {
  /** Of the last load asked for: how many of those people cross to the right, less those who cross to the left. */
  toRight = 0;
  private readonly table: Int32Array;
  private readonly mask: number;

  constructor(
    capacity: number,
    private readonly cell: number,
    private readonly isLayered: boolean,
  ) {
    let size = 16;
    while (size < 2 * capacity) size *= 2;
    this.mask = size - 1;
    this.table = new Int32Array(size * WIDTH);
  }

  clear(): void {
    this.table.fill(0);
  }

  private find(column: number, row: number, layer: number): number {
    const { table, mask } = this;
    for (
      let slot = (Math.imul(column, 0x9e3779b1) + Math.imul(row, 0x85ebca6b) + Math.imul(layer, 0xc2b2ae35)) >>> 10;
      ;
      slot++
    ) {
      const at = (slot & mask) * WIDTH;
      if (
        !table[at + USED] ||
        (table[at + COLUMN] === column && table[at + ROW] === row && table[at + LAYER] === layer)
      )
        return at;
    }
  }

  /** Counts a person in (`sign` 1), or out again (-1). */
  add(x: number, y: number, z: number, headingX: number, headingZ: number, sign: number): void {
    const { table } = this;
    const column = Math.floor(x / this.cell);
    const row = Math.floor(z / this.cell);
    const layer = Math.round(y / LAYER_HEIGHT);
    const at = this.find(column, row, layer);
    table[at + LAYER] = layer;
    table[at + USED] = 1;
    table[at + COLUMN] = column;
    table[at + ROW] = row;
    table[at + PEOPLE] += sign * UNIT;
    table[at + HEADING_X] += sign * Math.round(UNIT * headingX);
    table[at + HEADING_Z] += sign * Math.round(UNIT * headingZ);
  }

  /**
   * The people in a place's cell, and half of those in the eight around it. Each counts 1 less the cosine between its
   * heading and the one given: nothing if it goes the same way, 1 if it crosses, 2 if it comes head-on.
   */
  loadAt(x: number, y: number, z: number, headingX: number, headingZ: number): number {
    const { table } = this;
    const column = Math.floor(x / this.cell);
    const row = Math.floor(z / this.cell);
    const layer = Math.round(y / LAYER_HEIGHT);
    const depth = +this.isLayered;
    let load = 0;
    this.toRight = 0;
    for (let c = column - 1; c <= column + 1; c++) {
      for (let r = row - 1; r <= row + 1; r++) {
        for (let l = layer - depth; l <= layer + depth; l++) {
          const at = this.find(c, r, l);
          const people = table[at + PEOPLE] - headingX * table[at + HEADING_X] - headingZ * table[at + HEADING_Z];
          this.toRight +=
            (headingX * table[at + HEADING_Z] - headingZ * table[at + HEADING_X]) /
            UNIT /
            (c === column && r === row ? 1 : 2);
          load += c === column && r === row ? people : people / 2;
        }
      }
    }
    return load / UNIT;
  }
}
