import { afterAll, expect, test } from 'vitest';
import { readCameraFile, shotThrough } from '../src/import/camera/camera-file.ts';
import { createScene, parseScene } from '../src/scene/parse.ts';
import { convertedBySdk, lacksSdk } from './autodesk.ts';
import { Scratch } from './hosts.ts';
import { CHAN, textFbx } from './made-camera.ts';
import { seenThrough } from './seen-through.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());

async function imported(name, file, fields) {
  const before = createScene(fields);
  const [tracked] = (await readCameraFile(name, Buffer.from(file), async () => undefined, before)).cameras;
  return parseScene({ ...before, ...shotThrough(before, tracked, tracked, true) });
}

test("a .chan gives its frames, and Nuke's order of turns keeps its horizon level", async () => {
  const { cameras, shot, duration } = await imported('sh010.chan', CHAN);
  expect([shot, duration]).toEqual([{ camera: 'sh010', numberFrom: 1001 }, 3 / 24]);
  expect(cameras[0].focalLength).toBeCloseTo(35, 2);
  expect(cameras[0].keys[2]).toMatchObject({ time: 2 / 24, position: [0.5, 2.5, 12], roll: expect.closeTo(0, 3) });
});

test.each([
  ['Windows', `\uFEFF${CHAN.replaceAll('\n', '\r\n')}\r\n\r\n`],
  ['decimal commas', CHAN.replaceAll('.', ',')],
  ['commas between', CHAN.replaceAll('\t', ', ')],
  ['a heading', `# shot 10\nframe tx ty tz rx ry rz vfov\n${CHAN}`],
  ['a frame left out', CHAN.replace(/\n.*/, '')],
])('a .chan with %s reads the same', async (_, text) => {
  expect(await imported('a.chan', text)).toEqual(await imported('a.chan', CHAN));
});

test.each([
  [CHAN.replace('2.5', 'x'), 'line 1 is not a frame'],
  [CHAN.replace('1002', '1000'), 'line 2 must have a later frame'],
  [CHAN.replace('1003', '9001003'), 'past the limit of 100,000 frames'],
])('a bad .chan is refused by its cause', (text, cause) => expect(imported('a.chan', text)).rejects.toThrow(cause));

test('a camera falls on the frames of a numbered shot by its own numbers', async () => {
  const { cameras, shot } = await imported('a.chan', CHAN, { shot: { numberFrom: 993 } });
  expect([shot.numberFrom, cameras[0].keys[0].time]).toEqual([993, 8 / 24]);
});

test.skipIf(lacksSdk())("a text FBX with pivots and cubic keys moves as Autodesk's own library says", async () => {
  const converted = await convertedBySdk(scratch, scratch.file('rig.fbx', textFbx()));
  const [ours, theirs] = [await imported('rig.fbx', textFbx()), await imported('rig.glb', converted)];
  expect(ours).toMatchObject({ fps: 24, shot: { camera: 'shot:cam', numberFrom: 1 } });
  expect(ours.cameras[0]).toMatchObject({ focalLength: 28, sensor: expect.closeTo(36, 1) });
  const { focalLength, sensor, aspect } = ours.cameras[0];
  for (const frame of [0, 3, 7, 12]) {
    const [own, other] = [ours, theirs].map(({ cameras: [camera] }) =>
      seenThrough({ ...camera, focalLength, sensor, aspect }, 24, frame, [1, 0, -2], [1920, 1280]),
    );
    expect(own).toEqual(other.map((pixels) => expect.closeTo(pixels, 0)));
  }
});

test('a camera with a target looks at it', async () => {
  const { cameras } = await imported('rig.fbx', textFbx({ aimed: true }));
  expect(seenThrough(cameras[0], 24, 5, [1, 0.5, -2], [1920, 1280])).toEqual(
    [960, 640].map((it) => expect.closeTo(it, 1)),
  );
});
