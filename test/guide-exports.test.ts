import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { exported, glbJson, played, validationErrors } from './exported.ts';
import { scriptedTake } from './scripted-take.ts';

const { scene, take } = scriptedTake({ seconds: 1, speed: () => 0, yaw: () => Math.PI / 2 }, { count: 2 });
Object.assign(take.tracks[1], { id: 'usher:0', role: 'usher', index: 0 });
const text = async (format) => (await exported(format, { scene, take })).toString();

test('guides are told from agents in every format', async () => {
  const { agents, guides } = JSON.parse(await text('json'));
  expect(agents.map(({ id }) => id)).toEqual(['walk.0']);
  expect(guides).toMatchObject([{ id: 'usher:0', crowd: 'walk', role: 'usher', frames: [0, 24] }]);
  expect(await text('csv')).toMatch(/^usher:0,walk,0,.*,usher$/m);
  expect((await text('usda')).match(/(?<=def Xform ")\w+/g)).toEqual([
    'Crowdsketch',
    'walk',
    'walk_0',
    'Guides',
    'usher_0',
  ]);
  const { nodes } = glbJson(await exported('glb', { scene, take, rootsOnly: true }));
  expect(nodes.flatMap(({ extras }) => extras?.role ?? [])).toEqual(['walker', 'usher']);
});

test('an usher wears a vest, and points the way that it faces', async () => {
  const glb = await exported('glb', { scene, take });
  expect(await validationErrors(glb)).toEqual([]);
  const { agents, seek } = await played(glb);
  seek(0.5);
  const [walker, usher] = ['walk.0', 'usher:0'].map((id) => {
    const parts = [];
    agents.get(id).traverse((node) => parts.push(node));
    const hand = parts.find(({ name }) => name.startsWith('RightHand')).getWorldPosition(new Vector3());
    const colors = parts.flatMap(({ material }) => material?.color.getHexString() ?? []);
    return { ahead: hand.x, vest: colors[0] !== colors.at(-1) };
  });
  expect([walker.vest, usher.vest]).toEqual([false, true]);
  expect(usher.ahead - walker.ahead).toBeGreaterThan(0.35);
});
