import { InputError } from '../../scene/input-error.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import type { Flow } from '../../sketch/flow.ts';
import { edgeOffsets, pointAt } from '../../sketch/lane.ts';
import { firstLap } from '../../sketch/ring.ts';
import { nearestStation, partingOf, sketchRoutes } from '../../sketch/routes.ts';

const flows = new WeakMap<Crowd, Flow[]>();

/** What a crowd's strokes say, a flow for each route; none for a crowd that stands, and for strokes that are refused, of which the bake tells. */
export function flowsOf(crowd: Crowd): Flow[] {
  try {
    if (!flows.has(crowd)) flows.set(crowd, stands(crowd) ? [] : sketchRoutes(crowd).map(firstLap));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    flows.set(crowd, []);
  }
  return flows.get(crowd) ?? [];
}

/** The main stroke's. */
export const flowOf = (crowd: Crowd): Flow | undefined => flowsOf(crowd)[0];

/** About how many metres behind its start a group reaches. */
export function depthOf(crowd: Crowd, { width, spacing }: Flow): number {
  if (crowd.entry !== 'group' || crowd.startArea || crowd.starts) return 0;
  return (crowd.count / (Math.floor(width[0] / spacing[0]) + 1)) * spacing[0];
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

export interface Band {
  flow: Flow;
  rungs: Rung[];
}

/** Metres from the earlier routes at which a branch has a band of its own. */
const PARTED = 0.1;
const bands = new WeakMap<Crowd, Band[]>();

/** A band for each route. A branch's leaves out the trunk that it shares. */
export function bandsOf(crowd: Crowd): Band[] {
  const made =
    bands.get(crowd) ??
    flowsOf(crowd).map((flow, route, all) => {
      const parting = partingOf(flow, all.slice(0, route), PARTED) ?? 0;
      return {
        flow,
        rungs: rungsOf(flow).filter(({ station }, i, { length }) => station * flow.step >= parting || i >= length - 2),
      };
    });
  bands.set(crowd, made);
  return made;
}

/** About when the first of a crowd comes to a station of its route, in the take's seconds before any pre-roll. */
export function secondsToStation(crowd: Crowd, flow: Flow, station: number): number {
  const waited = (crowd.waits ?? []).filter(({ along }) => stationAtShare(flow, along) < station);
  const walked = flow.speed.subarray(0, station).reduce((sum, speed) => sum + flow.step / speed, 0);
  return crowd.delay + walked + waited.reduce((sum, wait) => sum + wait.for, 0);
}

/** The same for where its route passes nearest to a place, and the metres by which it misses that. */
export function secondsTo(crowd: Crowd, [x, z]: Point): { seconds: number; gap: number } | undefined {
  const flow = flowOf(crowd);
  const nearest = flow && nearestStation(flow, x, z);
  if (!flow || !nearest) return undefined;
  return {
    seconds: crowd.entry === 'fill' ? crowd.delay : secondsToStation(crowd, flow, nearest.station),
    gap: nearest.gap,
  };
}
