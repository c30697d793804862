import { expect, test } from 'vitest';
import { passagesAlong, placeIn } from '../src/sketch/crossing.ts';
import { bake } from '../src/take/bake.ts';
import { crossingSpeed } from '../src/take/crossing-speed.ts';
import { crossingScene } from './crossing-scene.ts';
import { closest, distance, shoot, trail, wall } from './watch.ts';

const marshalsOf = (take) => ['marshal:0', 'marshal:1'].map((id) => trail(take, id));
const stragglers = (take) => take.tracks.filter(({ role, arrival }) => role === 'walker' && arrival === undefined);

test.each([45, 90, 135])(
  'at %i° marshals pace across the mouths as people can, and everyone gets through',
  (degrees) => {
    const { scene, crossing } = crossingScene({ degrees, frequency: 'auto' });
    expect((crossing.angle * 180) / Math.PI).toBeCloseTo(degrees, 3);
    expect(distance(crossing, { x: 0, z: 0 })).toBeLessThan(0.01);
    const { x, z } = placeIn(crossing, 0.3, -0.6);
    expect(passagesAlong(crossing, 1, x, z)).toBeCloseTo(-0.6, 9);

    const take = bake(scene);
    expect([...take.warnings, ...stragglers(take)]).toEqual([]);
    expect(closest(take)).toBeGreaterThan(0.36);
    for (const [arm, places] of marshalsOf(take).entries()) {
      expect(Math.max(...places.map(({ speed }) => speed))).toBeLessThan(2.1);
      expect(places.at(-1).speed).toBeLessThan(0.05);
      const swings = places.map((place) => passagesAlong(crossing, 1 - arm, place.x, place.z));
      expect(swings.filter((swing, n) => swing * swings[n - 1] < 0).length).toBeGreaterThanOrEqual(4);
    }
    expect(new Set(take.recording.series['marshal-rhythm:0'].value).size).toBeGreaterThan(1);
  },
);

test('a fixed rhythm is kept, with the two in opposite phase', () => {
  const take = bake(crossingScene({ frequency: 0.125, crowd: { rate: 0.8, count: 40 } }).scene);
  const [first, second] = marshalsOf(take).map((places) => places.slice(18 * take.fps, 50 * take.fps));
  expect(first.filter(({ z }, n) => z * first[n - 1]?.z < 0).length).toBe(8);
  expect(first.filter(({ z }, n) => z * second[n].x < 0).length).toBeGreaterThan(0.8 * first.length);
});

test('between corridors, marshals keep inside the walls', () => {
  const corners = [-1, 1].flatMap((x) => [-1, 1].map((z) => wall([17 * x, 2 * z], [2 * x, 2 * z], [2 * x, 17 * z])));
  const take = bake(crossingScene({ frequency: 0.08, obstacles: corners, crowd: { rate: 1.5, count: 30 } }).scene);
  expect(stragglers(take)).toEqual([]);
  for (const { x, z } of marshalsOf(take).flat()) expect(Math.min(Math.abs(x), Math.abs(z))).toBeLessThan(1.85);
});

test.each([
  [
    [
      [0, 5],
      [20, 5],
    ],
    'do not cross',
  ],
  [
    [
      [0, -3],
      [20, 3],
    ],
    'cross at 17°',
  ],
])('marshals with no crossing to work stand idle, and the bake says why', (main, why) => {
  const crowds = [
    {
      name: 'a',
      count: 3,
      main: [
        [0, 0],
        [20, 0],
      ],
    },
    { name: 'b', count: 3, main },
  ];
  const { take } = shoot({ crowds, guides: [{ kind: 'marshal', crowds: ['a', 'b'] }] });
  expect(take.warnings.map(({ message }) => message)).toEqual([expect.stringContaining(why)]);
  expect(stragglers(take)).toEqual([]);
});

test('the speed measured at a crossing is the pace of thin streams, and less for thick ones', () => {
  const [thin, thick] = [0.5, 8].map((rate) => {
    const { scene, crossing, flows } = crossingScene({ crowd: { rate, count: 16 * rate } });
    return crossingSpeed(bake(scene), crossing, flows).mean;
  });
  expect(thin).toBeCloseTo(1.35, 1);
  expect(thick).toBeLessThan(1.1);
});
