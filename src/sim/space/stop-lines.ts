import { length } from '../../geometry/portable.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Stop } from '../../scene/schema/stage.ts';
import { OTHER_FLOOR } from '../state/neighbours.ts';

/** A stop's line and its timetable. */
export class StopLine {
  /** Its first end, the unit direction to its other, and the metres to that. */
  readonly x: number;
  readonly z: number;
  readonly alongX: number;
  readonly alongZ: number;
  readonly length: number;
  /** From and to in turn, rising, with spans that touch joined. */
  private readonly times: number[] = [];
  private readonly held: boolean[];

  constructor(
    private readonly stop: Stop,
    crowds: readonly Crowd[],
  ) {
    const [[x, z], [toX, toZ]] = stop.line;
    [this.x, this.z, this.length] = [x, z, length(toX - x, toZ - z)];
    [this.alongX, this.alongZ] = [(toX - x) / this.length, (toZ - z) / this.length];
    for (const [from, to] of stop.closed.toSorted((a, b) => a[0] - b[0])) {
      const last = this.times.length - 1;
      if (from <= this.times[last]) this.times[last] = Math.max(this.times[last], to);
      else this.times.push(from, to);
    }
    this.held = crowds.map(({ name }) => stop.crowds?.includes(name) ?? true);
  }

  /** Whether it is for one of the nth crowd, who is at a height. */
  holds(nth: number, y: number): boolean {
    return this.held[nth] && (this.stop.level === undefined || Math.abs(y - this.stop.level) < OTHER_FLOOR);
  }

  /** If it is closed at any moment from `from` to `to`: when it opens after that. Otherwise 0. */
  opensAfter(from: number, to: number): number {
    const { times } = this;
    for (let n = 0; n < times.length && times[n] <= to; n += 2) if (times[n + 1] > from) return times[n + 1];
    return 0;
  }

  /** How far a vector leads along the line, and across it. */
  along(dx: number, dz: number): number {
    return dx * this.alongX + dz * this.alongZ;
  }

  across(dx: number, dz: number): number {
    return dz * this.alongX - dx * this.alongZ;
  }
}
