import { create } from 'zustand';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { CELLS } from '../../sim/forecast/continuum.ts';
import { type Forecast, INLET_SHADE } from '../../sim/forecast/forecast.ts';
import { CROSSING_REACH, type Crossing, placeIn } from '../../sketch/crossing.ts';
import { COLORS } from '../ui/colors.ts';
import type { Brush } from './brush.ts';

export interface HeatMap {
  crossing: Crossing;
  forecast: Forecast;
  /** Each stream's, as "#rrggbb". */
  colors: string[];
}

/** The pair of crowds whose forecast is asked for, and the map once it is there. */
export const useHeatMap = create<{ wanted?: string; map?: HeatMap }>(() => ({}));

/** Each cell has the colour of the stream that holds it, and whitens where that is packed thicker than it came in. */
function imageOf(picture: Uint8ClampedArray, colors: readonly string[]): OffscreenCanvas {
  const [first, second] = colors.map((color) => [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16)));
  const pixels = new ImageData(CELLS, CELLS);
  for (let cell = 0; cell < CELLS * CELLS; cell++) {
    const total = picture[2 * cell] + picture[2 * cell + 1];
    if (total === 0) continue;
    const white = 0.85 * ramp(total, 1.3 * INLET_SHADE, 4 * INLET_SHADE);
    for (let channel = 0; channel < 3; channel++)
      pixels.data[4 * cell + channel] = lerp(
        lerp(second[channel], first[channel], picture[2 * cell] / total),
        255,
        white,
      );
    pixels.data[4 * cell + 3] = 255 * ramp(total, 0, 1.8 * INLET_SHADE);
  }
  const image = new OffscreenCanvas(CELLS, CELLS);
  image.getContext('2d')?.putImageData(pixels, 0, 0);
  return image;
}

export function paintHeatMap(brush: Brush, { crossing, forecast, colors }: HeatMap, seconds: number): void {
  const { pictures, interval } = forecast;
  const [corner, alongU, alongV] = [
    [-1, -1],
    [1, -1],
    [-1, 1],
  ].map(([u, v]) => {
    const { x, z } = placeIn(crossing, u * CROSSING_REACH, v * CROSSING_REACH);
    return brush.pixel([x, z]);
  });
  const { context } = brush;
  context.save();
  context.transform(
    alongU[0] - corner[0],
    alongU[1] - corner[1],
    alongV[0] - corner[0],
    alongV[1] - corner[1],
    ...corner,
  );
  // The real people would blur the pattern, so they are dimmed.
  context.beginPath();
  context.rect(0, 0, 1, 1);
  brush.paint({ fill: COLORS.paper, opacity: 0.85 });
  context.globalAlpha = 1;
  context.drawImage(imageOf(pictures[Math.floor(seconds / interval) % pictures.length], colors), 0, 0, 1, 1);
  context.restore();
}
