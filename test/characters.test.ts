import fc from 'fast-check';
import { Box3 } from 'three';
import { describe, expect, test } from 'vitest';
import { casting } from '../src/character/casting.ts';
import { characterData, loadCharacter } from '../src/import/character/character.ts';
import { InputError } from '../src/scene/input-error.ts';
import { STEP } from '../src/sim/clock.ts';
import { exported, glbJson, played, sampleCharacter, skinOf, validationErrors } from './exported.ts';
import { asGlb, asGltf, madeCharacter } from './made-character.ts';
import { scriptedTake } from './scripted-take.ts';
import { sharedIsMissing } from './shared.ts';

const CLIPS = [
  ['Walk_Backwards', 0.8],
  ['Run', 4],
  ['Idle', 0],
  ['Armature|WalkCycle', 1.3],
];

const load = async (bytes, corrections = {}, files = {}) =>
  loadCharacter({ name: 'Ann', data: await characterData(bytes, async (path) => files[path]), ...corrections });
const loadMade = async (options, corrections) =>
  load(await asGlb(madeCharacter({ clips: CLIPS, ...options })), corrections);
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const jsonBytes = (json) => Buffer.from(JSON.stringify(json));

/** Exports one agent, 1.75 m tall, who goes along +X. */
async function walked(character, speed) {
  const look = { heights: [1.75, 1.75], characters: [character.name] };
  const fields = { characters: [{ name: character.name }], crowd: { look }, fps: 60 };
  const shot = scriptedTake({ seconds: 2.5, speed: () => speed, yaw: () => Math.PI / 2 }, fields);
  const glb = await exported('glb', { ...shot, characters: new Map([[character.name, character]]) });
  const { agents, seek } = await played(glb);
  const skinAt = (frame, keep) => {
    seek(frame / 60);
    return skinOf(agents.get('walk.0'), keep);
  };
  return { glb, skinAt };
}

/** The median speed over the ground of the stiller foot's sole while one is down, as a share of the body's. */
async function skating(character, speed) {
  const isFoot = ({ skeleton, geometry }, i) =>
    /foot|toe|ankle|leg_joint_._[35]|bone(12|13|20|21)$/i.test(
      skeleton.bones[geometry.attributes.skinIndex.getX(i)].name,
    );
  const { skinAt } = await walked(character, speed);
  const frames = Array.from({ length: 150 }, (_, frame) => skinAt(frame, isFoot));
  const onRight = frames[0].map((_, i) => median(frames.map((points) => points[i].z)) > 0);
  const slips = frames.slice(1).flatMap((points, frame) => {
    const feet = [true, false].flatMap((right) => {
      const down = [...points.keys()].filter((i) => points[i].y < 0.02 && onRight[i] === right);
      return down.length > 0 ? Math.abs(median(down.map((i) => points[i].x - frames[frame][i].x))) : [];
    });
    return feet.length > 0 ? (Math.min(...feet) * 60) / speed : [];
  });
  expect(slips.length).toBeGreaterThan(10);
  return median(slips);
}

