import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../src/index.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';

// A released format must open for good: never change a file in fixtures/, only add one for each new version.
const stored = readFileSync(new URL('fixtures/scene-v1.json', import.meta.url), 'utf8');

test('a scene of version 1 opens whole', () => {
  expect(JSON.parse(library.writeScene(library.readScene(stored)))).toMatchObject(JSON.parse(stored));
});

test("the scene's JSON Schema allows every field of its crowds, and asks for none that they lack", () => {
  const schema = JSON.parse(readFileSync(new URL('../docs/schemas/scene.schema.json', import.meta.url), 'utf8'));
  const { properties, required } = schema.properties.crowds.items;
  for (const crowd of JSON.parse(stored).crowds) {
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(Object.keys(crowd)));
    expect(Object.keys(crowd)).toEqual(expect.arrayContaining(required));
  }
});

test('its locked crowd still walks as it was recorded', () => {
  const take = library.bake(library.readScene(stored));
  const { x, z } = samplePlacement(
    take,
    take.tracks.find(({ id }) => id === 'approved.1'),
    150,
    newPlacement(),
  );
  expect([x, z]).toEqual([expect.closeTo(5.6806, 4), expect.closeTo(19.6403, 4)]);
});

test('the library keeps its exports', () => {
  expect(Object.keys(library)).toEqual(
    expect.arrayContaining(['InputError', 'bake', 'exportTake', 'parseScene', 'readScene', 'reportOn', 'writeScene']),
  );
});
