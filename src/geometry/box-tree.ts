/** Items in a leaf. */
const LEAF = 4;

/**
 * A bounding-box tree over fixed items on the ground. Its cost does not depend on how large or how far apart they are.
 * Nodes lie in depth-first order, each with the node to skip to, so that a search needs no stack.
 */
export class BoxTree {
  /** The items that the last search found. */
  readonly found: Int32Array;
  private readonly items: Int32Array;
  /** For each node: its middle's x and z, and half its size in each. */
  private readonly bounds: Float64Array;
  /** For each node: the node after its subtree, and for a leaf the range of its items. */
  private readonly links: Int32Array;
  private nodes = 0;

  /** `boxes` holds least x, least z, greatest x and greatest z for each item. */
  constructor(private readonly boxes: Float64Array) {
    const count = boxes.length / 4;
    this.found = new Int32Array(count);
    this.items = this.found.map((_, i) => i);
    this.bounds = new Float64Array(4 * (count + 1));
    this.links = new Int32Array(3 * (count + 1));
    if (count > 0) this.build(0, count);
  }

  private build(from: number, to: number): void {
    const { boxes, bounds, links } = this;
    const node = this.nodes++;
    const items = this.items.subarray(from, to);
    for (let side = 0; side < 4; side++) {
      const pick = side < 2 ? Math.min : Math.max;
      bounds[4 * node + side] = items.reduce((v, i) => pick(v, boxes[4 * i + side]), boxes[4 * items[0] + side]);
    }
    if (items.length <= LEAF) {
      links.set([from, to], 3 * node + 1);
    } else {
      const axis = bounds[4 * node + 2] - bounds[4 * node] >= bounds[4 * node + 3] - bounds[4 * node + 1] ? 0 : 1;
      const middle = (i: number): number => boxes[4 * i + axis] + boxes[4 * i + axis + 2];
      items.sort((a, b) => middle(a) - middle(b) || a - b);
      this.build(from, (from + to) >> 1);
      this.build((from + to) >> 1, to);
    }
    const [left, top, right, bottom] = bounds.subarray(4 * node, 4 * node + 4);
    bounds.set([(left + right) / 2, (top + bottom) / 2, (right - left) / 2, (bottom - top) / 2], 4 * node);
    links[3 * node] = this.nodes;
  }

  /**
   * Finds the items whose leaves come within `reach` of a segment, and returns how many. With `stopsAt`, the search
   * ends at the first item that it accepts, and returns -1.
   */
  search(x0: number, z0: number, x1: number, z1: number, reach: number, stopsAt?: (item: number) => boolean): number {
    const { bounds, links, items, found, nodes } = this;
    const halfX = (x1 - x0) / 2;
    const halfZ = (z1 - z0) / 2;
    const middleX = x0 + halfX;
    const middleZ = z0 + halfZ;
    const sizeX = Math.abs(halfX);
    const sizeZ = Math.abs(halfZ);
    let count = 0;
    for (let node = 0; node < nodes; ) {
      const apartX = middleX - bounds[4 * node];
      const apartZ = middleZ - bounds[4 * node + 1];
      const boxX = bounds[4 * node + 2] + reach;
      const boxZ = bounds[4 * node + 3] + reach;
      // One branch for all three tests, since the processor can predict none of them.
      const misses =
        +(Math.abs(apartX) > boxX + sizeX) |
        +(Math.abs(apartZ) > boxZ + sizeZ) |
        +(Math.abs(apartX * halfZ - apartZ * halfX) > boxX * sizeZ + boxZ * sizeX);
      if (misses) {
        node = links[3 * node];
        continue;
      }
      for (let i = links[3 * node + 1]; i < links[3 * node + 2]; i++) {
        if (stopsAt?.(items[i])) return -1;
        found[count++] = items[i];
      }
      node++;
    }
    return count;
  }
}
