import { expect, test } from 'vitest';
import { cutWall } from './cut.ts';

const gap = (x, z, width) => ({ middle: [x, z], along: [1, 0], width, depth: 0.9 });
const ring = (...points) => ({ kind: 'wall', points, closed: true, name: 'Hall', group: 'Walls' });

test('a door in a room leaves one wall, from jamb to jamb', () => {
  const { pieces } = cutWall(ring([0, 0], [10, 0], [10, 6], [0, 6]), gap(4, 0, 2));
  expect(pieces).toEqual([{ ...ring([5, 0], [10, 0], [10, 6], [0, 6], [0, 0], [3, 0]), closed: false }]);
});

test('a door in a thick wall parts it, and only one piece keeps the name', () => {
  const { pieces, ends } = cutWall(ring([0, 0], [10, 0], [10, 0.3], [0, 0.3]), gap(4, 0, 1));
  expect(pieces.map(({ name, group, points }) => [name, group, points.length])).toEqual([
    ['Hall', 'Walls', 4],
    [undefined, 'Walls', 4],
  ]);
  expect(ends.map(String).sort()).toEqual(['3.5,0', '3.5,0.3', '4.5,0', '4.5,0.3']);
});

test('a gap takes all of a short line, the start of a ring, and nothing that it misses', () => {
  expect(
    cutWall(
      {
        kind: 'wall',
        points: [
          [3.8, 0],
          [4.2, 0],
        ],
      },
      gap(4, 0, 1),
    ).pieces,
  ).toEqual([]);
  expect(
    cutWall(ring([0, 0], [5, 0], [5, 5], [-5, 5], [-5, 0]), gap(0, 0, 2)).pieces.map(({ points }) => points.flat()),
  ).toEqual([[1, 0, 5, 0, 5, 5, -5, 5, -5, 0, -1, 0]]);
  expect(cutWall(ring([0, 0], [10, 0], [10, 6]), gap(4, -2, 1))).toBeUndefined();
});
