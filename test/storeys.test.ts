import { describe, expect, test } from 'vitest';
import { floorOf } from '../src/ground/floor.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { reportOn } from '../src/take/report.ts';
import { BUILDING_KINDS, block, madeBuilding } from './made-buildings.ts';
import { setOf, sheet, slab, stairs } from './made-set.ts';
import { crowd, distance, line, most, shoot, trails, wall } from './watch.ts';

const GROUND = slab([-30, 40], [-20, 20], 0);
/** Stairs from x = 0 to 5.4, and a deck 3.06 m up from there to x = 30. */
const DECK = GROUND + stairs(0, [-1.5, 1.5], 18) + block([5.4, 30], [-8, 8], [3.06], 0.2);

const endHeights = (take, name) => trails(take, name).map((trail) => trail.at(-1).y);
const findingsOn = ({ scene, take }) => reportOn(scene, take).findings;

/** Everyone arrives at a height, and the report, which looks at the set's own triangles, has no warning. */
function expectSound(shot, height, name) {
  const { agents, arrived, findings } = reportOn(shot.scene, shot.take);
  expect(findings.flatMap(({ severity, message }) => (severity === 'warning' ? message : []))).toEqual([]);
  expect(arrived).toBe(agents);
  for (const y of endHeights(shot.take, name)) expect(y).toBeCloseTo(height, 1);
}

describe.each(BUILDING_KINDS)('a random %s is walked', (kind) => {
  test.each([1, 2, 3])('with seed %d', (seed) => {
    const { obj, crowds, endHeight } = madeBuilding(kind, seed);
    expectSound(shoot({ set: setOf(obj), crowds }), endHeight);
  });
});

test.each([
  ['two flights have no well between them', 'stairwell', 37],
  ['a ramp has steep slivers', 'spiral', 33],
  ['the newel is thin', 'spiral', 9],
])('nobody is stuck where %s', (_, kind, seed) => {
  const { obj, crowds, endHeight } = madeBuilding(kind, seed);
  expectSound(shoot({ set: setOf(obj), crowds }), endHeight);
});

test('a bake does not depend on what was found of the set before it', () => {
  const { obj, crowds } = madeBuilding('loop', 1);
  const fresh = shoot({ set: setOf(obj), crowds }).take.recording.blocks;
  shoot({ set: setOf(GROUND), crowds: [crowd('elsewhere', 1, line(0, 0, 2, 0))] });
  shoot({ set: setOf(obj), crowds: [{ ...crowds[0], count: 1, main: crowds[0].main.toReversed() }] });
  expect(shoot({ set: setOf(obj), crowds }).take.recording.blocks).toEqual(fresh);
});

test.each(['orca', 'force', 'contact'])('with %s, people on two storeys pay each other no heed', (avoidance) => {
  const over = crowd('over', 20, line(12, 0, 28, 0), { level: 3, entry: 'stream' });
  const under = crowd('under', 20, line(12, 0, 28, 0).reverse(), {
    level: 0,
    startArea: [
      [26, -3],
      [29, -3],
      [29, 3],
      [26, 3],
    ],
  });
  const alongside = { ...under, name: 'alongside', main: over.main, startArea: undefined, entry: 'stream' };
  const paths = (crowds) => trails(shoot({ avoidance, lookAhead: true, set: setOf(DECK), crowds }).take, 'over');
  expect(paths([over, under, alongside])).toEqual(paths([over]));
});

test('a route with an ending floor finds the stairs', () => {
  const crowds = [crowd('up', 6, line(-6, 6, 20, 6), { width: 2, endLevel: 3 })];
  expectSound(shoot({ set: setOf(DECK), crowds }), 3.06);
});

test('a wall with a level blocks that storey alone, and one without blocks all', () => {
  const crowds = [0, 3].map((level) => crowd(`at ${level}`, 1, line(8, 0, 22, 0), { level, width: 1 }));
  const swerves = (fields) => {
    const { take } = shoot({ set: setOf(DECK), crowds, obstacles: [{ ...wall([15, -3], [15, 3]), ...fields }] });
    return trails(take).map((trail) => most(trail.map(({ z }) => Math.abs(z))) > 3);
  };
  expect([swerves({ level: 0 }), swerves({ level: 3.06 }), swerves({})]).toEqual([
    [true, false],
    [false, true],
    [true, true],
  ]);
});

