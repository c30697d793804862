import { readFileSync } from 'node:fs';
import { Vector3 } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { jsonSchemas } from '../scripts/json-schemas.ts';
import { jointMatrices, newMatrices } from '../src/character/rig.ts';
import { WALKER } from '../src/character/walker/walker.ts';
import { loadCharacter } from '../src/import/character/character.ts';
import { pathOfNode, readMovingNodes } from '../src/import/moving-nodes.ts';
import { readCrowd } from '../src/index.ts';
import { loadCrowd } from '../src/player/index.ts';
import { ACTIONS } from '../src/scene/schema/stage.ts';
import { expectNoPops, STAGED, shot, written } from './delivered.ts';
import { played, sampleCharacter, skinOf, validationErrors } from './exported.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { playedSkin } from './played-skin.ts';
import { sharedIsMissing } from './shared.ts';
import { crowd, line, most } from './watch.ts';

const scratch = new Scratch();
afterAll(() => scratch.remove());

const TALL = { heights: [1.75, 1.75] };
const inRow = (count, fields) => ({
  name: 'row',
  count,
  rows: [line(-count / 2, 0, count / 2, 0)],
  look: TALL,
  ...fields,
});
const cue = (action, at = 1, seconds = 4) => ({ action, at, for: seconds });
const frames = (count, stride = 1) => Array.from({ length: count }, (_, n) => n * stride);

/** For each person and frame, where a joint is, in metres from the root. */
function jointsOf({ take }, character, names, at) {
  const [pose, matrices] = [character.rig.rest.slice(), newMatrices(character.rig)];
  const numbers = names.map(
    (name) => character.standing?.match[name] ?? character.rig.joints.findIndex((joint) => joint.name === name),
  );
  return take.tracks.map((track) => {
    const performer = character.perform(take, track);
    return at.map((frame) => {
      performer.pose(frame, pose);
      jointMatrices(character.rig, pose, matrices);
      return numbers.map((joint) =>
        new Vector3().setFromMatrixPosition(matrices[joint]).multiplyScalar(track.height / character.height),
      );
    });
  });
}

describe('the built-in actions', () => {
  test.each(ACTIONS)('%s blends in and out, keeps the feet planted, and differs between neighbours', (action) => {
    const people = jointsOf(
      shot({ duration: 7, crowds: [inRow(8, { cues: [cue(action)] })] }),
      WALKER,
      ['LeftFoot', 'RightFoot', 'LeftHand', 'RightHand', 'Head'],
      frames(168),
    );
    for (const [n, moments] of people.entries()) {
      const moves = (joint) => moments.map((joints) => joints[joint].distanceTo(moments[0][joint]));
      expect(most([...moves(0), ...moves(1)])).toBeLessThan(0.002);
      expect(most([...moves(2), ...moves(3)])).toBeGreaterThan(0.15);
      const jolts = moments.slice(2).flatMap((joints, k) =>
        joints.map((place, j) =>
          place
            .clone()
            .add(moments[k][j])
            .addScaledVector(moments[k + 1][j], -2)
            .length(),
        ),
      );
      expect(most(jolts)).toBeLessThan(action === 'clap' ? 0.12 : 0.08);
      const neighbour = people[n + 1]?.slice(60, 100);
      if (neighbour)
        expect(
          most(neighbour.flatMap((joints, k) => joints.map((place, j) => place.distanceTo(moments[60 + k][j])))),
        ).toBeGreaterThan(0.03);
    }
  });

  test("a walker's legs are the same under an action of the arms", () => {
    const [waving, plain] = [[cue('cheer', 2)], [cue('cheer', 20)]].map(
      (cues) =>
        jointsOf(
          shot({ duration: 5, crowds: [crowd('walk', 1, line(0, 0, 20, 0), { cues })] }),
          WALKER,
          ['LeftFoot', 'RightHand'],
          [90, 100],
        )[0],
    );
    for (const n of [0, 1]) {
      expect(waving[n][0].distanceTo(plain[n][0])).toBeLessThan(0.002);
      expect(waving[n][1].y - plain[n][1].y).toBeGreaterThan(0.7);
    }
  });

  test('sitters turn their heads to what they watch', () => {
    const sitters = shot({ duration: 1, crowds: [inRow(4, { seated: true, watch: [30, 30] })] });
    for (const [[left, right]] of jointsOf(sitters, WALKER, ['LeftArm', 'RightArm'], [0]))
      expect(right.z - left.z).toBeGreaterThan(0.03);
  });
});

