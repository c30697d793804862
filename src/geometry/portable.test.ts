import fc from 'fast-check';
import { expect, test } from 'vitest';
import { atan2, cos, exp, sin } from './portable.ts';

const value = fc.double({ min: -50, max: 50, noNaN: true });

test("the portable functions agree with the engine's to ten decimals", () => {
  const agrees = (a, b) => {
    expect(sin(a)).toBeCloseTo(Math.sin(a), 10);
    expect(cos(a)).toBeCloseTo(Math.cos(a), 10);
    expect(exp(a) / Math.exp(a)).toBeCloseTo(1, 10);
    if (a !== 0) expect(atan2(a, b)).toBeCloseTo(Math.atan2(a, b), 10);
  };
  fc.assert(fc.property(value, value, agrees), { seed: 1, numRuns: 2000 });
  for (let a = -7; a < 7; a += 0.01) agrees(a, Math.cos(40 * a));
});
