import { expect, test } from 'vitest';
import { Rhythm } from '../src/sim/desire/guides/rhythm.ts';
import { StripeMeter } from '../src/sim/desire/guides/stripe-meter.ts';
import { CELLS, Continuum, cellMiddle } from '../src/sim/forecast/continuum.ts';
import { forecast } from '../src/sim/forecast/forecast.ts';
import { tick } from '../src/sim/forecast/run.ts';
import { crossingScene } from './crossing-scene.ts';

const everyCell = Array.from({ length: CELLS * CELLS }, (_, n) => [n % CELLS, Math.floor(n / CELLS)]);

test.each([45, 90, 135])('at %i° mass changes only by what comes in and goes out, and is never negative', (degrees) => {
  const model = new Continuum(crossingScene({ degrees }).crossing, [14, 11], 1);
  const rhythm = new Rhythm(0.5, false);
  while (model.time < 7) tick(model, rhythm.meter, rhythm);
  for (const arm of [0, 1]) {
    expect(model.mass(arm)).toBeGreaterThan(20);
    expect(model.mass(arm)).toBeCloseTo(model.netInflow[arm], 8);
    expect(Math.min(...everyCell.map(([u, v]) => model.densityIn(arm, u, v)))).toBeGreaterThanOrEqual(0);
  }
});

test('stripes form at 45° ± 10° to both streams, and travel', () => {
  const model = new Continuum(crossingScene().crossing, [14, 14], 2);
  const meter = new StripeMeter();
  const contrast = (u, v) => model.densityIn(0, u, v) - model.densityIn(1, u, v);
  const middle = everyCell.filter((cell) => cell.every((index) => Math.abs(cellMiddle(index)) < 0.5));
  // The structure tensor's main axis is the direction across the stripes.
  let [uu, vv, uv] = [0, 0, 0];
  while (model.time < 22) {
    tick(model, meter);
    for (const [u, v] of model.time > 10 ? middle : []) {
      const [du, dv] = [contrast(u + 1, v) - contrast(u - 1, v), contrast(u, v + 1) - contrast(u, v - 1)];
      [uu, vv, uv] = [uu + du * du, vv + dv * dv, uv + du * dv];
    }
  }
  expect(Math.abs((Math.atan2(2 * uv, uu - vv) * 90) / Math.PI - 45)).toBeLessThan(10);
  expect(Math.hypot(2 * uv, uu - vv) / (uu + vv)).toBeGreaterThan(0.4);
  expect(meter.read().frequency).toBeCloseTo(0.45, 1);
});

test('thin streams are forecast to cross at their own pace, and thick ones slower', () => {
  const { crossing } = crossingScene();
  for (const speed of forecast(crossing, [0.1, 0.1]).speeds) expect(speed).toBeCloseTo(1.35, 1);
  for (const speed of forecast(crossing, [1, 1]).speeds) expect(speed).toBeLessThan(1.28);
});
