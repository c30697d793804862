import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { sketchCrowd } from '../../sketch/sketch.ts';
import { spliced } from './splice.ts';

const along = (count, pointAt) => Array.from({ length: count + 1 }, (_, i) => pointAt(i / count));
const STRAIGHT = along(40, (t) => [20 * t, 0, t, 0.5]);
const ARC = along(20, (t) => [5 + 10 * t, 0.2 + 4 * Math.sin(Math.PI * t)]);
const ends = (stroke) => [stroke[0].slice(0, 2), stroke.at(-1).slice(0, 2)];
const speeds = (main) => sketchCrowd(createScene({ crowds: [{ name: 'a', count: 1, main }] }).crowds[0]).speed;

test('a patch replaces the stretch between its ends, whichever way it is drawn', () => {
  const stroke = spliced(STRAIGHT, ARC, 0.5);
  expect(ends(stroke)).toEqual([
    [0, 0],
    [20, 0],
  ]);
  expect(stroke.filter(([x, z]) => x > 6 && x < 14 && z < 0.5)).toEqual([]);
  expect(spliced(STRAIGHT, ARC.toReversed(), 0.5)).toEqual(stroke);
});

test('a patch that leaves for good replaces the end that it heads for', () => {
  expect(
    ends(
      spliced(
        STRAIGHT,
        [
          [10, 0],
          [14, 6],
        ],
        0.5,
      ),
    ),
  ).toEqual([
    [0, 0],
    [14, 6],
  ]);
  expect(
    ends(
      spliced(
        STRAIGHT,
        [
          [10, 0],
          [6, 6],
        ],
        0.5,
      ),
    ),
  ).toEqual([
    [6, 6],
    [20, 0],
  ]);
});

test('an extension leaves no slow spot where the hand once stopped', () => {
  const eased = along(80, (t) => [20 * t, 0, t + 40 * Math.max(0, t - 0.9) ** 2]);
  const speed = speeds(
    spliced(
      eased,
      [
        [20, 0],
        [40, 0],
      ],
      0.5,
    ),
  );
  expect(Math.max(...speed) / Math.min(...speed)).toBeLessThan(1.1);
});

test('a patch that touches nothing changes nothing', () => {
  expect(
    spliced(
      STRAIGHT,
      [
        [5, 3],
        [9, 3],
      ],
      0.5,
    ),
  ).toBeUndefined();
});

test('any patch gives finite points of the same kind, in order of time', () => {
  const point = fc
    .tuple(fc.integer({ min: -20, max: 220 }), fc.integer({ min: -10, max: 10 }))
    .map(([x, z]) => [x / 10, z / 10]);
  const patches = fc.uniqueArray(point, { minLength: 2, maxLength: 8, selector: String });
  const holds = (patch) => {
    const stroke = spliced(STRAIGHT, patch, 0.5) ?? STRAIGHT;
    return stroke.every(
      (it, i) => it.length === 4 && it.every(Number.isFinite) && it[2] >= (stroke[i - 1]?.[2] ?? -Infinity),
    );
  };
  fc.assert(fc.property(patches, holds), { seed: 1, numRuns: 500 });
});
