import { PerspectiveCamera } from 'three';
import { expect, test, vi } from 'vitest';
import { crowd, line, shoot } from '../../../test/watch.ts';
import { CharacterBatch } from './character-batch.ts';
import { CrowdFigures } from './crowd-figures.ts';

const { scene, take } = shoot({
  duration: 12,
  crowds: [crowd('walk', 300, line(-20, 0, 40, 0), { width: 12, entry: 'fill' })],
});
const camera = new PerspectiveCamera(50, 16 / 9, 0.1, 500);
camera.position.set(15, 2, 25);

function watch(mostExact) {
  const redraw = vi.fn();
  const figures = Object.assign(new CrowdFigures(redraw), { mostExact });
  figures.setTake(scene, take);
  return (frame) => {
    const exact = vi.spyOn(CharacterBatch.prototype, 'addExact').mockClear();
    redraw.mockClear();
    figures.update(frame, camera);
    return { exact: exact.mock.calls.length, redraws: redraw.mock.calls.length };
  };
}

test('after a jump a few figures are posed exactly at once, and all the nearest when the playhead rests', () => {
  const show = watch(120);
  expect(show(200)).toEqual({ exact: 3, redraws: 1 });
  expect(show(200)).toEqual({ exact: 120, redraws: 0 });
  expect(show(201)).toEqual({ exact: 120, redraws: 0 });
});

test('a playblast cuts no corners', () => {
  const { exact, redraws } = watch(1024)(200);
  expect(exact).toBeGreaterThan(120);
  expect(redraws).toBe(0);
});
