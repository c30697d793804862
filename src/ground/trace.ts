import { MinHeap } from '../geometry/heap.ts';
import { Flood } from './flood.ts';
import type { GridLine, Run } from './runs.ts';
import { NONE, type Surface } from './surface.ts';

// A stroke is drawn on the plan, and a set may have several floors under it. Its trace is the cheapest chain of its runs:
// each metre walked off the line costs one, and so does each metre of the line that is left out.

/** After this many, a search first asks whether all that it is looking for is shut in. */
const LONG_SEARCH = 60_000;
/** Metres further than the best way round at which others are still looked for. */
const SLACK = 6;
/** Metres that one would walk rather than change height by one. */
const CLIMB_COST = 3;

/** A run, from its point `from` on, and the way to there from the leg before. */
export interface Leg {
  run: Run;
  from: number;
  way: number[];
  /** In steps of the grid, for all the legs up to here. */
  cost: number;
  before?: Leg;
}

export class Tracer {
  /** Each node's places on the line. */
  private readonly visits = new Map<number, { run: Run; index: number }[]>();
  private readonly flood: Flood;
  /** Least and greatest column and row. Open ground goes on for ever, and there is no way round beyond these. */
  private readonly bounds: number[];

  constructor(
    private readonly surface: Surface,
    private readonly line: GridLine,
    private readonly runs: readonly Run[],
    private readonly mostSearched: number,
  ) {
    this.flood = new Flood(surface);
    for (const run of runs) {
      for (const [n, node] of run.nodes.entries())
        this.visits.set(node, [...(this.visits.get(node) ?? []), { run, index: run.first + n }]);
    }
    const { min, max } = surface.terrain.mesh;
    this.bounds = [line.columns, line.rows].flatMap((lines, axis) => [
      lines.reduce((a, b) => Math.min(a, b), surface.nearestLine(min[2 * axis])) - 4,
      lines.reduce((a, b) => Math.max(a, b), surface.nearestLine(max[2 * axis])) + 4,
    ]);
  }

  /** The last leg of the cheapest trace from a run's start that gets as far as any. */
  from(start: Run): Leg {
    const legs: Leg[] = [{ run: start, from: start.first, way: [], cost: 0 }];
    const open = new MinHeap();
    const settled = new Set<Run>();
    let farthest = this.line.columns.length - 1;
    for (open.push(0, 0); ; ) {
      const leg = legs[open.pop()];
      if (settled.has(leg.run)) continue;
      settled.add(leg.run);
      const onward = leg.run.last < farthest ? this.waysOn(leg) : [];
      // What cannot be reached from here cannot be reached from any leg, since one can walk between them all.
      if (onward.length === 0) farthest = leg.run.last;
      if (leg.run.last >= farthest) return leg;
      for (const next of onward) open.push(legs.push(next) - 1, next.cost);
    }
  }

  private spread(flood: Flood): void {
    const { column, row } = this.surface;
    const [left, right, top, bottom] = this.bounds;
    const node = flood.next;
    if (column[node] < left || column[node] > right || row[node] < top || row[node] > bottom) flood.done++;
    else flood.spread();
  }

  /** Whether all the runs that go past a point lie in small places that the present search is not in. */
  private isShutIn(index: number): boolean {
    const pocket = new Flood(this.surface);
    return this.runs.every(({ last, nodes: [node] }) => {
      if (last <= index || pocket.has(node)) return true;
      for (pocket.begin([node]); pocket.next !== NONE; this.spread(pocket))
        if (pocket.done > this.mostSearched / 10 || this.flood.has(pocket.next)) return false;
      return true;
    });
  }

  /** The legs that may follow one: the cheapest way from its end to each of the nearer runs that go further. */
  private waysOn(before: Leg): Leg[] {
    const { surface, flood } = this;
    const { last, nodes } = before.run;
    const end = nodes[nodes.length - 1];
    const best = new Map<Run, { from: number; cost: number }>();
    let least = Infinity;
    for (flood.begin([end]); flood.next !== NONE && flood.done < this.mostSearched; this.spread(flood)) {
      const steps = flood.stepsTo(flood.next);
      if (steps > least + SLACK / surface.cell) break;
      if (flood.done === LONG_SEARCH && least === Infinity && this.isShutIn(last)) break;
      for (const { run, index } of this.visits.get(flood.next) ?? []) {
        if (run.last <= last || index <= before.from) continue;
        const rise = Math.abs(surface.y[flood.next] - surface.y[end]);
        const cost = steps + Math.max(0, index - last) + (CLIMB_COST * rise) / surface.cell;
        if (cost < (best.get(run)?.cost ?? Infinity)) best.set(run, { from: index, cost });
        least = Math.min(least, cost);
      }
    }
    return [...best].map(([run, { from, cost }]) => {
      const way = flood.wayBack(run.nodes[from - run.first]);
      return { run, from, way, cost: before.cost + cost, before };
    });
  }
}
