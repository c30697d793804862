import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bake } from '../src/take/bake.ts';
import { FAMILIES, randomScene } from './random-scenes.ts';
import { arrivals, closest, trails, wallDepth } from './watch.ts';

const CLOSEST = { orca: 0.35, force: 0.28, contact: 0.19 };

test.each([
  ['halts at a waypoint in the mouth of a tight door', 'door', 7, 'orca'],
  ['halts at a waypoint before a long passage', 'door', 140, 'orca'],
  ['waits for ever for one who waits in turn', 'clutter', 128, 'force'],
])('nobody %s', (_, family, seed, avoidance) => {
  const scene = randomScene(family, seed, avoidance);
  expect(arrivals(bake(scene)).filter(Number.isFinite)).toHaveLength(scene.crowds[0].count);
});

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