describe.skipIf(sharedIsMissing())("on other people's characters", () => {
  const cast = async (file, fields) => {
    const entry = await sampleCharacter(file, 'own');
    const from = shot({
      duration: 6,
      characters: [entry],
      crowds: [inRow(3, { ...fields, look: { ...TALL, characters: ['own'] } })],
    });
    return { from, character: await loadCharacter(entry) };
  };

  test.each(['AnimationLibrary_Godot_Standard.gltf', 'CesiumMan.glb', 'Rogue.glb'])(
    'hands meet in a clap, and hips are on the seat: %s',
    async (file) => {
      const { from, character } = await cast(file, { seated: true, cues: [cue('clap')] });
      for (const moments of jointsOf(
        from,
        character,
        ['LeftHand', 'RightHand', 'LeftUpLeg'],
        frames(40).map((n) => 50 + n),
      )) {
        const gaps = moments.map(([left, right]) => left.distanceTo(right));
        expect(Math.min(...gaps)).toBeLessThan(0.2);
        expect(most(gaps)).toBeGreaterThan(1.5 * Math.min(...gaps));
        expect(moments[0][2].y - 0.45).toBeGreaterThan(0);
        expect(moments[0][2].y - 0.45).toBeLessThan(0.12);
      }
    },
  );

  test('a cue plays a clip, and one that nobody has is refused with those that there are', async () => {
    const { from, character } = await cast('Rogue.glb', { cues: [cue('Cheer')] });
    for (const moments of jointsOf(from, character, ['RightHand'], frames(30, 4)))
      expect(most(moments.map(([hand]) => hand.y)) - moments[0][0].y).toBeGreaterThan(0.2);
    const { from: wrong } = await cast('Rogue.glb', { cues: [cue('Tango')] });
    await expect(written(wrong, 'json')).rejects.toThrow(/"Tango" is unknown: .* a clip of the crowd's characters \("/);
  });
});

/** One who sits on the ground until 1 s, is up with its arms in the air at 3 s, and sits again at 6 s. */
const fan = () =>
  shot({
    duration: 7,
    crowds: [inRow(1, { seated: true, seatHeight: 0, watch: [9, 9], cues: [cue('cheer', 1.5, 3)] })],
  });
const expectFan = (moments) => {
  const [before, up, after] = moments.map(({ skin }) => most(skin.map(([, y]) => y)));
  expect([before < 1.05, up > 1.9, after < 1.05], String([before, up, after])).toEqual([true, true, true]);
};
const FAN_FRAMES = [12, 72, 144];
const street = () => shot(STAGED);
const expectCar = ({ position, yaw }) =>
  expect([...position, yaw]).toEqual([-4, 0, 5, Math.PI / 2].map((value) => expect.closeTo(value, 2)));

describe('in exports', () => {
  test('keyframe JSON lists actions and movers by the frames of the range, in any axes', async () => {
    const keys = JSON.parse(await written(street(), 'json', { frames: [36, 60], axes: 'unreal' }));
    z.fromJSONSchema(jsonSchemas()['keyframes.schema.json']).parse(keys);
    expect(keys.agents.map(({ seat }) => seat)).toEqual([45, 45, 45]);
    expect(keys.actions).toEqual([0, 1, 2].map((n) => ({ agent: `row.${n}`, action: 'wave', first: 0, last: 24 })));
    expect(keys.movers).toMatchObject([{ id: 'car', length: 450, width: 180 }]);
    expect([keys.movers[0].frames[0], keys.movers[0].frames.at(-1)]).toEqual([0, 24]);
  });

  test.each([
    ['a sitter', fan],
    [
      'one who makes way',
      () =>
        shot({
          duration: 7,
          crowds: [inRow(1, { cues: [cue('clap', 0.5, 6)] })],
          movers: [
            {
              name: 'car',
              path: [
                [0.2, -12, 0],
                [0.2, 12, 7],
              ],
            },
          ],
        }),
    ],
    [
      'a walker',
      () =>
        shot({
          duration: 7,
          crowds: [
            crowd('row', 1, line(0, 0, 20, 0), { watch: [4, 3], cues: [cue('wave', 1, 2), cue('cower', 4, 2)] }),
          ],
        }),
    ],
  ])('%s pops nowhere among the shared clips of a .crowd', async (_, make) => {
    const [extra, hero] = await Promise.all(
      [0, 1].map(async (heroes) => {
        const player = await loadCrowd(await written(make(), 'crowd', { heroes, crowds: ['row'] }));
        return frames(168).map((frame) => {
          player.update(frame / 24);
          return { skin: playedSkin(player).filter((_, n) => n % 7 === 0) };
        });
      }),
    );
    if (make === fan) expectFan(FAN_FRAMES.map((frame) => extra[frame]));
    expectNoPops(extra, hero);
  });

  test('a .glb holds the action, the mover and the bench', async () => {
    const glb = await written(street(), 'glb');
    expect(await validationErrors(glb)).toEqual([]);
    const { agents, seek } = await played(glb);
    seek(1.5);
    expect(agents.get('car').getWorldPosition(new Vector3()).toArray()).toEqual(
      [-4, 0, 5].map((value) => expect.closeTo(value, 3)),
    );
    expect(most(skinOf(agents.get('row:seats')).map(({ y }) => y))).toBeCloseTo(0.45, 3);
    expect(readCrowd(await written(street(), 'crowd')).keyframes.scenery).toHaveLength(1);
  });

  test.each(['glb', 'fbx'])('a mover is read back from the node of a .%s', async (format) => {
    const from = street();
    const [node] = await readMovingNodes(await written(from, format, { rootsOnly: true }), readFileSync, 24);
    const { path } = pathOfNode(from.scene, node);
    expect(node.name).toBe('car');
    expect(path).toEqual(expect.arrayContaining(STAGED.movers[0].path));
  });

  const saved = async (from, format, request) => scratch.file(`.${format}`, await written(from, format, request));

  test.skipIf(!isInstalled('Blender 5'))('Blender plays them from a .crowd and from an FBX', async () => {
    const jobs = [];
    for (const format of ['crowd', 'fbx'])
      jobs.push(
        { file: await saved(fan(), format), frames: FAN_FRAMES, skin: true },
        { file: await saved(street(), format), frames: [36] },
      );
    for (const [n, { moments }] of (await scratch.blender('Blender 5', jobs)).entries()) {
      if (n % 2) expectCar(moments[0].people.car);
      else expectFan(moments);
    }
  });

  test.skipIf(!isInstalled('USD'))('USD plays them', async () => {
    const [person, ...things] = await scratch.usd([
      { file: await saved(fan(), 'usdz', { skeletons: true }), frames: FAN_FRAMES, skin: true },
      { file: await saved(street(), 'usdz', { skeletons: true }), frames: [36] },
      { file: await saved(street(), 'usda'), frames: [36] },
    ]);
    expectFan(person.moments);
    for (const { moments } of things) expectCar(moments[0].people.car);
  });
});
