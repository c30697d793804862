import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { PerspectiveCamera, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { jsonSchemas } from '../scripts/json-schemas.ts';
import { InputError, readCrowd, writeCrowd } from '../src/index.ts';
import { loadCrowd } from '../src/player/index.ts';
import { cameraAt } from '../src/take/camera.ts';
import {
  CAMERA,
  crossingAt,
  expectCamera,
  expectNoPops,
  expectRoots,
  expectWalking,
  lone,
  RATES,
  rezipped,
  shot,
  spoilt,
  TOUR_FRAMES,
  tour,
  WALKING_FRAMES,
  written,
} from './delivered.ts';
import { CROSSING, glbJson, played, sampleCharacter, skinOf, validationErrors } from './exported.ts';
import { playedSkin } from './played-skin.ts';
import { keyed, scriptedTake, TOUR } from './scripted-take.ts';
import { sharedIsMissing } from './shared.ts';

const packaged = async (from, request) => readCrowd(await written(from, 'crowd', request));
const heroesIn = ({ keyframes }) =>
  [...keyframes.agents, ...keyframes.guides].flatMap(({ id, hero }) => (hero === undefined ? [] : id));

describe('the package', () => {
  test('is a zip of keyframe JSON and a valid glTF, in which nothing grows with the people', async () => {
    const [few, many] = await Promise.all(
      [30, 90].map((count) => written(scriptedTake({ ...TOUR, seconds: 2 }, { count }), 'crowd')),
    );
    const files = unzipSync(many);
    expect(Object.keys(files)).toEqual(['keyframes.json', 'cast.glb']);
    for (const name of ['keyframes', 'crowd']) {
      z.fromJSONSchema(jsonSchemas()[`${name}.schema.json`]).parse(
        JSON.parse(Buffer.from(files['keyframes.json']).toString()),
      );
    }
    expect(await validationErrors(files['cast.glb'])).toEqual([]);
    expect(Buffer.from(files['cast.glb']).equals(unzipSync(few)['cast.glb'])).toBe(true);
  });

  test('carries the edits to single people, the guides as heroes, and a range of frames', async () => {
    const example = JSON.parse(readFileSync('assets/examples/ushers.json', 'utf8'));
    const edits = [
      { agent: 0, hidden: true },
      { agent: 1, color: '#123456' },
      { agent: 2, hero: true, shift: 0.5 },
    ];
    const from = shot({ ...example, duration: 4, crowds: [{ ...example.crowds[0], count: 6, entry: 'fill', edits }] });
    const contents = await packaged(from, { frames: [24, 71] });
    const { agents, guides, outfits, startFrame, frameCount } = contents.keyframes;
    expect([startFrame, frameCount, agents.length]).toEqual([24, 48, 5]);
    expect(outfits[agents[0].outfit].colors[0]).toBe('#123456');
    expect(guides.length).toBeGreaterThan(0);
    expect(heroesIn(contents)).toEqual([agents[1].id, ...guides.map(({ id }) => id)]);
    expect(await validationErrors(contents.cast)).toEqual([]);
  });

  test('makes heroes of those who fill the frame, and not of nearer ones behind the camera', async () => {
    // They walk along x, 2 m apart in z, and the camera looks down the row from within it.
    const cameras = [{ ...CAMERA, position: [1, 1.6, 9], target: [1, 1, 30], focalLength: 18 }];
    const row = (fields) => scriptedTake({ ...TOUR, seconds: 2.5 }, { count: 10, cameras, ...fields });
    const seen = row({ shot: { camera: 'Near' } });
    expect(heroesIn(await packaged(seen, { heroes: 3 }))).toEqual(['walk.5', 'walk.6', 'walk.7']);
    expect(heroesIn(await packaged(seen, { heroes: 6 }))).toContain('walk.4');
    expect(heroesIn(await packaged(row(), { heroes: 2 }))).toEqual(['walk.0', 'walk.5']);
    expect(heroesIn(await packaged(row(), { heroes: 99 }))).toHaveLength(10);
    await expect(packaged(seen, { heroes: -1 })).rejects.toThrow('heroes must be a whole number');
  });

  test.skipIf(sharedIsMissing())('lets a character idle while it stands, and keeps the beat of its steps', async () => {
    const characters = [await sampleCharacter('AnimationLibrary_Godot_Standard.gltf', 'dummy')];
    const script = { seconds: 20, speed: keyed([2, 1.3], [3, 0], [15, 0], [16, 1.3]), yaw: () => 0 };
    const from = scriptedTake(script, { characters, crowd: { look: { characters: ['dummy'] } } });
    const [{ frames, cycle, level }] = (await packaged(from)).keyframes.agents;
    const still = [...frames.keys()].filter((key) => level[key] < 0.25);
    expect(frames[still.at(-1)] - frames[still[0]]).toBeGreaterThan(11 * 24);
    expect(cycle[still.at(-1)] - cycle[still[0]]).toBeGreaterThan(0.9);
    const rates = frames.slice(1).map((frame, key) => (24 * (cycle[key + 1] - cycle[key])) / (frame - frames[key]));
    expect(Math.max(...rates.map(Math.abs))).toBeLessThan(2);
  });

  test('may hold nobody', async () => {
    const bytes = await written(shot({ duration: 1, crowds: [] }), 'crowd');
    expect((await loadCrowd(bytes)).ids).toEqual([]);
    expect(await validationErrors(readCrowd(bytes).cast)).toEqual([]);
  });

  test('is written again by the library, which refuses a change that breaks it', async () => {
    const { keyframes, cast } = await packaged(crossingAt(24));
    const fewer = { ...keyframes, agents: keyframes.agents.slice(0, 2), studio: 'kept' };
    expect(readCrowd(Buffer.concat([...writeCrowd({ keyframes: fewer, cast })]))).toEqual({ keyframes: fewer, cast });
    expect(() => writeCrowd({ keyframes: { ...keyframes, outfits: [] }, cast })).toThrow('"walk.0" has no outfit');
  });

  test('gets a clear error from the library and the player when it is spoilt', async () => {
    for (const [bytes, words] of spoilt(await written(crossingAt(24), 'crowd'))) {
      expect(() => readCrowd(bytes)).toThrow(words);
      await expect(loadCrowd(bytes)).rejects.toBeInstanceOf(InputError);
    }
  });

  test('as released still plays', async () => {
    const player = await loadCrowd(readFileSync('test/fixtures/crowd-v1.crowd'));
    player.update(1);
    expect(player.ids).toEqual(['pegs.0', 'pegs.1', 'pegs.2']);
    expect(player.placeOf('pegs.1', 1)).toMatchInlineSnapshot(`
      {
        "phase": 0.7624888888888889,
        "speed": 1.2282333333333333,
        "x": 0.5816666666666667,
        "y": 0,
        "yaw": 1.5794222222222223,
        "z": -1.5515333333333332,
      }
    `);
    expect(player.shotCamera.name).toBe('Near');
    expect(playedSkin(player).flat().every(Number.isFinite)).toBe(true);
  });

  test('as released with an action, a mover and seats still plays', async () => {
    const player = await loadCrowd(readFileSync('test/fixtures/crowd-v1-staged.crowd'));
    expect(player.ids).toEqual(['stand.0', 'stand.1', 'float', 'stand:seats']);
    expect(player.placeOf('stand.1', 1)).toMatchObject({ x: 0.3166, y: 0.35, z: -5.62 });
    expect(player.placeOf('float', 1)).toMatchObject({ x: expect.closeTo(-2, 3), speed: 4 });
    const topOfStand = (seconds) => {
      player.update(seconds);
      return Math.max(...playedSkin(player).flatMap(([, y, z]) => (z < -3 ? y : [])));
    };
    // They sit, stand up to cheer, and sit again.
    expect([0, 2, 2.9].map(topOfStand)).toEqual([1.35, 1.789, 1.365].map((metres) => expect.closeTo(metres, 2)));
  });
});

describe('the three.js player', () => {
  async function skins(from, frames, request) {
    const player = await loadCrowd(await written(from, 'crowd', request));
    return frames.map((frame) => {
      player.update(frame / 24);
      return { skin: playedSkin(player) };
    });
  }

  test.each(RATES)('has everyone within 1 cm and 1° at %d frames a second, and the cameras', async (fps) => {
    const from = crossingAt(fps);
    const player = await loadCrowd(await written(from, 'crowd'));
    const moments = from.frames.map((frame) => {
      const places = player.ids.map((id) => [id, player.placeOf(id, frame / fps)]).filter(([, at]) => at);
      return { people: Object.fromEntries(places.map(([id, { x, y, z, yaw }]) => [id, { position: [x, y, z], yaw }])) };
    });
    expectRoots(from, moments);
    player.update(100 / fps);
    const { shotCamera: camera, cameras } = player;
    const looks = camera.getWorldDirection(new Vector3()).toArray();
    expectCamera({ position: camera.position.toArray(), looks, focalLength: camera.getFocalLength() });
    const { position } = cameraAt(from.take, from.scene.cameras[0], 100);
    expect(cameras[0].position.distanceTo(new Vector3(...position))).toBeLessThan(1e-3);
  });

  test('keeps feet planted, and pops in no start, stop, turn or slope', async () => {
    for (const speed of [0.6, 1.3, 4]) expectWalking(await skins(lone(speed), WALKING_FRAMES));
    expectNoPops(await skins(tour(), TOUR_FRAMES), await skins(tour(), TOUR_FRAMES, { heroes: 1 }));
  });

  test('poses a hero as the .glb does, also in a part of the take and kilometres out', async () => {
    const from = scriptedTake(TOUR, { origin: [9000, -7000] });
    const [{ skin }] = await skins(from, [20], { heroes: 1, frames: [100, 130] });
    const { agents, seek } = await played(await written(from, 'glb'));
    seek(120 / 24);
    const wanted = skinOf(agents.get('walk.0'));
    expect(skin).toHaveLength(wanted.length);
    expect(Math.max(...wanted.map((point, n) => point.distanceTo(new Vector3(...skin[n]))))).toBeLessThan(0.001);
  });

  test('holds a pose up to a change of motion, and does not blend across it', async () => {
    const cut = rezipped(await written(lone(1.3), 'crowd'), ({ characters: [{ motions }], agents: [agent] }) => {
      motions.push({ name: 'other', clips: motions[0].clips.slice(-1) });
      const still = { position: [0, 0, 0, 0, 0, 0], yaw: [0, 0], speed: [0, 0], phase: [0, 0] };
      Object.assign(agent, { ...still, frames: [0, 10], motion: [0, 1], level: [7, 0], cycle: [0.1, 0.6] });
    });
    const player = await loadCrowd(cut);
    const [first, held, next] = [0, 9.9, 10].map((frame) => {
      player.update(frame / 24);
      return playedSkin(player);
    });
    expect(held).toEqual(first);
    expect(next).not.toEqual(first);
  });

  test('draws any number with a mesh for each detail', async () => {
    const bytes = await written(
      shot({ duration: 1, crowds: [{ ...CROSSING.crowds[0], count: 400, width: 6 }] }),
      'crowd',
    );
    const [player, camera] = [await loadCrowd(bytes), new PerspectiveCamera(50)];
    camera.position.set(4, 1.6, 0);
    camera.lookAt(-50, 0, 0);
    player.update(0, camera);
    const counts = player.object.getObjectsByProperty('isMesh', true).map(({ geometry }) => geometry.instanceCount);
    expect(counts.length).toBeGreaterThan(1);
    expect(counts.length).toBeLessThanOrEqual(3);
    expect(counts.reduce((sum, count) => sum + count)).toBe(400);
    expect(glbJson(Buffer.from(readCrowd(bytes).cast)).meshes).toHaveLength(3);
  });
});
