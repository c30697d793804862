/** Whole numbers, handed back lowest cost first. */
export class MinHeap {
  private readonly items: number[] = [];
  private readonly costs: number[] = [];
  size = 0;

  get lowestCost(): number {
    return this.size > 0 ? this.costs[0] : Infinity;
  }

  push(item: number, cost: number): void {
    const { items, costs } = this;
    let at = this.size++;
    while (at > 0 && costs[(at - 1) >> 1] > cost) {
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
      if (child + 1 < last && costs[child + 1] < costs[child]) child++;
      if (costs[child] >= costs[last]) break;
      items[at] = items[child];
      costs[at] = costs[child];
      at = child;
    }
    items[at] = items[last];
    costs[at] = costs[last];
    return top;
  }
}
