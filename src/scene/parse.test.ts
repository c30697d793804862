import { expect, test } from 'vitest';
import { InputError } from './input-error.ts';
import { createScene, parseScene } from './parse.ts';
import { readScene } from './read.ts';
import { writeScene } from './write.ts';

const main = [
  [0, 0],
  [9, 0],
];
const withCrowd = (fields) => ({ crowds: [{ name: 'a', count: 2, main, ...fields }] });
const forked = (routes) => ({ crowds: [{ name: 'a', count: 2, routes }] });

test('the defaults are those of the format', () => {
  expect(createScene(withCrowd())).toMatchObject({
    seed: 1,
    fps: 24,
    avoidance: 'orca',
    lookAhead: false,
    crowds: [
      {
        width: 4,
        irregularity: 0.3,
        pace: 1.35,
        slowing: 0,
        entry: 'group',
        arrival: 'stop',
        delay: 0,
        manner: 'yield',
        bodyRadius: 0.22,
      },
    ],
  });
});

test.each([
  [withCrowd({ count: 0 }), 'crowds[0].count must be at least 1, not 0'],
  [withCrowd({ count: '5' }), 'crowds[0].count must be a number, not "5"'],
  [withCrowd({ count: 200_001 }), 'limit of 200,000 agents'],
  [withCrowd({ main: undefined }), 'crowds[0].main is missing'],
  [withCrowd({ main: [[0, 0]] }), 'crowds[0].main needs at least 2 points'],
  [
    withCrowd({
      main: [
        [0, 0],
        [0.01, 0],
      ],
    }),
    'crowds[0].main is a tap',
  ],
  [
    withCrowd({
      main: [
        [0, 0],
        [null, 0],
      ],
    }),
    'crowds[0].main[1][0] must be a number, not null',
  ],
  [
    withCrowd({
      main: [
        [0, 0],
        [60_000, 0],
      ],
    }),
    'limit of 50 km',
  ],
  [withCrowd({ arival: 'leave' }), 'did you mean "arrival"?'],
  [withCrowd({ entry: 'queue' }), 'crowds[0].entry must be "group" or "stream" or "fill", not "queue"'],
  [withCrowd({ starts: [[0, 0]] }), 'crowds[0].starts has 1 places, but count is 2'],
  [withCrowd({ arriveAt: 3, delay: 4 }), 'crowds[0].arriveAt (3 s) must be later than delay'],
  [withCrowd({ routes: [main] }), 'crowds[0] has both routes and main'],
  [forked([main, [[1, 1]]]), 'crowds[0].routes[1] needs at least 2 points'],
  [{ ...withCrowd(), guides: [{ kind: 'usher', crowd: 'b' }] }, 'guides[0] names the crowd "b"'],
  [{ crowds: [...withCrowd().crowds, ...withCrowd().crowds] }, 'crowds[1].name "a" is used twice'],
  [{ obstacles: [{ kind: 'box' }] }, 'obstacles[0].kind must be "circle" or "wall"'],
  [{ duration: 7201 }, 'duration is past the limit of 2 hours'],
  [{ version: 2 }, 'version 2 is from a newer Crowdsketch'],
])('a bad scene is refused with its field named (%#)', (fields, message) => {
  expect(() => createScene(fields)).toThrow(InputError);
  expect(() => createScene(fields)).toThrow(message);
});

test('a scene is written and read back whole, with routes under their own name', () => {
  const scene = createScene(
    forked([
      [
        [0.1 + 0.2, 0, 1.7e9 + 0.001, 0.5],
        [9, 1e-7, 1.7e9 + 1],
      ],
      [
        [4, 0],
        [9, 5],
      ],
    ]),
  );
  expect(JSON.parse(writeScene(scene)).crowds[0].routes).toHaveLength(2);
  expect(readScene(writeScene(scene))).toEqual(scene);
  expect(parseScene(scene)).toEqual(scene);
});
