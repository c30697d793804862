// Who touches whom, once every walk is wound round the loop's clock.
import { length } from '../../geometry/portable.ts';
import { STEP } from '../../sim/clock.ts';
import { CHANNELS } from '../../sim/state/samples.ts';
import { stepsOf, type Walk, X, Y, Z } from './walk.ts';
import { within } from './within.ts';

export interface Body {
  walk: Walk;
  radius: number;
  /** Whether its walk may be bent. */
  yields: boolean;
}

/** Two bodies, each at a step of its own walk, that are `depth` metres too near. */
export type Meet = (a: number, stepA: number, b: number, stepB: number, depth: number) => void;

/** Metres of height from which two are on different floors. */
const STOREY = 1.2;

/** Chains of entries by the cell that they are in. Cells that share a bucket are told apart by distance. */
class Cells {
  readonly bodies: number[] = [];
  readonly steps: number[] = [];
  readonly next: number[] = [];
  private readonly heads: Int32Array;

  constructor(expected: number) {
    let buckets = 64;
    while (buckets < 4 * expected) buckets *= 2;
    this.heads = new Int32Array(buckets).fill(-1);
  }

  private bucket(column: number, row: number): number {
    return (Math.imul(column, 0x9e3779b1) + Math.imul(row, 7919)) & (this.heads.length - 1);
  }

  head(column: number, row: number): number {
    return this.heads[this.bucket(column, row)];
  }

  add(column: number, row: number, body: number, step: number): void {
    this.next.push(this.head(column, row));
    this.heads[this.bucket(column, row)] = this.bodies.length;
    this.bodies.push(body);
    this.steps.push(step);
  }

  clear(): void {
    this.heads.fill(-1);
    this.bodies.length = this.steps.length = this.next.length = 0;
  }
}

/** Steps of a walk that are to be seen: a closed one's last is its first. */
export const seenSteps = (walk: Walk): number => stepsOf(walk) - (walk.ending === 'closes' ? 1 : 0);

export const isStill = (walk: Walk): boolean => walk.ending === 'stays' && stepsOf(walk) === 1;

/** Tells `meet` of each pair, of whom one at least yields, that has less than `room` metres between them. */
export function findMeetings(bodies: readonly Body[], steps: number, room: number, meet: Meet): void {
  const cell = 2 * bodies.reduce((most, { radius }) => Math.max(most, radius), 0) + Math.max(0, room);
  const still = new Cells(bodies.length);
  const moving: number[] = [];
  for (const [b, { walk }] of bodies.entries()) {
    if (isStill(walk)) still.add(Math.floor(walk.values[X] / cell), Math.floor(walk.values[Z] / cell), b, 0);
    else moving.push(b);
  }
  const present = new Cells(moving.reduce((sum, b) => sum + stepsOf(bodies[b].walk) / steps, 0));

  function search(cells: Cells, column: number, row: number, a: number, step: number): void {
    const { walk, radius, yields } = bodies[a];
    const [own, at] = [walk.values, step * CHANNELS];
    for (let n = 0; n < 9 && cells.bodies.length > 0; n++) {
      for (let e = cells.head(column + (n % 3) - 1, row + Math.floor(n / 3) - 1); e >= 0; e = cells.next[e]) {
        const other = bodies[cells.bodies[e]];
        const theirs = other.walk.values;
        const to = cells.steps[e] * CHANNELS;
        const depth = radius + other.radius + room - length(own[at + X] - theirs[to + X], own[at + Z] - theirs[to + Z]);
        if (depth > 0 && (yields || other.yields) && Math.abs(own[at + Y] - theirs[to + Y]) < STOREY)
          meet(a, step, cells.bodies[e], cells.steps[e], depth);
      }
    }
  }

  for (let tick = 0; tick < steps; tick++) {
    present.clear();
    for (const a of moving) {
      const { walk } = bodies[a];
      for (let step = within(tick - walk.start, steps), end = seenSteps(walk); step < end; step += steps) {
        const column = Math.floor(walk.values[step * CHANNELS + X] / cell);
        const row = Math.floor(walk.values[step * CHANNELS + Z] / cell);
        search(present, column, row, a, step);
        search(still, column, row, a, step);
        present.add(column, row, a, step);
      }
    }
  }
}

/** m/s along an axis. */
export function rateAt(values: Float64Array, step: number, axis: number): number {
  const [before, after] = [Math.max(0, step - 1), Math.min(values.length / CHANNELS - 1, step + 1)];
  return after > before
    ? (values[after * CHANNELS + axis] - values[before * CHANNELS + axis]) / ((after - before) * STEP)
    : 0;
}
