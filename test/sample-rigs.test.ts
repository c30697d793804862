import { afterAll, describe, expect, test } from 'vitest';
import { blenderFlags } from '../scripts/hosts.ts';
import { charactersInUse, radiusFor } from '../src/character/casting.ts';
import { loadCharacter } from '../src/import/character/character.ts';
import { sortFiles } from '../src/import/character/sort-files.ts';
import { createScene } from '../src/scene/parse.ts';
import { written } from './delivered.ts';
import { EAST, follow, gaitFigures, sampleEntry, worstSlide } from './gait-figures.ts';
import { HOSTS, isInstalled, run, Scratch } from './hosts.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';
import { sharedIsMissing, sharedPath, skippedWithout } from './shared.ts';

const SPEEDS = [1.3, 2.2, 3.5];
const MANNERS = ['plain', 'brisk', 'easy', 'heavy'];
const sample = async (...paths) => loadCharacter(await sampleEntry(...paths));
const triangles = (parts) => parts.reduce((sum, part) => sum + part.indices.length / 3, 0);

function expectPlanted(character, widest = Infinity) {
  for (const speed of SPEEDS) {
    const { slip, sink, breadth } = gaitFigures(character, speed);
    expect(slip).toBeLessThan(0.05);
    expect(sink).toBeLessThan(0.02);
    expect(breadth).toBeLessThan(widest);
  }
}