describe('a made character', () => {
  test.each([
    ['as it is', {}],
    ['in centimetres, facing +X', { scale: 100, turn: 90 }],
    ['whose clips travel toward -Z', { travels: true, turn: 180 }],
    ['with three cycles in a clip', { cycles: 3, turn: -90 }],
  ])('is measured, and does not skate: %s', async (_, options) => {
    const { scale = 1, turn = 0 } = options;
    const character = await loadMade(options);
    const { idle, walk, run, walkSpeed, runSpeed, forward } = character.findings;
    expect([idle.name, walk.name, run.name]).toEqual(['Idle', 'Armature|WalkCycle', 'Run']);
    expect(Math.abs((forward - turn) % 360)).toBe(0);
    for (const ratio of [character.height / 1.75, walkSpeed / 1.3, runSpeed / 4]) {
      expect(Math.abs(ratio / scale - 1)).toBeLessThan(0.04);
    }
    for (const speed of [0.4, 1.6, 4.5]) expect(await skating(character, speed)).toBeLessThan(0.05);
  });

  test('without telling names, has its clips told apart by their motion', async () => {
    const { idle, walk, run } = (
      await loadMade({
        clips: [
          ['a', 4],
          ['b', 0],
          ['c', 1.3],
        ],
      })
    ).findings;
    expect([idle.name, walk.name, run.name]).toEqual(['b', 'c', 'a']);
  });

  test('has a clip that is split by joint put together', async () => {
    const { model, findings } = await loadMade({ clips: [['', 1.3]], split: true });
    expect(model.clips.map(({ name }) => name)).toEqual(['Clip 1']);
    expect(findings.walkSpeed).toBeCloseTo(1.3, 1);
  });

  test('takes corrections', async () => {
    const corrected = await loadMade({}, { height: 3.5, forward: 90, run: null, walk: 'Run', walkSpeed: 2 });
    expect(corrected.findings).toMatchObject({ forward: 90, run: undefined, walk: { name: 'Run' }, walkSpeed: 2 });
    const size = new Box3().setFromPoints((await walked(corrected, 0)).skinAt(0));
    expect(size.max.y).toBeCloseTo(0.875, 1.7);
    expect(size.max.x - size.min.x).toBeGreaterThan(1.5 * (size.max.z - size.min.z));
  });

  test('takes quicker steps when its walk is said to be slower, and still does not skate', async () => {
    const { take } = scriptedTake({ seconds: 2, speed: () => 1.3, yaw: () => 0 });
    const [found, slower] = [await loadMade({}), await loadMade({}, { walkSpeed: 0.9 })];
    const cyclesOf = ({ phase }) => phase(48) - phase(0);
    const [usual, quicker] = [found, slower].map((character) => cyclesOf(character.perform(take, take.tracks[0])));
    expect(quicker / usual).toBeGreaterThan(1.15);
    expect(await skating(slower, 1.3)).toBeLessThan(0.05);
  });

  test('reels from a collision', async () => {
    const character = await loadMade({ turn: 90 });
    const topAt = async (collisions) => {
      const fields = { count: 2, collisions, characters: [{ name: 'Ann' }], crowd: { look: { characters: ['Ann'] } } };
      const shot = scriptedTake({ seconds: 1, speed: () => 1, yaw: () => Math.PI / 2 }, fields);
      const { agents, seek } = await played(
        await exported('glb', { ...shot, characters: new Map([['Ann', character]]) }),
      );
      seek(0.65);
      return skinOf(agents.get('walk.0')).sort((a, b) => b.y - a.y)[0];
    };
    const bumped = await topAt([{ step: 0.5 / STEP, hitter: 1, hit: 0, kind: 'side', strength: 2 }]);
    expect((await topAt([])).z - bumped.z).toBeGreaterThan(0.1);
  });

  test('is read from a .gltf with its files', async () => {
    const { json, resources } = await asGltf(madeCharacter({ clips: CLIPS }));
    json.buffers[0].uri = encodeURI(json.buffers[0].uri);
    expect((await load(jsonBytes(json), {}, resources)).findings.run.name).toBe('Run');
    await expect(load(jsonBytes(json))).rejects.toThrow('it needs "my walker.bin" with it');
  });

  test('shares a crowd with our walker, and is tinted where an agent is given a colour', async () => {
    const edits = Array.from({ length: 20 }, (_, agent) => ({ agent, color: '#ff0000' }));
    const crowd = { look: { characters: ['Ann', 'walker'] }, edits };
    const shot = scriptedTake(
      { seconds: 0.1, speed: () => 1, yaw: () => 0 },
      { count: 60, characters: [{ name: 'Ann' }], crowd },
    );
    const anns = shot.take.tracks.filter((track) => casting(shot.scene)(track) === 'Ann').length;
    expect(Math.abs(anns - 30)).toBeLessThan(12);
    const { meshes, materials } = glbJson(
      await exported('glb', { ...shot, characters: new Map([['Ann', await loadMade({})]]) }),
    );
    const colors = meshes
      .filter(({ name }) => name === 'Ann')
      .map(({ primitives }) => materials[primitives[0].material]);
    expect(colors.map((material) => material.pbrMetallicRoughness.baseColorFactor)).toEqual([
      [1, 0, 0, 1],
      [1, 1, 1, 1],
    ]);
  });
});

