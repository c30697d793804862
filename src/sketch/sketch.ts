import { clamp, lerp, ramp } from '../geometry/scalar.ts';
import { mean } from '../geometry/series.ts';
import { isTap } from '../scene/consistency.ts';
import { lapsOf } from '../scene/laps.ts';
import { LIMITS } from '../scene/limits.ts';
import type { Crowd, Curve } from '../scene/schema/crowd.ts';
import { matchStroke, toSide } from './auxiliary.ts';
import { bandIrregularity, bandOffsets, unfold } from './band.ts';
import { centreLine, rounded } from './centre-line.ts';
import { sampleCurve } from './curve.ts';
import type { Flow } from './flow.ts';
import { bandFrame } from './frame.ts';
import { pressureScale } from './pressure.ts';
import { joinSides } from './rails.ts';
import { closedLine, inLaps, ringFrame } from './ring.ts';
import { drawnSpeed, RUN } from './speed.ts';

/** Under this irregularity a crowd lines up in ranks and files. */
const PARADE = 0.05;
/** Over how much of its route a runner rounds a corner: as a share of the band's width, and at most, in metres. */
const CUT = 0.5;
const WIDEST_CUT = 5;
/** m/s: the slowest shuffle and the fastest run to which `arriveAt` may set a crowd. */
export const TIMED_PACE = { slowest: 0.2, fastest: 7 };

/** The radius of the body that the spacings below are meant for, in metres. */
const USUAL_RADIUS = 0.22;

/** Metres between neighbours in a band of a width in metres: wide is loose, narrow is tight. Large bodies keep more. */
const standardSpacing = (width: number, bodyRadius: number): number =>
  lerp(0.7, 1.6, ramp(width, 2, 12)) + 2 * Math.max(0, bodyRadius - USUAL_RADIUS);

/** With `arriveAt` this is a first guess, which the simulation corrects for the crowd's depth and delays. */
export const paceOf = (crowd: Crowd, length: number): number =>
  crowd.arriveAt === undefined
    ? crowd.pace
    : clamp(length / (crowd.arriveAt - crowd.delay), TIMED_PACE.slowest, TIMED_PACE.fastest);

function corrected(
  values: Float64Array,
  curve: Curve | undefined,
  apply: (value: number, correction: number) => number,
): Float64Array {
  if (!curve) return values;
  const corrections = sampleCurve(curve, values.length);
  return values.map((value, k) => apply(value, corrections[k]));
}

/** Reads a crowd's strokes. */
export function sketchCrowd(crowd: Crowd): Flow {
  const { main, curves = {} } = crowd;
  const laps = lapsOf(crowd);
  const drawn = centreLine(main);
  const running = ramp(paceOf(crowd, laps * drawn.step * (drawn.x.length - 1)), RUN, 2 * RUN);
  // Runners cut corners as far as their band allows. Drawn edges leave them no choice.
  const open = crowd.auxiliary.length > 0 ? drawn : rounded(drawn, running * Math.min(CUT * crowd.width, WIDEST_CUT));
  const centre = laps > 1 ? closedLine(open) : open;
  const { step } = centre;
  const stations = centre.x.length;
  const length = step * (stations - 1);

  const strokes = crowd.auxiliary.filter((stroke) => !isTap(stroke)).map((stroke) => matchStroke(centre, stroke));
  const halfWidth = strokes.length ? Math.max(...strokes.map((s) => s.distance)) : crowd.width / 2;
  const frame = (laps > 1 ? ringFrame : bandFrame)(centre, halfWidth);
  const sides = strokes.flatMap((stroke) => toSide(centre, frame, stroke) ?? []);
  const rails = joinSides(sides, stations, step);

  const ownScale = crowd.pressureWidth ? pressureScale(main, centre) : centre.x.map(() => 1);
  const ownHalfWidth = ownScale.map((scale) => (scale * crowd.width) / 2);
  const lines = bandOffsets(rails, ownHalfWidth).map((line) => corrected(line, curves.width, (v, by) => v * by));
  const width = lines[0].map((left, k) => lines[lines.length - 1][k] - left);

  const drawnIrregularity = bandIrregularity(rails, crowd.irregularity, stations, step);
  const irregularity = corrected(drawnIrregularity, curves.irregularity, (v, by) => clamp(v + by, 0, 1));
  const speed = drawnSpeed(main, centre, frame, paceOf(crowd, laps * length));

  const flow = {
    length,
    step,
    x: centre.x,
    z: centre.z,
    tangentX: frame.tangentX,
    tangentZ: frame.tangentZ,
    rails: unfold(lines, frame, step, running),
    speed: corrected(speed, curves.speed, (v, by) => clamp(v * by, 0.05, LIMITS.pace)),
    width,
    spacing: width.map((metres) => standardSpacing(metres, crowd.bodyRadius)),
    irregularity,
    parade: mean(irregularity.subarray(0, Math.ceil(10 / step))) < PARADE,
  };
  return laps > 1 ? inLaps(flow, laps) : flow;
}
