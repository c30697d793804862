import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake } from '../src/take/bake.ts';
import { FAMILIES, randomScene } from './random-scenes.ts';
import { arrivals, closest, trails, wallDepth } from './watch.ts';

const CLOSEST = { orca: 0.35, force: 0.28, contact: 0.19 };

describe.each(['orca', 'force', 'contact'])('with %s', (avoidance) => {
  test.each(Object.keys(FAMILIES))('in a random %s everybody arrives, through no wall and nobody else', (family) => {
    const holds = (seed) => {
      const scene = randomScene(family, seed, avoidance);
      const take = bake(scene);
      const count = scene.crowds.reduce((sum, crowd) => sum + crowd.count, 0);
      expect(
        trails(take)
          .flat()
          .every((p) => Object.values(p).every(Number.isFinite)),
      ).toBe(true);
      expect(arrivals(take).filter(Number.isFinite)).toHaveLength(count);
      expect(wallDepth({ scene, take })).toBeLessThan(0.02);
      expect(closest(take)).toBeGreaterThan(CLOSEST[avoidance]);
    };
    fc.assert(fc.property(fc.noShrink(fc.nat()), holds), { seed: 7, numRuns: avoidance === 'orca' ? 10 : 4 });
  });
});
