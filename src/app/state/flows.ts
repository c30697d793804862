import { InputError } from '../../scene/input-error.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Flow } from '../../sketch/flow.ts';
import { edgeOffsets, pointAt } from '../../sketch/lane.ts';
import { sketchCrowd } from '../../sketch/sketch.ts';

const flows = new WeakMap<Crowd, Flow | undefined>();

/** What a crowd's strokes say; undefined for strokes that are refused, of which the bake tells. */
export function flowOf(crowd: Crowd): Flow | undefined {
  if (flows.has(crowd)) return flows.get(crowd);
  try {
    flows.set(crowd, sketchCrowd(crowd));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    flows.set(crowd, undefined);
  }
  return flows.get(crowd);
}

export const stationAtShare = (flow: Flow, share: number): number => Math.round(share * (flow.x.length - 1));

/** Evenly spread stations, at most `most` of them, with the first and the last. */
export function someStations(flow: Flow, most: number): number[] {
  const count = Math.max(2, Math.min(most, flow.x.length));
  return Array.from({ length: count }, (_, i) => stationAtShare(flow, i / (count - 1)));
}

export function placeBeside(flow: Flow, station: number, offset = 0): Point {
  const { x, z } = pointAt(flow, station * flow.step, offset, { x: 0, z: 0 });
  return [x, z];
}

export interface Rung {
  station: number;
  left: Point;
  middle: Point;
  right: Point;
}

/** Enough for a smooth band at any zoom that shows a fair part of the route. */
const MOST_RUNGS = 800;
const ladders = new WeakMap<Flow, Rung[]>();

/** The band as cross-sections along the route, which both views draw. */
export function rungsOf(flow: Flow): Rung[] {
  const rungs =
    ladders.get(flow) ??
    someStations(flow, MOST_RUNGS).map((station) => {
      const [left, right] = edgeOffsets(flow, station).map((offset) => placeBeside(flow, station, offset));
      return { station, left, middle: placeBeside(flow, station), right };
    });
  ladders.set(flow, rungs);
  return rungs;
}