describe('a file that cannot serve says why', () => {
  const asset = { version: '2.0' };
  const NO_PERSON = { joints: { LeftUpLeg: null } };
  const outside = (uri) => jsonBytes({ asset, buffers: [{ uri, byteLength: 4 }] });
  test.each([
    [/empty/, () => load(new Uint8Array())],
    [/not a glTF file/, () => load(Buffer.from('solid teapot'))],
    [/cut short/, async () => load((await asGlb(madeCharacter({ clips: CLIPS }))).subarray(0, 5000))],
    [/no mesh/, () => load(jsonBytes({ asset }))],
    [/no animation.*not a person's.*needs a file with a walk/, () => loadMade({ clips: [] }, NO_PERSON)],
    [/none of its clips is a walk.*"Wave"/, () => loadMade({ clips: [['Wave', 0]] }, NO_PERSON)],
    [/no joint "femur" for its LeftUpLeg/, () => loadMade({}, { joints: { LeftUpLeg: 'femur' } })],
    [/no clip "Stroll" for its walk/, () => loadMade({}, { walk: 'Stroll' })],
    [/all of its meshes are hidden/, () => loadMade({}, { hide: ['Skin'] })],
    [/needs the extension X_splats/, () => load(jsonBytes({ asset, extensionsRequired: ['X_splats'] }))],
    [/outside its own folder/, () => load(outside('https://example.invalid/a.bin'))],
    [/outside its own folder/, () => load(outside('%2E%2E/a.bin'))],
    [
      /limit of 50,000,000 stored values/,
      () => load(jsonBytes({ asset, accessors: [{ count: 2e9, type: 'MAT4', componentType: 5126 }] })),
    ],
    [/limit of 64 MB/, () => load(new Uint8Array(65e6))],
    [/file ann.glb is missing/, () => loadCharacter({ name: 'Ann', file: 'ann.glb' })],
    [/not base64/, () => loadCharacter({ name: 'Ann', data: '#' })],
  ])('%s', async (message, attempt) => {
    await expect(attempt()).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });

  test('whatever is changed in it', async () => {
    const { json, resources } = await asGltf(madeCharacter({ clips: [['Walk', 1.3]] }));
    const pathsIn = (value, path) =>
      Object.entries(value).flatMap(([key, item]) => [
        [...path, key],
        ...(typeof item === 'object' ? pathsIn(item, [...path, key]) : []),
      ]);
    const values = fc.constantFrom(undefined, null, -1, 0, 1, 3, 0.5, 1e9, 'x', [], {}, [0, 0, 0]);
    const mutation = fc.asyncProperty(fc.constantFrom(...pathsIn(json, [])), values, async (path, value) => {
      const changed = structuredClone(json);
      path.slice(0, -1).reduce((item, key) => item[key], changed)[path.at(-1)] = value;
      const result = await load(jsonBytes(changed), {}, resources).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else expect(result.rig.rest.every(Number.isFinite) && result.height > 0).toBe(true);
    });
    await fc.assert(mutation, { seed: 4, numRuns: 100 });
  });
});

describe.skipIf(sharedIsMissing())('the sample characters', () => {
  test.each([
    ['AnimationLibrary_Godot_Standard.gltf', 'Idle_Loop', 'Walk_Loop', 'Jog_Fwd_Loop'],
    ['Rogue.glb', 'Idle', 'Walking_A', 'Running_A'],
    ['RobotExpressive.glb', 'Idle', 'Walking', 'Running'],
    ['CesiumMan.glb', undefined, 'Clip 1', undefined],
  ])('%s', async (file, ...clips) => {
    const character = await loadCharacter(await sampleCharacter(file));
    const { idle, walk, run, forward, walkSpeed, runSpeed } = character.findings;
    expect([idle?.name, walk.name, run?.name, forward]).toEqual([...clips, 0]);
    if (run) expect(runSpeed).toBeGreaterThan(1.5 * walkSpeed);
    const { glb, skinAt } = await walked(character, 0);
    expect(await validationErrors(glb)).toEqual([]);
    expect(new Box3().setFromPoints(skinAt(0)).max.y).toBeCloseTo(1.75, 1);
    for (const speed of [0.6, 1.35]) expect(await skating(character, speed)).toBeLessThan(0.1);
    const triangles = (detail) => character.body(detail).reduce((sum, part) => sum + part.indices.length / 3, 0);
    expect(triangles(2)).toBeLessThan(triangles(0) / 4);
  });
});
