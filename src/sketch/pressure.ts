import { carry, type EvenLine } from '../geometry/polyline.ts';
import { clamp } from '../geometry/scalar.ts';
import { blur } from '../geometry/series.ts';
import type { Stroke } from '../scene/schema/shapes.ts';

/** The share of the route at each end in which the pen is still landing or lifting. */
const LANDING = 0.04;

/**
 * What pressure multiplies the width by at each station: 1 at half pressure, 2 at full. A device without pressure
 * reports one value throughout (0.5 for a mouse, 0 for some pens), which means no change.
 */
export function pressureScale(main: Stroke, centre: EvenLine): Float64Array {
  const pressures = Float64Array.from(main, (point) => clamp(point[3] ?? 0, 0, 1));
  const pressed = pressures.filter((pressure) => pressure > 0);
  if (pressed.every((pressure) => pressure === pressed[0])) return centre.x.map(() => 1);
  const along = carry(pressures, centre.source);
  const margin = Math.floor(LANDING * along.length);
  const held = along.map((_, k) => along[clamp(k, margin, along.length - 1 - margin)]);
  return blur(held, 1.5 / centre.step).map((pressure) => Math.max(0.2, 2 * pressure));
}
