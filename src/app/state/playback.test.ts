import { beforeEach, expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { bake } from '../../take/bake.ts';
import { useBaked } from './baked.ts';
import { openScene } from './document.ts';
import { advance, usePlayback } from './playback.ts';

const scene = createScene({
  duration: 10,
  shot: { range: [24, 100] },
  crowds: [
    {
      name: 'a',
      count: 1,
      main: [
        [0, 0],
        [9, 0],
      ],
    },
  ],
});

function after(seconds, state) {
  usePlayback.setState({ playing: true, loop: true, speed: 1, ...state });
  advance(seconds);
  return usePlayback.getState();
}

beforeEach(() => {
  openScene(scene, {});
  useBaked.setState({ baked: { scene, take: bake(scene) }, status: 'done' });
});

test('a tab that was hidden comes back without a leap', () => {
  expect(after(600, { frame: 30 }).frame).toBe(36);
});

test('the speed scales time', () => {
  expect(after(0.125, { frame: 30, speed: 2 }).frame).toBe(36);
});

test('the out point loops to the in point, or stops', () => {
  expect(after(0.1, { frame: 99 })).toMatchObject({ frame: 24, playing: true });
  expect(after(0.1, { frame: 99, loop: false })).toMatchObject({ frame: 100, playing: false });
});
