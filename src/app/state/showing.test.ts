import { expect, test } from 'vitest';
import { useBaked } from './baked.ts';
import { usePlayback } from './playback.ts';
import { awaitTake, showTake } from './showing.ts';

const takeOf = (id, frameCount, complete) => ({ take: { frameCount, tracks: [id], recording: { complete } } });
const inView = () => useBaked.getState().shown.take.tracks;

test("during a bake the views show the playhead's frame of the take before, or nobody", () => {
  showTake(takeOf('old', 100, true), 1);
  usePlayback.setState({ frame: 80 });
  awaitTake('baking', true);
  showTake(takeOf('new', 30, false), 0.1);
  expect([inView(), useBaked.getState().progress]).toEqual([['old'], 0.1]);
  usePlayback.setState({ frame: 150 });
  expect(inView()).toEqual([]);
  showTake(takeOf('new', 151, false), 0.5);
  expect(inView()).toEqual(['new']);
});
