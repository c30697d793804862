import { clamp } from '../geometry/scalar.ts';
import { mean, valueAt } from '../geometry/series.ts';
import type { Flow } from './flow.ts';

// A lane is a fractional index into a flow's rails: 1.25 keeps a quarter of the way from rail 1 to rail 2.

export interface Spot {
  x: number;
  z: number;
  /** On a set: about the height of the floor that is meant. Without it, the one nearest on foot to the route. */
  y?: number;
}

export const edgeOffsets = ({ rails }: Flow, station: number): [number, number] => [
  valueAt(rails[0], station),
  valueAt(rails[rails.length - 1], station),
];

/** The nearest station to a distance along the route. */
export const stationAt = (flow: Flow, distance: number): number =>
  clamp(distance / flow.step + 0.5, 0, flow.x.length - 1) | 0;

/** The point at a distance along the route and an offset to its right. Past either end the route runs straight on. */
export function pointAt(flow: Flow, distance: number, offset: number, out: Spot): Spot {
  const within = clamp(distance, 0, flow.length);
  const station = within / flow.step;
  const tangentX = valueAt(flow.tangentX, station);
  const tangentZ = valueAt(flow.tangentZ, station);
  out.x = valueAt(flow.x, station) + (distance - within) * tangentX - offset * tangentZ;
  out.z = valueAt(flow.z, station) + (distance - within) * tangentZ + offset * tangentX;
  return out;
}

/** How far to the right of a station a place lies. */
export const offsetFrom = (flow: Flow, station: number, x: number, z: number): number =>
  (z - flow.z[station]) * flow.tangentX[station] - (x - flow.x[station]) * flow.tangentZ[station];

/** How far across the band a lane runs at a station: 0 at the left edge, 1 at the right. */
export function laneShare({ rails }: Flow, station: number, lane: number): number {
  const rail = Math.min(lane | 0, rails.length - 2);
  const left = rails[0][station];
  const width = rails[rails.length - 1][station] - left;
  const offset = rails[rail][station] + (rails[rail + 1][station] - rails[rail][station]) * (lane - rail);
  return width > 1e-6 ? (offset - left) / width : 0.5;
}

/** Gives the lane of one who sets off at a station, a share of the way across the band. */
export function laneFinder({ rails }: Flow): (station: number, share: number) => number {
  // A little of the band's usual shape decides where it is pinched to nothing.
  const usual = rails.map((rail, i) => 0.02 * mean(rail) + 1e-9 * i);
  return (station, share) => {
    const at = (i: number): number => rails[i][station] + usual[i];
    const offset = at(0) + clamp(share, 0, 1) * (at(rails.length - 1) - at(0));
    let rail = 0;
    while (rail < rails.length - 2 && at(rail + 1) < offset) rail++;
    return rail + clamp((offset - at(rail)) / (at(rail + 1) - at(rail)), 0, 1);
  };
}
