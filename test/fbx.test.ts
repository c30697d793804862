import fc from 'fast-check';
import { Box3, Euler, Quaternion, Vector3 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { exportJob } from '../src/export/export-take.ts';
import { eulerAngles } from '../src/export/fbx/euler.ts';
import { fbxWriter } from '../src/export/fbx.ts';
import { convertedBySdk, lacksSdk } from './autodesk.ts';
import {
  crossingAt,
  expectCamera,
  expectRoots,
  expectWalking,
  HOSTILE_NAME,
  lone,
  RATES,
  shot,
  WALKING_FRAMES,
  written,
} from './delivered.ts';
import { CROSSING, glbJson, played, sampleCharacter, skinOf } from './exported.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';
import { sharedIsMissing, skippedWithout } from './shared.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());
const saved = async (from, request) => scratch.file('.fbx', await written(from, 'fbx', request));

test('Euler angles give the rotation back, gimbal lock included, and stay near the last ones', () => {
  const degrees = fc.oneof(fc.integer({ min: -720, max: 720 }), fc.constantFrom(90, -90, 180));
  const turnOf = (angles) =>
    new Quaternion().setFromEuler(new Euler(...angles.map((angle) => (angle * Math.PI) / 180), 'ZYX'));
  const holds = (angles) => {
    const found = eulerAngles(turnOf(angles), angles);
    expect(turnOf(found).angleTo(turnOf(angles))).toBeLessThan(1e-5);
    if (Math.abs(angles[1] % 180) !== 90) expect(found).toEqual(angles.map((angle) => expect.closeTo(angle, 3)));
  };
  fc.assert(fc.property(fc.tuple(degrees, degrees, degrees), holds), { seed: 1, numRuns: 300 });
});

test('a heavy take is warned of, and one past the limit is refused, both with what to use', () => {
  const jobOf = (count, seconds, request = {}) => {
    const { scene, take } = scriptedTake({ ...TOUR, seconds }, { count });
    return exportJob(scene, take, request);
  };
  expect(fbxWriter.caution(jobOf(300, 1))).toBeUndefined();
  expect(fbxWriter.caution(jobOf(301, 1))).toMatch(/301 people are heavy.*\.crowd.*USD/);
  expect(fbxWriter.caution(jobOf(301, 1, { rootsOnly: true }))).toBeUndefined();
  expect(() => fbxWriter.write(jobOf(4000, 30)).next()).toThrow(/past the limit of 2 GB: export roots only, a \.crowd/);
});

describe.skipIf(lacksSdk())("Autodesk's SDK", () => {
  const converted = (file) => convertedBySdk(scratch, file);

  /** The converter drops a file's own properties, so people are known by their names. */
  async function poses(glb, ids, frames) {
    const { scene, seek } = await played(glb);
    const nodes = new Map();
    scene.traverse((node) => nodes.set(node.userData.name, node));
    return frames.map((frame) => {
      seek(frame / 24);
      const shown = ids
        .filter((id) => nodes.get(id).scale.x > 0.001)
        .map((id) => {
          const [node, facing] = [nodes.get(id), nodes.get(id).getWorldDirection(new Vector3())];
          return [
            id,
            { position: node.getWorldPosition(new Vector3()).toArray(), yaw: Math.atan2(facing.x, facing.z) },
          ];
        });
      return { people: Object.fromEntries(shown), skin: skinOf(scene).map((point) => point.toArray()) };
    });
  }

  test.each([{}, { rootsOnly: true }])('has everyone within 1 cm and 1°, and the cameras (%o)', async (request) => {
    const from = crossingAt(24);
    const glb = await converted(await saved(from, request));
    expectRoots(
      from,
      await poses(
        glb,
        from.take.tracks.map(({ id }) => id),
        from.frames,
      ),
    );
    expect(glbJson(glb).cameras).toHaveLength(2);
    expect(glbJson(glb).skins?.length ?? 0).toBe(request.rootsOnly ? 0 : 7);
  });

  test.each([1.3, 4])('keeps feet planted at %d m/s', async (speed) => {
    expectWalking(await poses(await converted(await saved(lone(speed))), [], WALKING_FRAMES));
  });

  test.skipIf(sharedIsMissing()).each(['CesiumMan.glb', 'RobotExpressive.glb', 'Rogue.glb'])(
    'poses %s as the .glb does',
    async (file) => {
      const characters = [await sampleCharacter(file)];
      const from = scriptedTake({ ...TOUR, seconds: 3 }, { characters, crowd: { look: { characters: [file] } } });
      const glbs = [await converted(await saved(from)), await written(from, 'glb')];
      const [found, wanted] = await Promise.all(
        glbs.map(async (glb) => new Box3().setFromArray((await poses(glb, [], [60]))[0].skin.flat())),
      );
      expect(found.min.distanceTo(wanted.min) + found.max.distanceTo(wanted.max)).toBeLessThan(0.005);
      expect(glbJson(glbs[0]).images?.length).toBe(glbJson(glbs[1]).images?.length);
    },
  );
});

for (const host of ['Blender 5', "Debian's Blender"]) {
  test.skipIf(skippedWithout(host, isInstalled(host)))(
    `${host} has the roots at any rate, the feet, the camera and the names`,
    async () => {
      const named = { ...shot({ duration: 1, crowds: [{ ...CROSSING.crowds[0], name: HOSTILE_NAME }] }), frames: [9] };
      // Blender 3.4's importer ignores a rate's base, whatever the file says.
      const rates = host === 'Blender 5' ? RATES : RATES.filter(Number.isInteger);
      const shots = [...rates.map(crossingAt), named].flatMap((from) => [[from], [from, { rootsOnly: true }]]);
      const jobs = await Promise.all(
        shots.map(async ([from, request]) => ({ file: await saved(from, request), frames: from.frames })),
      );
      const [walk, ...results] = await scratch.blender(host, [
        { file: await saved(lone(1.3)), frames: WALKING_FRAMES, skin: true },
        ...jobs,
      ]);
      expectWalking(walk.moments);
      for (const [n, [from]] of shots.entries()) {
        expectRoots(from, results[n].moments);
        expect(results[n].fps).toBeCloseTo(from.take.fps, 3);
      }
      expectCamera(results[0].cameras.Near);
    },
  );
}
