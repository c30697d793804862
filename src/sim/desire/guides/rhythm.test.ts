import { expect, test } from 'vitest';
import { nextFrequency } from './rhythm.ts';
import { PROBES, StripeMeter } from './stripe-meter.ts';

test('the meter reads the frequency and the fineness of a travelling wave', () => {
  const meter = new StripeMeter();
  expect(meter.read()).toBeUndefined();
  // 0.8 waves, and so 1.6 stripes, to a lane width along the diagonal.
  const wave = (time, at) => 3 + Math.sin(2 * Math.PI * (0.42 * time - 0.8 * Math.SQRT2 * at));
  for (let time = 0; time < 20; time += 0.1)
    meter.add(
      time,
      PROBES.map((at) => wave(time, at)),
    );
  expect(meter.read()).toEqual({ frequency: expect.closeTo(0.42, 2), fineness: expect.closeTo(1.6, 2) });
});

test('marshals catch up with stripes that outrun them, and otherwise slow down to widen them', () => {
  expect(nextFrequency(0.3, { frequency: 0.5, fineness: 1.5 })).toBeCloseTo(0.316, 6);
  expect(nextFrequency(0.5, { frequency: 0.5, fineness: 1.95 })).toBeCloseTo(0.496, 6);
});
