import { expect, test } from 'vitest';
import { createScene } from '../scene/parse.ts';
import { agentColor, crowdColor } from './colors.ts';
import { outfitOf } from './outfit.ts';

const main = [
  [0, 0],
  [9, 0],
];
const tracks = Array.from({ length: 200 }, (_, stream) => ({ crowd: 'a', role: 'walker', stream }));

test('crowds have colours of their own, however many they are', () => {
  const scene = createScene({ crowds: Array.from({ length: 40 }, (_, i) => ({ name: `c${i}`, count: 1, main })) });
  const colors = scene.crowds.map((crowd) => crowdColor(scene, crowd));
  expect(new Set(colors).size).toBe(40);
  for (const color of colors) expect(color).toMatch(/^#[0-9a-f]{6}$/);
});

test("a crowd wears all of its palette and nothing else, but for an agent's own colour", () => {
  const palette = ['#111111', '#222222', '#333333', '#444444', '#555555'];
  const scene = createScene({ crowds: [{ name: 'a', count: 1, main, look: { palette } }] });
  expect(new Set(tracks.map((track) => agentColor(scene, track)))).toEqual(new Set(palette));
  expect(outfitOf(scene, { ...tracks[0], color: '#ff0000' }).top).toBe('#ff0000');
});

test('a crowd has every build, figure and skin tone', () => {
  const scene = createScene({ crowds: [{ name: 'a', count: 1, main }] });
  const kinds = (field) => new Set(tracks.map((track) => outfitOf(scene, track)[field])).size;
  expect(['build', 'figure', 'skin'].map(kinds)).toEqual([3, 2, 6]);
});
