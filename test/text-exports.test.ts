import { readFileSync } from 'node:fs';
import { Group } from 'three';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { createCrowdPlayer } from '../integrations/three/crowd-player.js';
import { jsonSchemas } from '../scripts/json-schemas.ts';
import { FORMATS } from '../src/export/formats.ts';
import { createScene } from '../src/scene/parse.ts';
import { writeScene } from '../src/scene/write.ts';
import { STEP } from '../src/sim/clock.ts';
import { bake } from '../src/take/bake.ts';
import { selectPart } from '../src/take/part.ts';
import { CROSSING, exported, glbJson, missBy } from './exported.ts';
import { scriptedTake, TOUR } from './scripted-take.ts';

const scene = createScene(CROSSING);
const take = bake(scene);
const text = async (format, job) => (await exported(format, job)).toString();
const keyframes = async (job) => JSON.parse(await text('json', job));

test.each(Object.entries(jsonSchemas()))('docs/schemas/%s is as scripts/write-schemas.ts writes it', (name, schema) => {
  expect(JSON.parse(readFileSync(new URL(`../docs/schemas/${name}`, import.meta.url), 'utf8'))).toEqual(schema);
});

test('the schemas take what we write, and refuse what is wrong', async () => {
  const [forKeyframes, forScene] = Object.values(jsonSchemas()).map((schema) => z.fromJSONSchema(schema));
  const collisions = [{ step: 1.5 / STEP, hitter: 1, hit: 0, kind: 'side', strength: 1.5 }];
  const file = await keyframes({ ...scriptedTake(TOUR, { count: 2, collisions }), axes: 'unreal' });
  expect(file.collisions).toEqual([{ frame: 36, hitter: 'walk.1', hit: 'walk.0', kind: 'side', strength: 150 }]);
  expect(forKeyframes.safeParse(file).success).toBe(true);
  expect(forKeyframes.safeParse({ ...file, agents: [{ ...file.agents[0], yaw: [[0]] }] }).success).toBe(false);
  const saved = JSON.parse(writeScene(scene));
  expect(forScene.safeParse(saved).success).toBe(true);
  expect(
    forScene.safeParse({
      ...saved,
      crowds: [
        {
          ...saved.crowds[0],
          main: [
            [0, 0],
            ['a', 1],
          ],
        },
      ],
    }).success,
  ).toBe(false);
});

test.each([
  ['gltf', { units: 'm', up: 'Y', handedness: 'right' }, [0, 0, 1], [1, 0, 0], [3, 0, 5]],
  ['blender', { units: 'm', up: 'Z', handedness: 'right' }, [0, -1, 0], [1, 0, 0], [3, -5, 0]],
  ['unity', { units: 'm', up: 'Y', handedness: 'left' }, [0, 0, 1], [1, 0, 0], [-3, 0, 5]],
  ['unreal', { units: 'cm', up: 'Z', handedness: 'left' }, [1, 0, 0], [0, 1, 0], [300, 500, 0]],
])('in the %s axes, a walker faces the way that it goes', async (axes, stated, atZero, atQuarterTurn, start) => {
  const shot = scriptedTake({ seconds: 2, speed: () => 1, yaw: () => 0.6 }, { origin: [3, 5] });
  const { agents, ...header } = await keyframes({ ...shot, axes });
  expect(header).toMatchObject(stated);
  const { position, yaw, speed } = agents[0];
  expect(position.slice(0, 3)).toEqual(start);
  for (const [axis, end] of position.slice(-3).entries()) {
    const facing = atZero[axis] * Math.cos(yaw[0]) + atQuarterTurn[axis] * Math.sin(yaw[0]);
    expect((end - start[axis]) / (2 * speed[0])).toBeCloseTo(facing, 2);
  }
});

