import fc from 'fast-check';
import { expect, test } from 'vitest';
import { usherCost } from './usher-cost.ts';

const within = (size) => fc.integer({ min: -1000, max: 1000 }).map((n) => (n * size) / 1000);
const posts = fc.array(fc.record({ x: within(5), z: within(5), angle: within(3) }), { minLength: 1, maxLength: 4 });
const people = fc.array(
  fc.record({ x: within(8).map((x) => x + 0.002), z: within(8), lackX: within(1), lackZ: within(1) }),
  { minLength: 1 },
);

test('the analytic gradient matches finite differences', () => {
  const matches = (all, crowd) => {
    const { gradient } = usherCost(all, crowd, 1.5);
    for (const n of all.keys()) {
      for (const key of ['x', 'z', 'angle']) {
        const costAt = (by) => usherCost(all.with(n, { ...all[n], [key]: all[n][key] + by }), crowd, 1.5).cost;
        expect(gradient[n][key]).toBeCloseTo((costAt(1e-6) - costAt(-1e-6)) / 2e-6, 5);
      }
    }
  };
  fc.assert(fc.property(posts, people, matches), { seed: 1, numRuns: 50 });
});
