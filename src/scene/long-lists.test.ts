import { expect, test } from 'vitest';
import { readScene } from './read.ts';

const points = (count) => JSON.stringify(Array.from({ length: count }, (_, i) => [i / 1024, 0.123456789]));
const sceneText = (count, name = '"a"') =>
  `{"format": "crowdsketch-scene", "version": 1, "crowds": [{"name": "b", "count": 1, "main": ${points(999)}},
  {"name": ${name}, "count": 1, "routes": [${points(999)}, ${points(count)}]}]}`;

test('a large file is read up to the limit of points, and refused past it in the words of the schema', () => {
  expect(readScene(sceneText(200_000, '"[{\\",\\\\"')).crowds[1].branches[0]).toHaveLength(200_000);
  const message = 'crowds[1].routes[1] is past the limit of 200,000 points';
  expect(() => readScene(sceneText(200_001, '"[{\\",\\\\"').slice(0, -3))).toThrow(message);
  expect(() => readScene(sceneText(200_001, '/* [ */ "a"'))).toThrow(message);
});