test.each([
  ['a drawn wall', '', [wall([5, -20], [5, 55])]],
  [
    'a fence with gaps too narrow for a body',
    Array.from({ length: 75 }, (_, n) => block([5, 5.2], [n - 20, n - 19.3], [1.2])).join(''),
    [],
  ],
])('people go as far as they must round %s', (_, obj, obstacles) => {
  const shot = shoot({
    set: setOf(slab([-10, 20], [-20, 60], 0) + obj),
    obstacles,
    crowds: [crowd('far', 2, line(0, 0, 10, 0))],
  });
  expectSound(shot, 0);
  for (const trail of trails(shot.take)) expect(most(trail.map(({ z }) => z))).toBeGreaterThan(54);
});

test('posts thinner than the grid are walked round', () => {
  const posts = Array.from({ length: 12 }, (_, n) => [3 + 1.37 * n, 0.31 * (n % 5) - 0.6]);
  const obj = GROUND + posts.map(([x, z]) => block([x - 0.02, x + 0.02], [z - 0.02, z + 0.02], [2])).join('');
  const shot = shoot({ set: setOf(obj), crowds: [crowd('walk', 10, line(0, 0, 22, 0), { width: 2 })] });
  expectSound(shot, 0);
  const gaps = trails(shot.take).flatMap((trail) =>
    posts.map(([x, z]) => -most(trail.map((at) => -distance(at, { x, z })))),
  );
  expect(Math.min(...gaps)).toBeGreaterThan(0.21);
});

test('guides stand on the storey of their crowd, and marshals are idle at an overpass', () => {
  const forked = crowd('out', 10, line(7, 0, 28, 5), {
    level: 3,
    width: 3,
    branches: [line(15, 1.9, 28, -6)],
    closed: [{ route: 0 }],
  });
  const { take } = shoot({
    set: setOf(DECK),
    crowds: [forked, crowd('under', 4, line(18, -15, 18, 15))],
    guides: [
      { kind: 'usher', crowd: 'out' },
      { kind: 'marshal', crowds: ['out', 'under'] },
    ],
  });
  const ushers = trails(take).filter((_, n) => take.tracks[n].role === 'usher');
  expect(new Set(ushers.flat().map(({ y }) => y.toFixed(2)))).toEqual(new Set(['3.06']));
  expect(take.warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining('one crowd passes over the other'),
  ]);
});

describe('pace', () => {
  /** Of one walker between two values of x: the mean speed over that on the level, and the steps taken. */
  function passing(obj, main, [from, to]) {
    const [trail] = trails(
      shoot({ set: setOf(obj), crowds: [crowd('one', 1, main, { irregularity: 0, level: 30 })] }).take,
    );
    const there = trail.filter(({ x }) => x > from && x < to);
    return { share: (to - from) / (there.length / 24) / 1.35, steps: 2 * (there.at(-1).phase - there[0].phase) };
  }
  const LONG = GROUND + stairs(0, [-1, 1], 60) + slab([18, 30], [-1, 1], 10.2);

  test('is about half on stairs, and less at the top of a long flight', () => {
    expect(passing(LONG, line(-4, 0, 22, 0), [1, 3]).share).toBeCloseTo(0.47, 1);
    expect(passing(LONG, line(-4, 0, 22, 0), [15, 17]).share).toBeCloseTo(0.35, 1);
    expect(passing(LONG, line(22, 0, -4, 0), [5, 10]).share).toBeCloseTo(0.5, 1);
  });

  test('falls a little up a gentle ramp, and not down it', () => {
    const ramp = GROUND + slab([0, 20], [-2, 2], 0, 1.6);
    expect(passing(ramp, line(-4, 0, 19, 0), [5, 15]).share).toBeCloseTo(0.89, 1);
    expect(passing(ramp, line(19, 0, -4, 0), [5, 15]).share).toBeCloseTo(1, 1);
  });

  test('is a tread a step', () => {
    expect(passing(LONG, line(-4, 0, 22, 0), [3, 15]).steps).toBeCloseTo(40, 0);
    expect(passing(LONG, line(22, 0, -4, 0), [3, 15]).steps).toBeCloseTo(40, 0);
  });

  test('is allowed for by a crowd that has a time to keep', () => {
    const { take } = shoot({
      set: setOf(DECK),
      crowds: [crowd('timed', 6, line(-5, 0, 10, 0), { arriveAt: 20, width: 2 })],
    });
    expect(take.warnings).toEqual([]);
  });
});

