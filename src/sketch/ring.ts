// A closed route is read as one lap with no seam, which is then laid end to end.
import { carry, type EvenLine, type Polyline, resample, smooth } from '../geometry/polyline.ts';
import { length } from '../geometry/portable.ts';
import { lerp, smoothRamp } from '../geometry/scalar.ts';
import { STATION_STEP } from './centre-line.ts';
import type { Flow } from './flow.ts';
import { bandFrame, type Frame } from './frame.ts';

/** Metres to either side of the seam over which the line is smoothed, and over which the band's two ends come to agree. */
const [ROUNDING, BLENDING] = [1, 5];

/** The first `count` values of a lap that goes round and round. Its last value is its first again. */
const round = (lap: Float64Array, count: number): Float64Array =>
  new Float64Array(count).map((_, k) => lap[k % (lap.length - 1)]);

const threeLaps = ({ x, z }: Polyline): Polyline => ({ x: round(x, 3 * x.length - 2), z: round(z, 3 * z.length - 2) });

const middleLap = (values: Float64Array): Float64Array =>
  values.slice((values.length - 1) / 3, (2 * (values.length - 1)) / 3 + 1);

/** 1 at the seam, down to 0 some stations from it. */
const nearSeam = (k: number, stations: number, reach: number): number =>
  smoothRamp(Math.min(k, stations - 1 - k), Math.min(reach, stations / 3), 0);

/** The line without what overshoots its start, joined to that at a gentle slant. */
export function closedLine({ x, z, step, source }: EvenLine): EvenLine {
  const gap = (k: number): number => length(x[k] - x[0], z[k] - z[0]);
  let nearest = x.length - 1;
  for (let k = nearest; k > 0.75 * x.length; k--) if (gap(k) < gap(nearest)) nearest = k;
  const kept = Math.max(nearest - Math.ceil((2 * gap(nearest)) / step), Math.floor(0.8 * nearest));
  const joined = (values: Float64Array, last: number) => Float64Array.from([...values.subarray(0, kept), last]);
  const lap = resample({ x: joined(x, x[0]), z: joined(z, z[0]) }, STATION_STEP);
  const radius = Math.min(ROUNDING / lap.step, lap.x.length / 16);
  const soft = smooth(smooth(threeLaps(lap), radius), radius);
  const mended = (axis: 'x' | 'z'): Float64Array =>
    middleLap(soft[axis]).map((value, k, { length: stations }) =>
      lerp(lap[axis][k], value, nearSeam(k, stations, (2 * BLENDING) / lap.step)),
    );
  const even = resample({ x: mended('x'), z: mended('z') }, STATION_STEP);
  return { ...even, source: carry(carry(joined(source, source[nearest]), lap.source), even.source) };
}

export function ringFrame(lap: EvenLine, halfWidth: number): Frame {
  const { tangentX, tangentZ, curvature, advance } = bandFrame({ ...lap, ...threeLaps(lap) }, halfWidth);
  return {
    tangentX: middleLap(tangentX),
    tangentZ: middleLap(tangentZ),
    curvature: middleLap(curvature),
    advance: middleLap(advance),
  };
}

function mapped(flow: Flow, ofLine: (values: Float64Array) => Float64Array, ofBand = ofLine): Flow {
  const x = ofLine(flow.x);
  return {
    ...flow,
    length: flow.step * (x.length - 1),
    x,
    z: ofLine(flow.z),
    tangentX: ofLine(flow.tangentX),
    tangentZ: ofLine(flow.tangentZ),
    rails: flow.rails.map(ofBand),
    speed: ofBand(flow.speed),
    width: ofBand(flow.width),
    spacing: ofBand(flow.spacing),
    irregularity: ofBand(flow.irregularity),
  };
}

export function inLaps(lap: Flow, laps: number): Flow {
  const stations = lap.x.length;
  const repeated = (values: Float64Array): Float64Array => round(values, Math.round(laps * (stations - 1)) + 1);
  const agreeing = (values: Float64Array): Float64Array => {
    const atSeam = (values[0] + values[stations - 1]) / 2;
    return repeated(values.map((value, k) => lerp(value, atSeam, nearSeam(k, stations, BLENDING / lap.step))));
  };
  return { ...mapped(lap, repeated, agreeing), lapStations: stations };
}

export const firstLap = (flow: Flow): Flow =>
  flow.lapStations ? mapped(flow, (values) => values.subarray(0, flow.lapStations)) : flow;
