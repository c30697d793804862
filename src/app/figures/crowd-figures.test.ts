import { PerspectiveCamera } from 'three';
import { expect, test, vi } from 'vitest';
import { crowd, line, shoot } from '../../../test/watch.ts';
import { existsAt } from '../../take/sample.ts';
import { CharacterBatch } from './character-batch.ts';
import { CrowdFigures } from './crowd-figures.ts';
import { FILM, LIVE } from './effort.ts';
import { Specks } from './specks.ts';

const { scene, take } = shoot({
  duration: 12,
  crowds: [crowd('walk', 300, line(-20, 0, 40, 0), { width: 12, entry: 'fill' })],
});
const camera = new PerspectiveCamera(50, 16 / 9, 0.1, 500);
camera.position.set(15, 2, 25);

function watch(effort) {
  const redraw = vi.fn();
  const figures = new CrowdFigures(redraw, effort);
  figures.setTake(scene, take);
  return (frame) => {
    const exact = vi.spyOn(CharacterBatch.prototype, 'addExact').mockClear();
    redraw.mockClear();
    figures.update(frame, camera);
    return { exact: exact.mock.calls.length, redraws: redraw.mock.calls.length };
  };
}

test('after a jump a few figures are posed exactly at once, and all the nearest when the playhead rests', () => {
  const show = watch(LIVE);
  expect(show(200)).toEqual({ exact: 3, redraws: 1 });
  expect(show(200)).toEqual({ exact: 120, redraws: 0 });
  expect(show(201)).toEqual({ exact: 120, redraws: 0 });
});

test('a playblast cuts no corners', () => {
  const { exact, redraws } = watch(FILM)(200);
  expect(exact).toBeGreaterThan(120);
  expect(redraws).toBe(0);
});

test('only the largest figures have a mesh, and all the others are specks', () => {
  const steady = vi.spyOn(CharacterBatch.prototype, 'addSteady').mockClear();
  const specks = vi.spyOn(Specks.prototype, 'add').mockClear();
  const { exact } = watch({ ...LIVE, mostMeshes: 50 })(200);
  const present = take.tracks.filter((track) => existsAt(track, 200)).length;
  expect([exact + steady.mock.calls.length, specks.mock.calls.length]).toEqual([50, present - 50]);
});
