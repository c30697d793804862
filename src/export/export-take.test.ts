import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { createScene } from '../scene/parse.ts';
import { bake } from '../take/bake.ts';
import { exportTake } from './export-take.ts';

const scene = createScene({ duration: 1 });
const exported = (request) => buffer(exportTake(scene, bake(scene), 'json', request));

test.each([
  [{ frames: [0, NaN] }, /frames must be two numbers/],
  [{ frames: [3] }, /frames must be two numbers/],
  [{ axes: 'maya' }, /axes must be one of gltf/],
])('the request %o is refused', (request, message) => expect(exported(request)).rejects.toThrow(message));

test('a range holds whole frames, and may run to infinity', async () => {
  expect(JSON.parse(await exported({ frames: [0.5, 9.5] }))).toMatchObject({ startFrame: 1, frameCount: 9 });
  expect(JSON.parse(await exported({ frames: [4, Infinity] })).frameCount).toBe(20);
});
