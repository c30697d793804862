import { expect, test } from 'vitest';
import { retimed, reversed, subdivided } from './stroke-timing.ts';

const along = (count, pointAt) => Array.from({ length: count + 1 }, (_, i) => pointAt(i / count));
const timeAt = (stroke, x) => stroke.find((point) => point[0] >= x)[2];

test('a reversed stroke is fast and slow in the same places', () => {
  expect(
    reversed([
      [0, 0, 5, 0.1],
      [1, 0, 6, 0.2],
      [2, 0, 9, 0.3],
    ]),
  ).toEqual([
    [2, 0, 0, 0.3],
    [1, 0, 3, 0.2],
    [0, 0, 4, 0.1],
  ]);
});

test('subdividing keeps the line and its timing', () => {
  expect(
    subdivided([
      [0, 0, 0],
      [1, 0, 4],
    ]),
  ).toEqual([
    [0, 0, 0],
    [0.5, 0, 2],
    [1, 0, 4],
  ]);
});

test('tracing a part retimes that part alone', () => {
  const { stroke, whole } = retimed(
    [
      [0, 0, 0],
      [20, 0, 2],
    ],
    along(10, (t) => [5 + 5 * t, 0.2, 3 * t]),
    0.5,
  );
  expect(whole).toBe(false);
  expect([5, 10, 20].map((x) => timeAt(stroke, x))).toEqual([0.5, 3.5, 4.5]);
});

test('a tracing is followed round a loop that ends where it began', () => {
  const circle = (radius, timeOf) =>
    along(60, (t) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t), timeOf(t)]);
  const { stroke, whole } = retimed(
    circle(4, (t) => t),
    circle(4.2, (t) => t * t),
    0.5,
  );
  expect(whole).toBe(true);
  expect(stroke[30][2]).toBeCloseTo(0.25, 1);
});

test('a tracing against the route, or across it, is refused', () => {
  const route = [
    [0, 0],
    [20, 0],
  ];
  expect(
    retimed(
      route,
      along(10, (t) => [20 - 20 * t, 0, t]),
      0.5,
    ),
  ).toBeUndefined();
  expect(
    retimed(
      route,
      along(10, (t) => [9 + 2 * t, 20 * t, t]),
      0.5,
    ),
  ).toBeUndefined();
});
