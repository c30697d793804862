import { Box3, Vector3 } from 'three';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { expect, test } from 'vitest';
import { glbWriter } from '../src/export/glb.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { cameraAt } from '../src/take/camera.ts';
import { selectPart } from '../src/take/part.ts';
import { CROSSING, exported, glbJson, missBy, played, validationErrors } from './exported.ts';
import { setOf, slab } from './made-set.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';

const cameras = [{ name: 'Dolly', position: [0, 3, 9], target: [1, 1, 0], focalLength: 50, follow: 'walk' }];
const scene = createScene({ ...CROSSING, cameras, shot: { camera: 'Dolly' } });
const take = bake(scene);

async function expectToFollow(job) {
  const glb = await exported('glb', job);
  expect(await validationErrors(glb)).toEqual([]);
  const { agents, seek } = await played(glb);
  for (let frame = 0; frame < job.take.frameCount; frame++) {
    seek(frame / job.take.fps);
    for (const track of job.take.tracks) {
      const node = agents.get(track.id);
      expect(node.scale.x > 0).toBe(track.first <= frame && frame <= track.last);
      if (node.scale.x === 0) continue;
      const facing = node.getWorldDirection(new Vector3());
      const miss = missBy(job.take, track, frame, node.getWorldPosition(new Vector3()), Math.atan2(facing.x, facing.z));
      expect(miss.metres).toBeLessThan(0.01);
      expect(miss.degrees).toBeLessThan(1);
    }
  }
}

test.each([false, true])('is valid, and shows each agent where and when the take does (roots only: %s)', (rootsOnly) =>
  expectToFollow({ scene, take, rootsOnly }),
);

test('roots follow an even spin of several turns, which two keys could hold', () =>
  expectToFollow({ ...scriptedTake({ seconds: 8, speed: () => 0, yaw: (time) => 2 * time }), rootsOnly: true }));

test.each([
  ['one frame', { frames: [40, 40] }],
  ['nobody', { crowds: [] }],
  ['the frame on which one enters', { frames: [0, take.tracks.at(-1).first] }],
])('a part with %s is valid', async (_, selection) => {
  for (const rootsOnly of [false, true]) {
    const job = { scene: { ...scene, shot: {} }, whole: take, take: selectPart(take, selection), rootsOnly };
    expect(await validationErrors(await exported('glb', job))).toEqual([]);
  }
});

test('agents share meshes, and meshes share vertices', async () => {
  const json = glbJson(await exported('glb', scriptedTake({ ...TOUR, seconds: 0.2 }, { count: 200 })));
  expect(json.skins).toHaveLength(200);
  expect(json.meshes.length).toBeLessThanOrEqual(12);
  const distinct = (name) => new Set(json.meshes.map(({ primitives }) => primitives[0].attributes[name])).size;
  expect([distinct('JOINTS_0'), distinct('POSITION')]).toEqual([1, 6]);
  expect(json.asset.extras.fps).toBe(24);
});

test("carries the shot's camera, on the whole take's clock", async () => {
  const part = selectPart(take, { frames: [48, 96] });
  const {
    cameras: [camera],
    seek,
  } = await played(await exported('glb', { scene, take: part, whole: take }));
  seek(1);
  const { position, target } = cameraAt(take, scene.cameras[0], 72);
  expect(camera.getWorldPosition(new Vector3()).distanceTo(new Vector3(...position))).toBeLessThan(1e-4);
  expect(new Vector3(...target).applyMatrix4(camera.matrixWorldInverse).normalize().z).toBeCloseTo(-1, 6);
  camera.filmGauge = 36;
  expect(camera.getFocalLength()).toBeCloseTo(50, 3);
});

test('a name that Godot would act on is made harmless, and kept in the extras', async () => {
  const json = glbJson(
    await exported('glb', { ...scriptedTake(TOUR, { crowd: { name: 'queue-col' } }), rootsOnly: true }),
  );
  expect(json.nodes.map(({ name }) => name)).toEqual(['queue col.0', 'queue col']);
  expect(json.nodes[0].extras.id).toBe('queue-col.0');
});

test('warns of a file that will fill the memory of whoever opens it', () => {
  const job = scriptedTake({ ...TOUR, seconds: 0.1 }, { count: 300 });
  const minute = { ...job, take: { ...job.take, tracks: job.take.tracks.map((track) => ({ ...track, last: 1439 })) } };
  expect(glbWriter.caution(job)).toBeUndefined();
  expect(glbWriter.caution(minute)).toMatch(/gigabytes of memory.*fewer frames/);
  expect(glbWriter.caution({ ...minute, rootsOnly: true })).toBeUndefined();
});

test('warns of a file that will be slow to open, and refuses at once one that cannot be written', () => {
  const job = scriptedTake({ ...TOUR, seconds: 0.1 }, { count: 3000 });
  expect(glbWriter.caution(job)).toMatch(/72,000 nodes.*roots only/);
  expect(glbWriter.caution({ ...job, rootsOnly: true })).toBeUndefined();
  const tracks = job.take.tracks.map((track) => ({ ...track, last: 9999 }));
  const tooLong = { ...job, take: { ...job.take, tracks } };
  expect(() => glbWriter.write(tooLong).next()).toThrow(/GB, past the format's limit/);
  expect(() => glbWriter.caution(tooLong)).toThrow(/GB, past the format's limit/);
});

test('obstacles come only when asked for, and stand where they were drawn', async () => {
  const wall = (name, closed, ...flat) => ({
    kind: 'wall',
    name,
    closed,
    points: flat.flatMap((x, i) => (i % 2 ? [] : [[x, flat[i + 1]]])),
  });
  const obstacles = [
    { kind: 'circle', name: 'Column', center: [5, 30], radius: 0.5, height: 7 },
    wall('Fence', false, 0, 40, 0, 40, 8, 40),
    wall('Hall', true, 20, 20, 26, 20, 26, 24, 20, 24),
    wall('Sliver', true, 30, 30, 31, 30),
    { ...wall('Unseen', false, 0, 50, 9, 50), hidden: true },
  ];
  const scene = createScene({ ...CROSSING, duration: 1, obstacles, set: setOf(slab([-60, 60], [-60, 60], 2)) });
  const job = { scene, take: bake(scene), rootsOnly: true };
  expect(glbJson(await exported('glb', job)).meshes).toBeUndefined();
  const glb = await exported('glb', { ...job, obstacles: true });
  expect(await validationErrors(glb)).toEqual([]);
  const { scene: loaded } = await new GLTFLoader().parseAsync(new Uint8Array(glb).buffer, '');
  const boundsOf = (name) => {
    const { min, max } = new Box3().setFromObject(loaded.getObjectByName(name));
    return [...min, ...max].map((metres) => Math.round(metres * 100) / 100);
  };
  expect(boundsOf('Column')).toEqual([4.5, 2, 29.5, 5.5, 9, 30.5]);
  expect(boundsOf('Fence')).toEqual([-0.03, 2, 39.95, 8.02, 4.2, 40.05].map((metres) => expect.closeTo(metres, 1)));
  expect(boundsOf('Hall')).toEqual([20, 2, 20, 26, 5, 24]);
  expect(loaded.getObjectByName('Unseen')).toBeUndefined();
});
