import { carry, type EvenLine, resample, smooth, toPolyline } from '../geometry/polyline.ts';
import type { Stroke } from '../scene/schema/shapes.ts';
import { dropHooks } from './hooks.ts';
import { pixelSize } from './pixel.ts';

/** Metres between stations. */
export const STATION_STEP = 0.25;
/** Metres either side, in each of two passes: enough for a hand's tremor, too little to cut a corner. */
const SMOOTHING = 0.5;
/** A stroke of fewer points was placed point by point, and its every leg is meant. */
const LEAST_TRACED_POINTS = 8;

/** The main stroke, cleaned and evenly sampled. `source` indexes the stroke's own points. */
export function centreLine(main: Stroke): EvenLine {
  const drawn = toPolyline(main);
  const even = resample(drawn, STATION_STEP);
  const unhooked = main.length < LEAST_TRACED_POINTS ? even : dropHooks(even);
  const radius = Math.max(SMOOTHING, Math.min(2 * pixelSize(drawn), 4)) / even.step;
  const line = resample(smooth(smooth(unhooked, radius), radius), STATION_STEP);
  // A tiny stroke that returns to its start can smooth away to a point.
  return line.step < STATION_STEP / 4 ? even : { ...line, source: carry(unhooked.source, line.source) };
}

/** The line with its corners cut, by up to about half of `metres`. */
export function rounded(line: EvenLine, metres: number): EvenLine {
  const radius = Math.min(metres / line.step, line.x.length / 8);
  if (radius < 1) return line;
  const cut = resample(smooth(smooth(line, radius), radius), STATION_STEP);
  return { ...cut, source: carry(line.source, cut.source) };
}
