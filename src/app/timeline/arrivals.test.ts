import { expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { bake } from '../../take/bake.ts';
import { arrivalsOf } from './arrivals.ts';

function baked(fields, duration) {
  const scene = createScene({
    duration,
    crowds: [
      {
        name: 'a',
        count: 30,
        main: [
          [0, 0],
          [30, 0],
        ],
        arrival: 'leave',
        ...fields,
      },
    ],
  });
  return { scene, take: bake(scene) };
}

test.each([
  ['fill', 6],
  ['group', 23],
  ['stream', 4],
])('the arrival of a %s that a Duration of %i s cuts off is the one that it would have', (entry, duration) => {
  const [cut, whole] = [duration, undefined]
    .map((it) => baked({ entry, rate: 2 }, it))
    .map((it) => arrivalsOf(it, it.scene.crowds[0]));
  expect(cut.mean / whole.mean).toBeCloseTo(1, 1);
});

test('an arrival that needs a run or a shuffle is told, unless the pace asks for it', () => {
  const told = (fields) => baked(fields).take.warnings.map(({ message }) => message);
  expect(told({ arriveAt: 9 })).toEqual([expect.stringMatching(/has to run at 4\.\d m\/s to arrive at 9 s/)]);
  expect(told({ arriveAt: 90 })).toEqual([expect.stringMatching(/has to shuffle at 0\.\d m\/s/)]);
  expect([told({ arriveAt: 9, pace: 3.8 }), told({ arriveAt: 20 })]).toEqual([[], []]);
});
