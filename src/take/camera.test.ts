import { expect, test } from 'vitest';
import { createScene } from '../scene/parse.ts';
import { bake } from './bake.ts';
import { cameraAt, verticalFieldOfView } from './camera.ts';
import { makeTake } from './take.ts';

const shot = (fields = {}) =>
  createScene({
    crowds: [
      {
        name: 'walk',
        count: 10,
        main: [
          [0, 0],
          [20, 0],
        ],
        ...fields,
      },
    ],
    cameras: [{ name: 'Main', position: [1, 3, 9], target: [0, 1, 0], follow: 'walk' }],
  });

test('a camera that follows nobody, or a crowd that is gone, stands still', () => {
  const scene = shot();
  for (const follow of [undefined, 'gone']) {
    expect(cameraAt(bake(scene), { ...scene.cameras[0], follow }, 50)).toEqual({
      position: [1, 3, 9],
      target: [0, 1, 0],
    });
  }
});

test('a follow keeps its offset, and ends on the crowd', () => {
  const scene = shot();
  const take = bake(scene);
  const { position, target } = cameraAt(take, scene.cameras[0], take.frameCount - 1);
  expect(position.map((value, axis) => value - target[axis])).toEqual([1, 2, 9].map((value) => expect.closeTo(value)));
  expect(Math.abs(target[0] - 20)).toBeLessThan(2);
});

test('a follow does not jerk as people enter and leave', () => {
  const scene = shot({ entry: 'stream', rate: 0.5, arrival: 'leave' });
  const take = bake(scene);
  const xs = Array.from({ length: take.frameCount }, (_, frame) => cameraAt(take, scene.cameras[0], frame).target[0]);
  const accelerations = xs.slice(2).map((x, i) => Math.abs(x - 2 * xs[i + 1] + xs[i]) * take.fps ** 2);
  expect(Math.max(...accelerations)).toBeLessThan(1.5);
});

test('hiding someone leaves the shot as it was', () => {
  const scene = shot();
  const take = bake(scene);
  const edited = makeTake(shot({ edits: [{ agent: 0, hidden: true }] }), take.recording);
  expect(cameraAt(edited, scene.cameras[0], 100).target[0]).toBeCloseTo(
    cameraAt(take, scene.cameras[0], 100).target[0],
    9,
  );
});

test('18 mm on a square frame sees a right angle', () => {
  expect(verticalFieldOfView({ focalLength: 18, aspect: 1 })).toBeCloseTo(90);
});
