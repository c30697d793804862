/** Whole numbers, handed back lowest cost first. */
export class MinHeap {
  private readonly items: number[] = [];
  private readonly costs: number[] = [];
  size = 0;

  /** With `isStrict`, the lower of two numbers that cost the same comes first, whatever else is in the heap. */
  constructor(private readonly isStrict = false) {}

  private isBefore(item: number, cost: number, at: number): boolean {
    return cost < this.costs[at] || (this.isStrict && cost === this.costs[at] && item < this.items[at]);
  }

  get lowestCost(): number {
    return this.size > 0 ? this.costs[0] : Infinity;
  }

  push(item: number, cost: number): void {
    const { items, costs } = this;
    let at = this.size++;
    while (at > 0 && this.isBefore(item, cost, (at - 1) >> 1)) {
      items[at] = items[(at - 1) >> 1];
      costs[at] = costs[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    items[at] = item;
    costs[at] = cost;
  }

  pop(): number {
    const { items, costs } = this;
    const top = items[0];
    const last = --this.size;
    let at = 0;
    for (let child = 1; child < last; child = 2 * at + 1) {
      if (child + 1 < last && this.isBefore(items[child + 1], costs[child + 1], child)) child++;
      if (!this.isBefore(items[child], costs[child], last)) break;
      items[at] = items[child];
      costs[at] = costs[child];
      at = child;
    }
    items[at] = items[last];
    costs[at] = costs[last];
    return top;
  }
}