describe.skipIf(sharedIsMissing())('with no setting touched', () => {
  // The mannequin's jog holds its elbows out, and the last two are as broad as they are tall.
  test.each([
    ['rigs/Male_Casual.fbx', ['HumanArmature|Man_Walk'], 0.7],
    ['rigs/Animated_Woman.fbx', ['Armature|Walking'], 0.8],
    ['rigs/Female_Adult_05.fbx', MANNERS, 0.7],
    ['rigs/human-male.glb', MANNERS, 0.7],
    ['characters/AnimationLibrary_Godot_Standard.gltf', ['Walk_Loop', 'Walk_Formal_Loop'], 0.95],
    ['characters/Rogue.glb', ['Walking_A', 'Walking_B', 'Walking_C'], 1.3],
    ['rigs/kenney/character-male-a.glb', ['walk'], 2],
  ])('%s keeps its feet planted and its arms down', async (path, gaits, widest) => {
    const character = await sample(path);
    expect(character.gaits).toEqual(gaits);
    expectPlanted(character, widest);
    expect(character.hidden).toEqual(
      path.includes('Rogue') ? ['Knife_Offhand', '1H_Crossbow', '2H_Crossbow', 'Knife', 'Throwable'] : [],
    );
    expect(character.notices).toHaveLength(/Rogue|Female/.test(path) ? 1 : 0);
  });

  test('a heavy person with WebP textures walks, and has lighter meshes that keep them', async () => {
    const character = await sample('rigs/VALID_AIAN_F_1_Casual.glb');
    expectPlanted(character, 0.7);
    expect([0, 1, 2].map((detail) => triangles(character.body(detail)))).toEqual([
      68_120,
      expect.closeTo(4000, -3),
      expect.closeTo(300, -2),
    ]);
    for (const { uvs, surface } of character.body(1))
      expect([uvs.length > 0, surface.pictures.baseColor.mediaType]).toEqual([true, 'image/jpeg']);
  });

  test.each([
    [['rigs/horse.glb'], 2.0, 0.83],
    [['rigs/fox-dog.glb', 'rigs/fox-animations.glb'], 2.1, 1.1],
  ])('%s walks on four planted feet, at the size that its file gives it', async (paths, height, radius) => {
    const character = await sample(...paths);
    expect(character.size).toMatchObject({ height: expect.closeTo(height, 0.8), radius: expect.closeTo(radius, 1) });
    expectPlanted(character);
    const { take } = scriptedTake(TOUR);
    expect(worstSlide(follow(character, take, take.tracks[0]), take.frameCount - 1).slide).toBeLessThan(0.03);
  });

  test('an animal has room made for it, and takes the size that it is given or its crowd was', async () => {
    const entry = await sampleEntry('rigs/horse.glb');
    const sceneWith = (look, fields) =>
      createScene({
        characters: [{ ...entry, ...fields }],
        crowds: [
          {
            name: 'herd',
            count: 1,
            main: [
              [0, 0],
              [9, 0],
            ],
            look: { characters: [entry.name], ...look },
          },
        ],
      });
    const made = async (scene) => {
      const character = await loadCharacter(charactersInUse(scene)[0]);
      return [gaitFigures(character, 1).height, radiusFor(scene.crowds[0], [character])].map((metres) =>
        Number(metres.toFixed(1)),
      );
    };
    expect(await made(sceneWith({}))).toEqual([expect.closeTo(1.85, 0.9), 0.8]);
    expect(await made(sceneWith({}, { size: 1 }))).toEqual([expect.closeTo(0.95, 0.9), 0.4]);
    expect(await made(sceneWith({ heights: [0.9, 1.1] }))).toEqual([expect.closeTo(1.65, 0.9), 0.2]);
  });

  test("a fox that is given with another's clips borrows them", async () => {
    const files = [];
    for (const file of ['fox-animations.glb', 'fox-dog.glb'])
      files.push({ file, data: (await sampleEntry(`rigs/${file}`)).data });
    const { characters, failures } = await sortFiles(files, [], loadCharacter);
    expect([characters.map(({ entry }) => [entry.name, entry.clips[0].name]), failures]).toEqual([
      [['fox-dog', 'fox-animations']],
      [],
    ]);
  });

  test.each([
    [undefined, 'cmu-walk', 1.34],
    ['rigs/Female_Adult_05.fbx', 'accad-walk', 1.17],
  ])('%s walks by the capture %s, and runs and stands by others', async (path, walk, speed) => {
    const character = await sample(
      path,
      ...['wave', 'cmu-run', walk, 'accad-idle'].map((name) => `motion/${name}.bvh`),
    );
    const { idle, walks, run, walkSpeed } = character.findings;
    expect([idle.name, walks.map(({ name }) => name), run.name]).toEqual(['accad-idle', [walk], 'cmu-run']);
    expect(walkSpeed).toBeCloseTo(speed, 1);
    expectPlanted(character, 0.7);
  });

  test("a library made for one skeleton plays on another's", async () => {
    const character = await sample('rigs/human-male.glb', 'rigs/Animated_Woman.fbx');
    expect(character.gaits).toEqual(['Armature|Walking']);
    expectPlanted(character, 0.85);
  });
});

describe.skipIf(sharedIsMissing() || skippedWithout('Blender 5', isInstalled('Blender 5')))('in Blender', () => {
  const scratch = new Scratch();
  afterAll(() => scratch.remove());

  test.each([
    ['rigs/Male_Casual.fbx', 'crowd', 2.2],
    ['rigs/human-male.glb', 'fbx', 3.5],
    ['rigs/horse.glb', 'glb', 1.3],
  ])('%s keeps its feet planted in a .%s at %d m/s', async (path, format, speed) => {
    const entry = await sampleEntry(path);
    const fields = { characters: [entry], crowd: { look: { characters: [entry.name] } } };
    const shot = scriptedTake({ seconds: 7.2, speed: () => speed, yaw: EAST }, fields);
    const file = scratch.file(`.${format}`, await written(shot, format));
    const said = await run(
      HOSTS['Blender 5'],
      blenderFlags(sharedPath('acceptance/hosts/in_blender.py'), file, '--gait'),
    );
    const { slip, sink } = JSON.parse(/^FIGURES (.*)/m.exec(said)[1]);
    expect(slip).toBeLessThan(0.05);
    expect(sink).toBeLessThan(0.02);
  });
});
