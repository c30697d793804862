import { expect, test } from 'vitest';
import { separate } from './rectangles.ts';

const bodies = (secondFacing) => ({ radius: [0.2, 0.2], facingX: [1, secondFacing[0]], facingZ: [0, secondFacing[1]] });

test('bodies pack closer front to back than side by side', () => {
  expect(separate(bodies([1, 0]), 0, 1, 0.3, 0, {})).toEqual({ gap: expect.closeTo(0.08), x: 1, z: 0 });
  expect(separate(bodies([1, 0]), 0, 1, 0, -0.3, {})).toMatchObject({ gap: expect.closeTo(-0.1), z: -1 });
});

test('a cross-shaped overlap, in which no corner is inside the other body, is found', () => {
  expect(separate(bodies([0, 1]), 0, 1, 0.01, 0, {}).gap).toBeCloseTo(-0.3);
});