describe('nobody begins inside', () => {
  const BOX = [
    [-3, -2],
    [2, -2],
    [2, 2],
    [-3, 2],
  ];
  const ENTRIES = {
    'as a group': {},
    'as a stream': { entry: 'stream' },
    'along its route': { entry: 'fill' },
    'in an area': {
      startArea: [
        [-6, -5],
        [4, -5],
        [4, 5],
        [-6, 5],
      ],
    },
    'at given places': { starts: Array.from({ length: 12 }, (_, n) => [(n % 4) - 2.5, Math.floor(n / 4) - 1]) },
  };
  const SOLIDS = {
    'a block of the set': { set: setOf(GROUND + block([-3, 2], [-2, 2], [4])) },
    'a crate': { set: setOf(GROUND + block([-3, 2], [-2, 2], [0.9])) },
    'a drawn box': { obstacles: [{ ...wall(...BOX), closed: true }] },
  };
  describe.each(Object.entries(SOLIDS))('%s', (_, solid) => {
    test.each(Object.entries(ENTRIES))('%s', (_, fields) => {
      const shot = shoot({ ...solid, crowds: [crowd('out', 12, line(0, 0, 14, 0), fields)] });
      expectSound(shot, 0);
      expect(
        trails(shot.take)
          .flat()
          .filter(({ x, z }) => x > -3 && x < 2 && Math.abs(z) < 2),
      ).toEqual([]);
    });
  });
});

test.each([
  ['a wall', slab([-5, 20], [-3, 3], 0) + sheet([8, -3], [8, 3], [0, 3])],
  ['a drop of 2.5 m', slab([-5, 8], [-3, 3], 2.5) + slab([8, 20], [-3, 3], 0)],
  ['a step of 0.70 m', slab([-5, 8], [-3, 3], 0) + block([8, 20], [-3, 3], [0.7])],
  ['a slope of over 45°', slab([-5, 8], [-3, 3], 0) + slab([8, 10], [-3, 3], 0, 3) + slab([10, 20], [-3, 3], 3)],
  ['headroom under 1.8 m', slab([-5, 20], [-3, 3], 0) + block([8, 10], [-3, 3], [1.7], 0.3)],
  ['the end of the floor', slab([-5, 8], [-3, 3], 0) + slab([9, 20], [-3, 3], 0)],
])('a route that meets %s says so, and where', (cause, obj) => {
  const scene = createScene({ set: setOf(obj), crowds: [crowd('stopped', 1, line(0, 0, 16, 0))] });
  const [{ message, place }] = floorOf(scene, scene.crowds[0]).notes;
  expect(message).toContain(`meets ${cause} at (`);
  expect(place[0]).toBeCloseTo(7.9, 0);
});

describe('the report', () => {
  const walk = crowd('walk', 2, line(-4, 0, 12, 0), { width: 1 });

  /** The crowd as it was baked on one set, replayed on another. */
  function replayedOn(obj) {
    const { scene, take } = shoot({ set: setOf(DECK), crowds: [walk] });
    const changed = createScene({ set: setOf(obj), crowds: [{ ...walk, locked: lockCrowd(scene, take, 'walk') }] });
    return findingsOn({ scene: changed, take: bake(changed) }).filter(
      ({ kind }) => kind !== 'slow' && kind !== 'floor',
    );
  }

  test('names those who pass through a face, and those with no floor', () => {
    expect(replayedOn(DECK)).toEqual([]);
    expect(replayedOn(DECK + sheet([8, -3], [8, 3], [3, 6]))).toMatchObject([
      { kind: 'through', severity: 'warning', agents: { length: 2 }, place: [expect.closeTo(8, 0), expect.anything()] },
    ]);
    expect(replayedOn(GROUND).map(({ kind }) => kind)).toEqual(['no-floor']);
  });

  test('names a fall', () => {
    const shot = shoot({ set: setOf(DECK), crowds: [{ ...walk, count: 1 }] });
    const heights = shot.take.recording.blocks[Math.floor(0.7 * shot.take.recording.blocks.length)];
    for (let at = 4; at < heights.length; at += 5) heights[at] = 0;
    expect(findingsOn(shot).find(({ kind }) => kind === 'fall')?.message).toMatch(/^1 in "walk" drop \d\.\d m/);
  });

  test('notes a long way round', () => {
    const shot = shoot({ set: setOf(DECK), crowds: [crowd('off the edge', 1, line(20, 0, 20, 14), { level: 3 })] });
    expect(findingsOn(shot)).toContainEqual(
      expect.objectContaining({
        severity: 'note',
        message: expect.stringMatching(/a drop of 3\.1 m .* by another floor/),
      }),
    );
  });
});
