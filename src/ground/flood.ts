import { grown } from '../geometry/grown.ts';
import { NONE, type Surface } from './surface.ts';

/** A search over a surface from some nodes, nearest first. It can be begun again, and then reuses its memory. */
export class Flood {
  /** Those found, in order. */
  nodes = new Int32Array(1024);
  found = 0;
  /** How many of them have been spread from. */
  done = 0;
  /** For each node, 1 more than the steps to it; 0 for one not found. */
  private reached = new Int32Array(0);

  constructor(private readonly surface: Surface) {}

  begin(seeds: Iterable<number>): this {
    for (let n = 0; n < this.found; n++) this.reached[this.nodes[n]] = 0;
    this.found = this.done = 0;
    for (const seed of seeds) if (!this.has(seed)) this.add(seed, 0);
    return this;
  }

  has(node: number): boolean {
    return node >= 0 && node < this.reached.length && this.reached[node] > 0;
  }

  stepsTo(node: number): number {
    return this.reached[node] - 1;
  }

  /** The next node to spread from, or `NONE` when there is no more. */
  get next(): number {
    return this.done < this.found ? this.nodes[this.done] : NONE;
  }

  /** Spreads from the next node. */
  spread(): void {
    const from = this.nodes[this.done++];
    for (let direction = 0; direction < 4; direction++) {
      const to = this.surface.link(from, direction);
      if (to !== NONE && !this.has(to)) this.add(to, this.reached[from]);
    }
  }

  /** A shortest way from a node back to a seed. */
  wayBack(end: number): number[] {
    const way = [end];
    for (let node = end, direction = 0; this.stepsTo(node) > 0; direction = (direction + 1) & 3) {
      const before = this.surface.link(node, direction);
      if (!this.has(before) || this.stepsTo(before) >= this.stepsTo(node)) continue;
      node = before;
      way.push(node);
    }
    return way;
  }

  private add(node: number, steps: number): void {
    if (node >= this.reached.length) this.reached = grown(this.reached, this.surface.y.length);
    if (this.found === this.nodes.length) this.nodes = grown(this.nodes, 2 * this.found);
    this.reached[node] = steps + 1;
    this.nodes[this.found++] = node;
  }
}
