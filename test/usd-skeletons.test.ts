import { mkdirSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { agentColor } from '../src/character/colors.ts';
import { linearColor } from '../src/export/linear-color.ts';
import {
  crossingAt,
  expectCamera,
  expectNoPops,
  expectRoots,
  expectWalking,
  HOSTILE_NAME,
  lone,
  RATES,
  shot,
  TOUR_FRAMES,
  tour,
  WALKING_FRAMES,
  written,
} from './delivered.ts';
import { CROSSING, sampleCharacter } from './exported.ts';
import { HOSTS, isInstalled, run, Scratch } from './hosts.ts';
import { sharedIsMissing, skippedWithout } from './shared.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());
const saved = async (from, request) =>
  scratch.file('.usdz', await written(from, 'usdz', { skeletons: true, ...request }));
const expectValid = async (file) => expect(await run(HOSTS.usdchecker, ['--strict', file])).toMatch(/^Success!$/m);

test('a .usda with skeletons says what it needs, if it is given nowhere to put its other files', async () => {
  await expect(written(lone(1.3), 'usda', { skeletons: true })).rejects.toThrow(/give `companions`, or export .usdz/);
});

describe.skipIf(skippedWithout("Pixar's USD", isInstalled('USD')))("Pixar's USD", () => {
  test('has everyone within 1 cm and 1° at any rate, with their colours and the camera', async () => {
    const shots = RATES.map(crossingAt);
    const jobs = await Promise.all(
      shots.map(async (from) => ({ file: await saved(from, { heroes: 2 }), frames: from.frames })),
    );
    const results = await scratch.usd(jobs);
    for (const [n, from] of shots.entries()) {
      expectRoots(from, results[n].moments);
      expect(results[n]).toMatchObject({ fps: from.take.fps, instances: 5 });
    }
    expectCamera(results[0].cameras.Near);
    const { scene, take } = shots[0];
    for (const track of take.tracks) {
      expect(
        results[0].surfaces[`/Crowdsketch/${track.crowd}/${track.crowd}_${track.index}/Body/Body_top`],
      ).toMatchObject({
        shader: 'UsdPreviewSurface',
        color: linearColor(agentColor(scene, track)).map((value) => expect.closeTo(value, 4)),
      });
    }
    await expectValid(jobs[0].file);
  });

  test('keeps feet planted, and pops in no start, stop, turn or slope', async () => {
    const job = async (from, frames, request) => ({ file: await saved(from, request), frames, skin: true });
    const [extra, hero, ...walks] = await scratch.usd([
      await job(tour(), TOUR_FRAMES),
      await job(tour(), TOUR_FRAMES, { heroes: 1 }),
      await job(lone(1.3), WALKING_FRAMES),
      await job(lone(4), WALKING_FRAMES, { instancing: false }),
      await job(lone(4), WALKING_FRAMES, { heroes: 1 }),
    ]);
    for (const { moments } of walks) expectWalking(moments);
    expect(walks.map(({ instances }) => instances)).toEqual([1, 0, 0]);
    expectNoPops(extra.moments, hero.moments);
  });

  test.skipIf(sharedIsMissing())('finds the clips and pictures of a .usda beside it, and takes any name', async () => {
    const character = await sampleCharacter('CesiumMan.glb', HOSTILE_NAME);
    const names = [HOSTILE_NAME, 'Materials', '_Cast'];
    const crowds = names.map((name, n) => ({
      ...CROSSING.crowds[0],
      name,
      count: 1,
      delay: n,
      look: { characters: [HOSTILE_NAME] },
    }));
    const from = shot({
      duration: 3,
      characters: [character],
      crowds,
      cameras: [{ name: HOSTILE_NAME, position: [0, 1, 9], target: [0, 1, 0] }],
    });
    mkdirSync(scratch.file('beside'));
    const companions = { folder: 'beside', add: (name, bytes) => scratch.file(`beside/${name}`, bytes) };
    const file = scratch.file('.usda', await written(from, 'usda', { skeletons: true, companions }));
    const packed = await saved(from);
    const [found, loose, inPackage] = await scratch.usd([
      { file, frames: [50] },
      ...[file, packed].map((file) => ({ file, frames: [50], skin: true })),
    ]);
    expectRoots({ take: from.take, frames: [50] }, found.moments);
    expect(loose.moments).toEqual(inPackage.moments);
    for (const { surfaces } of [loose, inPackage]) {
      expect(Object.values(surfaces).map(({ picture }) => picture)).toEqual(
        names.map(() => expect.stringMatching(/picture-\w+\.(jpg|png)/)),
      );
    }
    for (const each of [file, packed]) await expectValid(each);
  });
});
