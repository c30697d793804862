import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { readCameraFile, shotThrough } from '../src/import/camera/camera-file.ts';
import { createScene, parseScene } from '../src/scene/parse.ts';
import { expectRoots, shot, written } from './delivered.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { seenThrough } from './seen-through.ts';
import { skippedWithout } from './shared.ts';

const size = [640, 360];
const marks = [
  [-3, 0, 1],
  [3, 1.8, 0],
  [1, 0, -4],
];
const frames = [1001, 1009, 1024];
const scratch = new Scratch();
afterAll(() => scratch.remove());

async function imported(name, bytes) {
  const blank = createScene();
  const [tracked] = (
    await readCameraFile(name, bytes, async () => undefined, blank, name.includes('xyz') ? 'XYZ' : undefined)
  ).cameras;
  return parseScene({ ...blank, ...shotThrough(blank, tracked, tracked, true) });
}

/** Pixels by which the scene's camera misses `found`, which has each mark's place at each frame. */
function worstMiss({ cameras: [camera], fps }, found) {
  const misses = frames.flatMap((frame, n) =>
    marks.map((mark, m) => {
      const [x, y] = seenThrough(camera, fps, frame - frames[0], mark, size);
      return Math.hypot(x - found[n][m][0], y - found[n][m][1]);
    }),
  );
  return Math.max(...misses);
}

const keys = [
  { time: 0, position: [2, 3, 14], target: [0, 0, 0], roll: 6, focalLength: 20 },
  { time: 0.5, position: [9, 2, 10], target: [1, 1, 0] },
  { time: 1, position: [13, 6, -3], target: [0, 0, -1], roll: -8, focalLength: 26 },
];
const typed = shot({
  fps: 25,
  duration: 24 / 25,
  crowds: [
    {
      name: 'walk',
      count: 1,
      main: [
        [30, 30],
        [38, 30],
      ],
    },
  ],
  cameras: [{ name: 'Typed', ...keys[0], time: undefined, sensor: 24.89, focalLength: 22, keys, eased: true }].map(
    ({ time, ...camera }) => camera,
  ),
  shot: { camera: 'Typed', numberFrom: 1001 },
});

test.each(['glb', 'fbx'])('a camera comes back from our own .%s, with its zoom and its numbers', async (format) => {
  const scene = await imported(`shot.${format}`, await written(typed, format, { rootsOnly: true }));
  expect(scene).toMatchObject({ fps: 25, duration: 24 / 25, shot: { camera: 'Typed', numberFrom: 1001 } });
  const expected = frames.map((frame) =>
    marks.map((mark) => seenThrough(typed.scene.cameras[0], 25, frame - 1001, mark, size)),
  );
  expect(worstMiss(scene, expected)).toBeLessThan(0.01);
});

describe.skipIf(skippedWithout('Blender 5', isInstalled('Blender 5')))(
  'a point lands within a pixel of where Blender renders it',
  () => {
    test("through Blender's moving camera, from each format", async () => {
      const stem = scratch.file('tracked');
      const [found] = await scratch.cameras([{ stem, size, marks, frames }]);
      for (const ending of ['glb', 'fbx', 'z-up.fbx', 'chan', 'xyz.chan']) {
        const scene = await imported(`tracked.${ending}`, readFileSync(`${stem}.${ending}`));
        expect(scene.shot.numberFrom, ending).toBe(1001);
        expect(scene.fps, ending).toBe(ending.endsWith('chan') ? 24 : 25);
        expect(worstMiss(scene, found), ending).toBeLessThan(1);
      }
    }, 120_000);

    test('through our keyed camera, in each export', async () => {
      const requests = { crowd: {}, glb: { rootsOnly: true }, fbx: { rootsOnly: true } };
      const jobs = [];
      for (const [format, request] of Object.entries(requests))
        jobs.push({ file: scratch.file(`.${format}`, await written(typed, format, request)), size, marks, frames });
      const all = await scratch.cameras(jobs);
      for (const [n, found] of all.entries()) expect(worstMiss(typed.scene, found), jobs[n].file).toBeLessThan(1);
    }, 120_000);
  },
);

test.skipIf(skippedWithout('USD', isInstalled('USD')))(
  "Pixar's USD sees the same through our camera, and finds people at the shot's numbers",
  async () => {
    const file = scratch.file('.usdz', await written(typed, 'usdz', { skeletons: true }));
    const plain = scratch.file('.usda', await written(typed, 'usda', { frames: [8, 23] }));
    const [{ seen, moments, span }, part] = await scratch.usd([
      { file, frames, marks },
      { file: plain, frames: [1009, 1024] },
    ]);
    const found = seen.map((some) => some.map(([x, y]) => [((1 + x) * size[0]) / 2, ((1 - y) * size[1]) / 2]));
    expect(worstMiss(typed.scene, found)).toBeLessThan(0.01);
    expect([span, part.span]).toEqual([
      [1001, 1024],
      [1009, 1024],
    ]);
    expectRoots({ take: typed.take, frames: [0, 8, 23] }, moments);
    expectRoots({ take: typed.take, frames: [8, 23] }, part.moments);
  },
);

test('a CSV has the numbers of the shot, and keyframes count from 0 and say what that is', async () => {
  const [csv, json] = await Promise.all(
    ['csv', 'json'].map(async (format) => String(await written(typed, format, { frames: [8, 9] }))),
  );
  expect(
    csv
      .trim()
      .split('\n')
      .map((row) => row.split(',')[2]),
  ).toEqual(['frame', '1009', '1010']);
  expect(JSON.parse(json)).toMatchObject({ numberFrom: 1001, startFrame: 8, agents: [{ frames: [0, 1] }] });
});
