import { length } from '../../geometry/portable.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { distanceOf } from '../../sim/space/course.ts';
import type { Flow } from '../../sketch/flow.ts';
import { edgeOffsets, offsetFrom, stationAt } from '../../sketch/lane.ts';
import type { Snapshot } from '../snapshot.ts';
import type { Take } from '../take.ts';

/** A frame at which something was at its worst, how bad it was, and where. */
export interface Worst {
  amount: number;
  frame: number;
  place: Point;
  agents: string[];
}

/** m/s. One who has not yet gone this fast has not set off. */
const SET_OFF = 0.1;
/** Stations ahead that are tried where the route doubles back. */
const LEAP = 10;

/** How closely one crowd keeps to its drawing, summed over the time that its agents are on the route. */
export class Following {
  samples = 0;
  inside = 0;
  speed = 0;
  drawnSpeed = 0;
  /** Metres outside the band. */
  farthest: Worst | undefined;
  /** People at under half the drawn speed. */
  slowest: Worst | undefined;
  private readonly stations: Int32Array;

  constructor(
    private readonly take: Take,
    private readonly flows: readonly Flow[],
    private readonly members: readonly number[],
    /** Whether the crowd is made to halt at times, which is then no slowness. */
    private readonly halts = false,
  ) {
    this.stations = new Int32Array(members.length).fill(-1);
  }

  private advance(flow: Flow, from: number, x: number, z: number): number {
    const last = flow.x.length - 1;
    const gap = (k: number): number => length(x - flow.x[k], z - flow.z[k]);
    let k = from;
    while (k < last) {
      const isPast = (x - flow.x[k]) * flow.tangentX[k] + (z - flow.z[k]) * flow.tangentZ[k] > flow.step / 2;
      if (!isPast && gap(Math.min(last, k + LEAP)) >= gap(k)) break;
      k++;
    }
    return k;
  }

  add({ frame, x, z, speed }: Snapshot): void {
    const { take, stations } = this;
    const slow: number[] = [];
    for (const [n, i] of this.members.entries()) {
      const { arrival, id, slot } = take.tracks[i];
      const flow = this.flows[take.recording.routes[slot]];
      if (Number.isNaN(x[i]) || frame / take.fps > (arrival ?? Infinity)) continue;
      if ((stations[n] < 0 || this.halts) && speed[i] < SET_OFF) continue;
      const k = this.advance(
        flow,
        stations[n] < 0 ? stationAt(flow, distanceOf(flow, x[i], z[i])) : stations[n],
        x[i],
        z[i],
      );
      stations[n] = k;
      if (k === 0 || k === flow.x.length - 1) continue;
      const offset = offsetFrom(flow, k, x[i], z[i]);
      const [left, right] = edgeOffsets(flow, k);
      const outside = Math.max(left - offset, offset - right) - take.tracks[i].radius;
      this.samples++;
      this.speed += speed[i];
      this.drawnSpeed += flow.speed[k];
      if (outside <= 0) this.inside++;
      if (outside > (this.farthest?.amount ?? 0))
        this.farthest = { amount: outside, frame, place: [x[i], z[i]], agents: [id] };
      if (speed[i] < flow.speed[k] / 2) slow.push(i);
    }
    if (slow.length <= (this.slowest?.amount ?? 0)) return;
    const middle = slow[slow.length >> 1];
    this.slowest = { amount: slow.length, frame, place: [x[middle], z[middle]], agents: [take.tracks[middle].id] };
  }
}
