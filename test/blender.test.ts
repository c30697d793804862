import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Box3, Vector3 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { blenderFlags } from '../scripts/hosts.ts';
import { loadCharacter } from '../src/import/character/character.ts';
import { createScene } from '../src/scene/parse.ts';
import { writeScene } from '../src/scene/write.ts';
import { bake } from '../src/take/bake.ts';
import { CROSSING, exported, missBy, played, sampleCharacter, skinOf } from './exported.ts';
import { run } from './hosts.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';
import { sharedIsMissing, skippedWithout } from './shared.ts';

const SCRIPT = fileURLToPath(new URL('blender/read_back.py', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-blender-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Each job has a file's `bytes` and `extension`, and the `frames` to look at. */
async function readBack(jobs) {
  const listed = jobs.map(({ bytes, extension, ...job }, i) => {
    const file = join(folder, `${i}.${extension}`);
    writeFileSync(file, bytes);
    return { file, ...job };
  });
  const paths = [join(folder, 'jobs'), join(folder, 'results')];
  writeFileSync(paths[0], JSON.stringify(listed));
  await run('blender', blenderFlags(SCRIPT, ...paths));
  return JSON.parse(readFileSync(paths[1], 'utf8'));
}

function expectAsInTake(take, frames, found) {
  for (const [i, frame] of frames.entries()) {
    for (const track of take.tracks) {
      const { shown, position, yaw } = found.frames[i][track.id];
      expect(shown, `${track.id} at frame ${frame}`).toBe(track.first <= frame && frame <= track.last);
      if (!shown) continue;
      const { metres, degrees } = missBy(take, track, frame, position, yaw);
      expect(metres).toBeLessThan(0.01);
      expect(degrees).toBeLessThan(1);
    }
  }
}

async function expectSkinAsInThree(glb, seconds, found) {
  const { agents, seek } = await played(glb);
  seek(seconds);
  for (const [id, node] of agents) {
    if (!found[id].shown) continue;
    const { min, max } = new Box3().setFromPoints(skinOf(node));
    expect(min.distanceTo(new Vector3(...found[id].skin[0])), id).toBeLessThan(0.01);
    expect(max.distanceTo(new Vector3(...found[id].skin[1])), id).toBeLessThan(0.01);
  }
}

describe.skipIf(skippedWithout('Blender', spawnSync('blender', ['--version']).status === 0))('Blender', () => {
  test.each([24, 30])('finds the agents within 1 cm and 1° at %d fps', async (fps) => {
    const scene = createScene({ ...CROSSING, fps });
    const take = bake(scene);
    const { first, last } = take.tracks.at(-1);
    const frames = [2 * fps, 0, 7, 31, first - 1, first, 101, last, last + 1, 163, take.frameCount - 1];
    const job = async (extension, options) => ({
      extension,
      frames,
      sceneFps: extension === 'glb' ? fps : 25,
      bytes: await exported(extension, { scene, take, ...options }),
    });
    const presets = ['gltf', 'blender', 'unity', 'unreal'].map((axes) => job('json', { axes }));
    const jobs = await Promise.all([job('glb'), job('glb', { rootsOnly: true }), ...presets]);
    const results = await readBack(jobs);
    for (const found of results) expectAsInTake(take, frames, found);
    expect(results[2]).toMatchObject({ fps, end: take.frameCount - 1 });
    await expectSkinAsInThree(jobs[0].bytes, 2, results[0].frames[0]);
  });

  test('the add-on puts an object, a collection or a mix on each agent, and refuses bad files whole', async () => {
    const { scene, take } = scriptedTake({ ...TOUR, seconds: 4 }, { count: 8 });
    const bytes = await exported('json', { scene, take });
    const job = (options, file = bytes) => ({ bytes: file, extension: 'json', frames: [60], options });
    const broken = JSON.parse(bytes.toString());
    broken.agents[5].yaw.pop();
    const [object, collection, mix, fitted, ...refused] = await readBack([
      job({ body: 'OBJECT', source: 'Cone' }),
      job({ body: 'COLLECTION', source: 'Props' }),
      job({ body: 'MIX', source: 'Props' }),
      { ...job({ set_timing: false, start_frame: 10 }), sceneFps: 48, frames: [130] },
      job({}, writeScene(scene)),
      job({}, JSON.stringify(broken)),
      job({ body: 'OBJECT', source: 'Nobody' }),
    ]);
    const bodies = (found) =>
      Object.values(found.frames[0]).map((agent) =>
        agent.bodies
          .map(({ name }) => name)
          .sort()
          .join(),
      );
    expect(new Set(bodies(object))).toEqual(new Set(['Cone']));
    expect(new Set(bodies(collection))).toEqual(new Set(['Cone,Cube']));
    expect(new Set(bodies(mix))).toEqual(new Set(['Cone', 'Cube']));
    const agent = object.frames[0]['walk.3'];
    expect(new Vector3(...agent.bodies[0].position).distanceTo(new Vector3(...agent.position))).toBeLessThan(1e-4);
    expectAsInTake(take, [60], fitted);
    const reasons = [/not Crowdsketch keyframes/, /walk\.5 differ/, /no object named "Nobody"/];
    expect(refused).toEqual(reasons.map((reason) => ({ error: expect.stringMatching(reason), objects: 2 })));
  });

  test.skipIf(sharedIsMissing())('poses the sample characters as three.js does', async () => {
    const files = ['AnimationLibrary_Godot_Standard.gltf', 'Rogue.glb', 'RobotExpressive.glb', 'CesiumMan.glb'];
    const jobs = [];
    for (const file of files) {
      const entry = await sampleCharacter(file);
      const shot = scriptedTake(
        { ...TOUR, seconds: 3 },
        { characters: [entry], crowd: { look: { characters: [file] } } },
      );
      const bytes = await exported('glb', { ...shot, characters: new Map([[file, await loadCharacter(entry)]]) });
      jobs.push({ bytes, extension: 'glb', frames: [60] });
    }
    for (const [i, found] of (await readBack(jobs)).entries())
      await expectSkinAsInThree(jobs[i].bytes, 2.5, found.frames[0]);
  });
});
