import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Box3 } from 'three';
import { describe, expect, test } from 'vitest';
import { zoneNumber } from '../src/character/body.ts';
import { dressOf } from '../src/character/dress.ts';
import { holding, propsOf } from '../src/character/props/props.ts';
import { WALKER } from '../src/character/walker/walker.ts';
import { bake, exportTake, readScene } from '../src/index.ts';
import { glbJson, validationErrors } from './exported.ts';
import { characterOf, EAST, follow } from './gait-figures.ts';
import { asGlb } from './made-character.ts';
import { madeRig, NAMINGS } from './made-rig.ts';
import { scriptedTake } from './scripted-take.ts';

const shotWith = (look, count = 1, more = {}) =>
  scriptedTake(
    { seconds: 2, speed: () => 1.3, yaw: EAST },
    { count, crowd: { look: { heights: [1.75, 1.75], ...look }, ...more } },
  );
const other = async (fields) =>
  characterOf(await asGlb(madeRig({ names: NAMINGS.Unreal, raised: 1.43, twist: 2, unit: 100 })), fields);

describe('props', () => {
  test('go to their shares of a crowd, one to a place, in few bodies', () => {
    const props = [
      { name: 'flag', on: 'rightHand', share: 0.3 },
      { name: 'hat', on: 'head', share: 0.6 },
      { name: 'sign', on: 'rightHand', share: 0.5 },
    ];
    const { scene, take } = shotWith({ props }, 1000);
    const carried = take.tracks.map((track) => propsOf(scene, track).map(({ name }) => name));
    for (const { name, share } of props)
      expect(carried.filter((names) => names.includes(name)).length / 1000).toBeCloseTo(share, 1);
    expect(carried.some((names) => names.includes('flag') && names.includes('sign'))).toBe(false);
    expect(new Set(take.tracks.map((track) => dressOf(scene, track, WALKER).body)).size).toBeLessThanOrEqual(4);
  });

  test.each([
    ['flag', 'rightHand', { top: [2.4, 2.8], bottom: [0.6, 0.9], left: [-0.5, -0.1] }],
    ['spear', 'leftHand', { top: [2.3, 2.8], bottom: [0.3, 0.7], left: [0.1, 0.5] }],
    ['bag', 'leftHand', { top: [0.7, 1], bottom: [0.3, 0.7], left: [0.1, 0.4] }],
    ['hat', 'head', { top: [1.7, 1.85], bottom: [1.55, 1.72], left: [-0.1, 0.1] }],
    ['backpack', 'back', { top: [1.3, 1.5], bottom: [0.9, 1.1], left: [-0.1, 0.1] }],
  ])('a %s on the %s stays in its place through a walk, on any rig', async (name, on, bounds) => {
    const { scene, take } = shotWith({ props: [{ name, on }] });
    const [track] = take.tracks;
    for (const own of [WALKER, await other()]) {
      const character = holding(own, propsOf(scene, track));
      const { skin } = follow(character, take, track, {
        parts: dressOf(scene, track, character).body.parts(0),
        keep: (part) => part.name === name,
      });
      for (let frame = 12; frame < 40; frame += 3) {
        const { min, max } = new Box3().setFromPoints(skin(frame));
        const found = { top: max.y, bottom: min.y, left: -(min.z + max.z) / 2 };
        expect(
          Object.keys(bounds).filter((key) => !(found[key] > bounds[key][0] && found[key] < bounds[key][1])),
        ).toEqual([]);
      }
    }
  });

  test('from a file reach an export, and one that is unknown is refused by name', async () => {
    const scene = readScene(readFileSync(new URL('fixtures/scene-v1-cast.json', import.meta.url)));
    const glbOf = (props) => {
      const changed = { ...scene, crowds: [{ ...scene.crowds[0], look: { ...scene.crowds[0].look, props } }] };
      return buffer(exportTake(changed, bake(changed), 'glb', { frames: [0, 1] }));
    };
    const glb = await glbOf([{ ...scene.crowds[0].look.props[0], share: 1 }]);
    expect(await validationErrors(glb)).toEqual([]);
    expect(glbJson(glb).meshes.filter(({ name }) => !name.includes('pennant'))).toEqual([]);
    await expect(glbOf([{ name: 'tuba', on: 'back' }])).rejects.toThrow(/prop "tuba".*none of flag, bag/);
  });
});

test("chosen materials take the palette's colours, and the others keep their own", async () => {
  const palette = ['#ff0000', '#00ff00', '#0000ff'];
  const { scene, take } = shotWith({ palette }, 100, { edits: [{ agent: 0, color: '#123456' }] });
  const character = await other({ tint: ['top', 'legs'] });
  const worn = take.tracks.map((track) => {
    const { body, colors } = dressOf(scene, track, character);
    return Object.fromEntries(
      body.parts(1).map((part) => [part.surface.name, `${part.surface.color[0]} ${colors[zoneNumber(part)]}`]),
    );
  });
  expect(worn[0].top).toBe('1 #123456');
  expect(new Set(worn.slice(1).map(({ top }) => top))).toEqual(new Set(palette.map((color) => `1 ${color}`)));
  expect(new Set(worn.map(({ top, legs }) => top + legs)).size).toBeGreaterThan(6);
  expect(new Set(worn.map(({ hair }) => hair))).toEqual(new Set(['0.5 #ffffff']));
});
