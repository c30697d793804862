import { type EvenLine, type Polyline, resample, toPolyline } from '../geometry/polyline.ts';
import { bridgeGaps, pinnedAverage } from '../geometry/series.ts';
import type { Stroke } from '../scene/schema/shapes.ts';
import { STATION_STEP } from './centre-line.ts';
import type { Frame } from './frame.ts';
import { matchInOrder } from './match.ts';
import { pixelSize } from './pixel.ts';
import { roughness } from './roughness.ts';

/** An auxiliary stroke's smoothed shape, running the way of the main stroke, with a station for each point. */
export interface MatchedStroke extends Polyline {
  stations: Int32Array;
  roughness: Float64Array;
  /** Its mean distance from the centre line, in metres. */
  distance: number;
}

/** An auxiliary stroke as seen from the centre line: one value for each station from `first` on. */
export interface Side {
  first: number;
  offsets: Float64Array;
  roughness: Float64Array;
}

/** Metres either side. The rough shape gives the band, and the detail that is left the irregularity. */
const SMOOTHING = 2.5;
/** Metres. A point this far past an end of the route says nothing about its width. */
const OVERSHOOT = 1;

/** Averaging pulls a bend inward; adding back the average of what it removed puts the bend where it was drawn. */
function roughShape(values: Float64Array, radius: number): Float64Array {
  const average = (series: Float64Array): Float64Array => pinnedAverage(pinnedAverage(series, radius), 0.6 * radius);
  const shrunk = average(values);
  const lost = average(values.map((value, i) => value - shrunk[i]));
  return shrunk.map((value, i) => value + lost[i]);
}

export function matchStroke(centre: EvenLine, stroke: Stroke): MatchedStroke {
  const drawn = toPolyline(stroke);
  const even = resample(drawn, STATION_STEP);
  const pixel = pixelSize(drawn);
  const radius = Math.max(SMOOTHING, Math.min(3 * pixel, 10)) / even.step;
  const shape = { x: roughShape(even.x, radius), z: roughShape(even.z, radius) };
  const forward = { ...shape, roughness: roughness(even, shape, pixel) };
  const backward = { x: shape.x.toReversed(), z: shape.z.toReversed(), roughness: forward.roughness.toReversed() };
  const [best] = [forward, backward]
    .map((way) => ({ ...way, ...matchInOrder(centre, centre.step, way) }))
    .sort((a, b) => a.cost - b.cost);
  return { ...best, distance: best.cost / best.x.length };
}

/** From the nearest station to the one whose normal passes through the point: a few metres at most. */
function abreast(centre: EvenLine, frame: Frame, nearest: number, x: number, z: number): number {
  const ahead = (k: number): number => (x - centre.x[k]) * frame.tangentX[k] + (z - centre.z[k]) * frame.tangentZ[k];
  const way = ahead(nearest) > 0 ? 1 : -1;
  let k = nearest;
  while (Math.abs(k - nearest) < 24 && Math.abs(ahead(k + way)) < Math.abs(ahead(k))) k += way;
  const atEnd = k === 0 || k === centre.x.length - 1;
  return atEnd && Math.abs(ahead(k)) > OVERSHOOT ? -1 : k;
}

/** Undefined for a stroke that lies wholly past an end of the route. */
export function toSide(centre: EvenLine, frame: Frame, stroke: MatchedStroke): Side | undefined {
  const stations = stroke.stations.map((k, j) => abreast(centre, frame, k, stroke.x[j], stroke.z[j]));
  const beside = stations.filter((k) => k >= 0).sort();
  if (beside.length === 0) return undefined;
  const first = beside[0];
  const size = beside[beside.length - 1] - first + 1;
  const [offsets, rough, counts] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  for (const [j, k] of stations.entries()) {
    if (k < 0) continue;
    offsets[k - first] += (stroke.z[j] - centre.z[k]) * frame.tangentX[k];
    offsets[k - first] -= (stroke.x[j] - centre.x[k]) * frame.tangentZ[k];
    rough[k - first] += stroke.roughness[j];
    counts[k - first]++;
  }
  const averaged = (sums: Float64Array): Float64Array => bridgeGaps(sums.map((sum, i) => sum / counts[i]));
  return { first, offsets: averaged(offsets), roughness: averaged(rough) };
}
