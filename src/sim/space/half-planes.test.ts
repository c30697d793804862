import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bareWorld } from '../../../test/watch.ts';

const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((n) => low + ((high - low) * n) / 1000);
const GRID = Array.from({ length: 81 * 81 }, (_, n) => [(n % 81) / 20 - 2, Math.floor(n / 81) / 20 - 2]).filter(
  (v) => Math.hypot(...v) <= 2,
);

test('no velocity on a grid does better than the solver, and the wall is never breached', () => {
  const { kernel } = bareWorld(1);
  const condition = fc.tuple(between(0, 6.28), between(-1.5, 0.8));
  const isBest = (wallAngle, conditions, wish) => {
    const breach = ([x, z], [angle, offset]) => offset - x * Math.cos(angle) - z * Math.sin(angle);
    const worst = (v) => Math.max(0, ...conditions.map((c) => breach(v, c)));
    const miss = ([x, z]) => Math.hypot(x - wish[0], z - wish[1]);
    kernel.clearPlanes();
    for (const [angle, offset] of [[wallAngle, -0.2], ...conditions])
      kernel.addPlane(Math.cos(angle), Math.sin(angle), offset);
    kernel.solve(...wish, 2, 1);
    const found = [kernel.foundX.value, kernel.foundZ.value];
    const rivals = GRID.filter((v) => breach(v, [wallAngle, -0.2]) <= 0);
    expect(breach(found, [wallAngle, -0.2])).toBeLessThan(1e-9);
    expect(worst(found)).toBeLessThan(Math.min(...rivals.map(worst)) + 1e-9);
    expect(miss(found)).toBeLessThan(Math.min(...rivals.filter((v) => worst(v) === 0).map(miss)) + 1e-9);
  };
  fc.assert(
    fc.property(
      between(0, 6.28),
      fc.array(condition, { maxLength: 10 }),
      fc.tuple(between(-3, 3), between(-3, 3)),
      isBest,
    ),
    { seed: 3 },
  );
});
