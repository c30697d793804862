import { describe, expect, test } from 'vitest';
import { reportOn } from '../src/take/report.ts';
import { closest, distance, shoot, trail, wall } from './watch.ts';

const fork = (...ends) => [[[-12, 0], [8, 0], ends[0]], ...ends.slice(1).map((end) => [[8, 0], end])];
const LOOP = Array.from({ length: 41 }, (_, i) => [
  i / 4 + 9 * Math.sin((Math.PI * i) / 20),
  9 * Math.cos((Math.PI * i) / 20) - 9,
]);
const THREE = fork([30, 0], [28, 16], [28, -16]);

function evacuate({ obstacles = [], ushers = { count: 3 }, ...fields }) {
  const crowd = { name: 'leave', count: 60, width: 5, entry: 'stream', rate: 2.5, arrival: 'leave', ...fields };
  const { scene, take } = shoot({
    crowds: [crowd],
    obstacles,
    guides: ushers ? [{ kind: 'usher', crowd: 'leave', ...ushers }] : [],
  });
  const [{ exits, arrived }] = reportOn(scene, take).crowds;
  expect(arrived).toBe(60);
  return { take, exits, throughClosed: exits.reduce((sum, exit) => sum + (exit.closed ? exit.share : 0), 0) };
}

test('without ushers a crowd uses all of three exits', () => {
  for (const { share } of evacuate({ routes: THREE, ushers: null }).exits) expect(share).toBeGreaterThan(0.15);
});

describe('ushers keep the crowd off a closed route', () => {
  const tee = [wall([-13, 3], [5, 3], [5, 22]), wall([-13, -3], [5, -3], [5, -22]), wall([11, -22], [11, 22])];
  test.each([
    ['at a T in a corridor', { routes: fork([8, -20], [8, 20]), closed: [{ route: 0 }], obstacles: tee }],
    ['that runs straight on', { routes: fork([30, 0], [8, 20]), closed: [{ route: 0 }] }],
    ['in the middle of three', { routes: THREE, closed: [{ route: 0 }] }],
    ['and a second one', { routes: THREE, closed: [{ route: 0 }, { route: 1 }], ushers: { count: 4 } }],
    ['of a wide crowd', { routes: fork([40, -14], [40, 14]), closed: [{ route: 1 }], width: 10 }],
    [
      'after a loop that crosses itself',
      {
        routes: [
          [[-15, 0], ...LOOP, [25, 0], [40, -12]],
          [
            [25, 0],
            [40, 12],
          ],
        ],
        closed: [{ route: 0 }],
      },
    ],
  ])('%s', (_, fields) => {
    const { take, throughClosed } = evacuate(fields);
    expect(throughClosed).toBeLessThan(0.05);
    expect(closest(take)).toBeGreaterThan(0.4);
  });
});

test('a winding route is walked, not cut short', () => {
  const { take } = evacuate({ routes: [[[-15, 0], ...LOOP, [25, 0]]], ushers: null });
  for (const track of take.tracks) expect(trail(take, track).some((p) => p.z < -14)).toBe(true);
});

test('a route closed later is used until then', () => {
  const { take, throughClosed } = evacuate({ routes: fork([28, -14], [28, 14]), closed: [{ route: 1, from: 26 }] });
  expect(throughClosed).toBeGreaterThan(0.1);
  const late = take.tracks.filter((track) => track.role === 'walker' && track.first > 16 * take.fps);
  expect(late.map((track) => take.recording.routes[track.slot])).toEqual(late.map(() => 0));
});

test('a pinned usher stays put, and the others point within a right angle of the safe way', () => {
  const { take } = evacuate({
    routes: fork([30, -3], [30, 14]),
    closed: [{ route: 1 }],
    ushers: { count: 3, pins: [{ usher: 0, place: [9, 4], yaw: 2.5 }] },
  });
  expect(distance(trail(take, 'usher:0').at(-1), { x: 9, z: 4 })).toBeLessThan(0.3);
  expect(Math.sin(trail(take, 'usher:0').at(-1).yaw)).toBeCloseTo(Math.sin(2.5), 1);
  for (const id of ['usher:1', 'usher:2']) expect(Math.sin(trail(take, id).at(-1).yaw)).toBeGreaterThan(-0.1);
  expect(take.recording.series['usher-cost:0'].value.length).toBeGreaterThan(20);
});
