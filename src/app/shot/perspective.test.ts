import { expect, test } from 'vitest';
import { seenThrough } from '../../../test/seen-through.ts';
import { FIRST_MATCH } from './matching.ts';
import { matchCamera } from './perspective.ts';

const LINES = [
  [
    [-2, 0, 3],
    [-2, 0, -6],
  ],
  [
    [3, 4, 2],
    [3, 4, -5],
  ],
  [
    [-4, 0, 2],
    [4, 0, 2],
  ],
  [
    [-3, 0, -4],
    [5, 0, -4],
  ],
  [
    [0, 0, 0],
    [0, 2.1, 0],
  ],
];
const unmatched = { focalLength: 35, aspect: 1.5 };
const drawnOn = (camera) => ({
  lines: LINES.map((ends) => ends.flatMap((end) => seenThrough(camera, 24, 0, end, [1, 1]))),
  height: 2.1,
});

test.each([
  ['from a window', { position: [9, 7, 14], target: [1, 0, -1], focalLength: 24, roll: 0 }, false],
  ['tilted, at eye level', { position: [-8, 1.6, 11], target: [0, 2.5, 0], focalLength: 50, roll: 7 }, false],
  ['straight down a street', { position: [0.5, 1.6, 12], target: [0.5, 1, 0], focalLength: 35, roll: 0 }, true],
])('lines drawn on a picture taken %s give its camera back', (_, fields, keepsLens) => {
  const camera = { ...unmatched, ...fields };
  const matched = matchCamera(drawnOn(camera), unmatched);
  expect(matched.keepsLens).toBe(keepsLens);
  expect(matched.fields.position).toEqual(camera.position.map((metres) => expect.closeTo(metres, 3)));
  expect([matched.fields.focalLength, matched.fields.roll]).toEqual(
    [camera.focalLength, camera.roll].map((it) => expect.closeTo(it, 2)),
  );
});

test('the lines that a match begins with have a camera, and an upright in the sky has none', () => {
  expect(matchCamera(FIRST_MATCH, unmatched).fields.position[1]).toBeGreaterThan(0.5);
  const lines = FIRST_MATCH.lines.with(4, [0.5, 0.1, 0.5, 0.02]);
  expect(matchCamera({ ...FIRST_MATCH, lines }, unmatched)).toMatch('below the horizon');
});