test('the CSV has a row for each agent and frame', async () => {
  const [header, ...rows] = (await text('csv', { scene, take })).trimEnd().split('\n');
  expect(header).toBe('id,crowd,frame,time,x,y,z,yaw,speed,phase,color,role');
  const expected = take.tracks.flatMap((track) =>
    Array.from({ length: track.last - track.first + 1 }, (_, i) => ({ track, frame: track.first + i })),
  );
  expect(rows).toHaveLength(expected.length);
  for (const [i, { track, frame }] of expected.entries()) {
    const [id, , ...values] = rows[i].split(',');
    expect([id, Number(values[0])]).toEqual([track.id, frame]);
    expect(missBy(take, track, frame, values.slice(2, 5).map(Number), Number(values[5])).metres).toBeLessThan(1e-4);
  }
});

test.each([
  ['=SUM(A1)', "'=SUM(A1).0,'=SUM(A1),0,"],
  ['-2+3', "'-2+3.0,'-2+3,0,"],
  [' @x', "' @x.0,' @x,0,"],
  ['a,"b"\nc', '"a,""b""\nc.0","a,""b""\nc",0,'],
  ['a;=1', '"a;=1.0","a;=1",0,'],
  ['行列', '行列.0,行列,0,'],
])('in the CSV the name %j stays text', async (name, cells) => {
  expect(await text('csv', scriptedTake({ ...TOUR, seconds: 0.1 }, { crowd: { name } }))).toContain(`role\n${cells}`);
});

test("an agent's edits reach every format", async () => {
  const edits = [
    { agent: 0, hidden: true },
    { agent: 1, color: '#ff0000', shift: 1, nudges: [{ time: 2, offset: [0, 10] }] },
  ];
  const shot = scriptedTake({ ...TOUR, enters: 1, speed: () => 0 }, { count: 2, crowd: { edits } });
  const job = { ...shot, whole: shot.take, take: selectPart(shot.take, { frames: [72, 80] }) };
  const { agents, startFrame } = await keyframes(job);
  expect([startFrame, agents.length, agents[0].color, agents[0].position[2]]).toEqual([72, 1, '#ff0000', 12]);
  expect((await text('csv', job)).split('\n')[1]).toMatch(/^walk\.1,walk,0,0,0,0,12,.*#ff0000,walker$/);
  expect((await text('usda', job)).match(/walk_\d|0: \(0, 0, 12\)|\(1, 0, 0\)/g)).toEqual([
    'walk_1',
    '0: (0, 0, 12)',
    '(1, 0, 0)',
  ]);
  const { nodes, materials } = glbJson(await exported('glb', job));
  expect(nodes.filter(({ extras }) => extras)).toMatchObject([{ name: 'walk.1', translation: [0, 0, 12] }]);
  expect(materials[0].pbrMetallicRoughness.baseColorFactor).toEqual([1, 0, 0, 1]);
});

test.each([...Object.keys(FORMATS).map((format) => [format, false]), ['glb', true]])(
  'the size of a .%s (roots only: %s) is known beforehand, and progress only rises',
  async (format, rootsOnly) => {
    const shares = [];
    const job = { ...scriptedTake(TOUR, { count: 60 }), rootsOnly, onProgress: (share) => shares.push(share) };
    const estimate = (await FORMATS[format].load()).estimate(job);
    expect(Math.abs(estimate / (await exported(format, job)).length - 1)).toBeLessThan(0.1);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBeCloseTo(1);
  },
);

test('the three.js player shows the take', async () => {
  const { group, setTime } = createCrowdPlayer(await keyframes({ scene, take }), () => new Group());
  for (let frame = 0; frame < take.frameCount; frame++) {
    setTime(frame / take.fps);
    for (const track of take.tracks) {
      const { visible, position, rotation } = group.getObjectByName(track.id);
      expect(visible).toBe(track.first <= frame && frame <= track.last);
      const { metres, degrees } = missBy(take, track, frame, position, rotation.y);
      if (visible) expect(metres < 0.01 && degrees < 1).toBe(true);
    }
  }
  expect(group.children[0].userData.phase).toBeGreaterThan(3);
});
