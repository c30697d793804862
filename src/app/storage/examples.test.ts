import { expect, test } from 'vitest';
import { readScene } from '../../scene/read.ts';
import { bake } from '../../take/bake.ts';
import { EXAMPLES, exampleText } from './examples.ts';

test.each(EXAMPLES)('in the example $title everybody arrives, with no warning', async (example) => {
  const scene = readScene(await exampleText(example));
  const take = bake(scene);
  expect(scene.name).toBe(example.title);
  expect(take.warnings).toEqual([]);
  expect(take.tracks.filter(({ role, arrival }) => role === 'walker' && arrival === undefined)).toEqual([]);
});
