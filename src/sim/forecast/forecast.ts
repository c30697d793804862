import { clamp } from '../../geometry/scalar.ts';
import type { Marshals } from '../../scene/schema/guide.ts';
import type { Crossing } from '../../sketch/crossing.ts';
import { rhythmOf, swingOf } from '../desire/guides/marshal-plan.ts';
import { StripeMeter } from '../desire/guides/stripe-meter.ts';
import { CELLS, Continuum } from './continuum.ts';
import { TICK, tick } from './run.ts';

/** How two steady streams would cross. */
export interface Forecast {
  /** Pictures in order of time, each as [v][u][stream]: the density, where `INLET_SHADE` is that of the inlet. */
  pictures: Uint8ClampedArray[];
  /** Seconds between pictures. */
  interval: number;
  /** Each stream's mean speed in m/s, once the pattern has formed. */
  speeds: number[];
  /** Hertz at which stripes pass the middle. */
  stripes: number | undefined;
}

export const INLET_SHADE = 64;
/** Lane times in all, and before the pattern has formed. */
const RUN = 24;
const FORMING = 10;
/** The paper's ρ₀ of 14 is 0.875 people a square metre in a lane of 4 m. The model's constants hold up to about 18. */
const PER_DENSITY = 16;
const INLETS = [1, 18] as const;

function pictureOf(model: Continuum, inlets: readonly number[]): Uint8ClampedArray {
  return new Uint8ClampedArray(2 * CELLS * CELLS).map((_, n) => {
    const [arm, cell] = [n % 2, n >> 1];
    return (INLET_SHADE * model.densityIn(arm, cell % CELLS, Math.floor(cell / CELLS))) / inlets[arm];
  });
}

/** `densities` are people a square metre as each stream comes up. Without a `frequency` there are no marshals. */
export function forecast(
  crossing: Crossing,
  densities: readonly number[],
  frequency?: Marshals['frequency'],
): Forecast {
  const inlets = densities.map((density) => clamp(PER_DENSITY * density, ...INLETS));
  const model = new Continuum(crossing, inlets, 1);
  const rhythm = frequency === undefined ? undefined : rhythmOf(crossing, frequency);
  const meter = rhythm?.meter ?? new StripeMeter();
  const swing = (arm: number): number =>
    swingOf(crossing, arm, (rhythm?.frequency ?? 0) / crossing.seconds) / crossing.arms[1 - arm].passage;
  const pictures: Uint8ClampedArray[] = [];
  const sums = [0, 0];
  while (model.time < RUN) {
    tick(model, meter, rhythm, swing);
    if (model.time < FORMING) continue;
    pictures.push(pictureOf(model, inlets));
    for (const arm of [0, 1]) sums[arm] += model.meanSpeed(arm);
  }
  const stripes = meter.read();
  return {
    pictures,
    interval: TICK * crossing.seconds,
    speeds: sums.map((sum, arm) => (crossing.arms[arm].speed * sum) / pictures.length),
    stripes: stripes && stripes.frequency / crossing.seconds,
  };
}
