import { afterAll, describe, expect, test } from 'vitest';
import {
  CAMERA,
  crossingAt,
  expectCamera,
  expectNoPops,
  expectRoots,
  expectWalking,
  HOSTILE_NAME,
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
import { CROSSING, sampleCharacter } from './exported.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { scriptedTake } from './scripted-take.ts';
import { sharedIsMissing, skippedWithout } from './shared.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());
const saved = async (from, format, request, name = `.${format}`) =>
  scratch.file(name, await written(from, format, request));

for (const host of ['Blender 5', "Debian's Blender"]) {
  describe.skipIf(skippedWithout(host, isInstalled(host)))(host, () => {
    test('has everyone within 1 cm and 1° at any rate, from a .crowd and from a .glb or .json through the add-on', async () => {
      const shots = RATES.map(crossingAt);
      const cases = shots.flatMap((from) => [
        [from, 'crowd', { heroes: 2 }],
        ...(from.take.fps % 1
          ? [
              [from, 'glb', { rootsOnly: true }],
              [from, 'json'],
            ]
          : []),
      ]);
      const jobs = cases.map(async ([from, format, request]) => ({
        file: await saved(from, format, request),
        frames: from.frames,
      }));
      const results = await scratch.blender(host, await Promise.all(jobs));
      for (const [n, [from]] of cases.entries()) {
        expectRoots(from, results[n].moments);
        expect(results[n]).toMatchObject({ fps: expect.closeTo(from.take.fps, 4), end: from.take.frameCount - 1 });
      }
      expect(results[0].camera).toBe('Near');
      expectCamera(results[0].cameras.Near);
      expect(Object.values(results[0].objects).filter((kind) => kind === 'ARMATURE')).toHaveLength(2);
    });

    test('keeps feet planted, and pops in no start, stop, turn or slope', async () => {
      const job = async (from, frames, request) => ({ file: await saved(from, 'crowd', request), frames, skin: true });
      const [extra, hero, ...walks] = await scratch.blender(host, [
        await job(tour(), TOUR_FRAMES),
        await job(tour(), TOUR_FRAMES, { heroes: 1 }),
        await job(lone(1.3), WALKING_FRAMES),
        await job(lone(4), WALKING_FRAMES),
        await job(lone(4), WALKING_FRAMES, { heroes: 1 }),
      ]);
      for (const { moments } of walks) expectWalking(moments);
      expectNoPops(extra.moments, hero.moments);
    });

    test('refuses a spoilt file whole, replaces an earlier import, undoes in one step, and takes any name', async () => {
      const crossing = crossingAt(24);
      const hero = (count) => CROSSING.crowds.map((crowd) => ({ ...crowd, count, edits: [{ agent: 0, hero: true }] }));
      const [before, after] = [4, 2].map((count) => shot({ ...crossing.scene, crowds: hero(count) }));
      const bytes = await written(before, 'crowd');
      const cases = spoilt(bytes);
      const file = scratch.file('shot.crowd', bytes);
      const named = shot({ name: HOSTILE_NAME, duration: 1, crowds: [{ ...hero(2)[0], name: HOSTILE_NAME }] });
      const hostile = rezipped(await written(named, 'crowd'), () => {}, { '../escaped.txt': Buffer.from('out') });
      const [refused, replaced, undone, kept] = await scratch.blender(host, [
        { file, task: 'refuse', spoilt: cases.map(([bad]) => scratch.file('.crowd', bad)) },
        { file, task: 'replace', changed: await saved(after, 'crowd', {}, 'shot (1).crowd'), frames: [60] },
        { file, task: 'undo' },
        { file: scratch.file('.crowd', hostile), frames: [0] },
      ]);
      expect(refused).toMatchObject({
        errors: cases.map(([, words]) => expect.stringMatching(words)),
        isUntouched: true,
      });
      expectRoots({ take: after.take, frames: [60] }, replaced.moments);
      expect(replaced).toMatchObject({
        lampOn: expect.stringMatching(/\.0$/),
        roughness: 0.125,
        hasDof: true,
        grown: [],
        copies: [],
      });
      expect(replaced.worn).toEqual(expect.arrayContaining(['Silk', 'walker legs']));
      expect(undone).toMatchObject({ changed: true, restored: true });
      expectRoots({ take: named.take, frames: [0] }, kept.moments);
    });

    test.skipIf(sharedIsMissing())(
      'saves a file that plays and renders with no add-on, in colour and with clean blur',
      async () => {
        const view = { cameras: [{ ...CAMERA, position: [12, 1, 7], target: [12, 1, 0] }], shot: { camera: 'Near' } };
        const script = { seconds: 4, speed: () => 6, yaw: () => Math.PI / 2 };
        const runner = (look, characters) => scriptedTake(script, { ...view, crowd: { look }, characters });
        const shots = [
          ...['#ff0000', '#0000ff'].map((color) => runner({ palette: [color] })),
          runner({ characters: ['man'] }, [await sampleCharacter('CesiumMan.glb', 'man')]),
        ];
        const blends = shots.map(() => scratch.file('.blend'));
        const saves = shots.map(async (from, n) => ({
          file: await saved(from, 'crowd'),
          task: 'save',
          blend: blends[n],
        }));
        await scratch.blender(host, await Promise.all(saves));
        const frames = [48, 47.75, 48.25, 49];
        const [red, blue, textured] = await scratch.blender(
          host,
          blends.map((file) => ({ file, task: 'render', frames })),
        );
        expect(red.sharp.color[0] - blue.sharp.color[0]).toBeGreaterThan(0.15);
        expect(blue.sharp.color[2] - red.sharp.color[2]).toBeGreaterThan(0.15);
        expect(textured.pictures).toEqual([[1024, 1024]]);

        const [now, opened, closed, next] = red.moments.map(({ people }) => people['walk.0']);
        for (const { pose, id } of [opened, closed]) expect({ pose, id }).toEqual({ pose: now.pose, id: now.id });
        expect(closed.position[0] - opened.position[0]).toBeCloseTo(6 / 48, 2);
        expect(next.pose).not.toBe(now.pose);
        // Half a frame at 6 m/s is 12 cm, which is 6 pixels here.
        expect(red.blurred.width - red.sharp.width).toBeGreaterThanOrEqual(2);
        expect(red.blurred.width - red.sharp.width).toBeLessThanOrEqual(8);
        expect(red.blurred.cover / red.sharp.cover).toBeCloseTo(1, 1);
      },
    );
  });
}

test.skipIf(skippedWithout('Blender 5', isInstalled('Blender 5')))(
  "the recipe for Blender's own glTF importer holds at 23.976",
  async () => {
    const from = crossingAt(23.976);
    const job = {
      file: await saved(from, 'glb', { rootsOnly: true }),
      frames: from.frames,
      options: { by: 'gltf', fps: 24, base: 0.999 },
    };
    expectRoots(from, (await scratch.blender('Blender 5', [job]))[0].moments);
  },
);
