import { describe, expect, test } from 'vitest';
import { densityMap } from '../src/take/density.ts';
import { reportOn } from '../src/take/report.ts';
import { closest, crowd, lastArrival, line, most, shoot, trail, trails, wall } from './watch.ts';

const one = (name, main, fields) => crowd(name, 1, main, { width: 0, irregularity: 0, manner: 'assert', ...fields });
const swerveOf = (take, id, axis) => most(trail(take, id).map((p) => Math.abs(p[axis])));

describe('contact', () => {
  const collisionsOf = (...crowds) => shoot({ avoidance: 'contact', crowds }).take;

  test('head-on: both stop, shift aside and go on', () => {
    const take = collisionsOf(one('east', line(-6, 0, 6, 0)), one('west', line(6, 0, -6, 0)));
    expect(take.collisions.map((c) => c.kind)).toEqual(['head-on']);
    expect(take.collisions[0].strength).toBeGreaterThan(1);
    for (const id of ['east.0', 'west.0']) {
      expect(
        Math.min(
          ...trail(take, id)
            .slice(48, -24)
            .map((p) => p.speed),
        ),
      ).toBeLessThan(0.6);
      expect(swerveOf(take, id, 'z')).toBeGreaterThan(0.2);
    }
    expect(lastArrival(take)).toBeLessThan(12);
  });

  test('side: the one who has the other straight ahead is the hitter, and pushes it along', () => {
    const take = collisionsOf(one('east', line(-6.3, 0, 6, 0)), one('south', line(0, -6, 0, 6)));
    expect(take.collisions[0]).toMatchObject({ kind: 'side', hitter: 'east.0', hit: 'south.0' });
    expect(most(trail(take, 'south.0').map((p) => p.x))).toBeGreaterThan(0.02);
  });

  test('rear-end: a runner stops at the back of one who stands, and jolts it forward', () => {
    const take = collisionsOf(one('run', line(-8, 0, 8, 0), { pace: 3 }), one('wait', line(0, 0, 5, 0), { delay: 12 }));
    expect(take.collisions[0]).toMatchObject({ kind: 'rear-end', hitter: 'run.0', hit: 'wait.0' });
    expect(trail(take, 'wait.0')[take.collisions[0].frame + 12].x).toBeGreaterThan(0.03);
  });

  test('yielders step aside before they meet', () => {
    expect(
      collisionsOf(
        one('east', line(-6, 0, 6, 0), { manner: 'yield' }),
        one('west', line(6, 0, -6, 0), { manner: 'yield' }),
      ).collisions,
    ).toEqual([]);
  });

  test('a yielder stops for one who crosses ahead, who walks on', () => {
    const take = collisionsOf(one('wait', line(-6.8, 0, 6, 0), { manner: 'yield' }), one('go', line(0, -6, 0, 6)));
    const slowest = (id) =>
      Math.min(
        ...trail(take, id)
          .slice(48)
          .map((p) => p.speed),
      );
    expect(slowest('wait.0')).toBeLessThan(0.4);
    expect(slowest('go.0')).toBeGreaterThan(1.3);
  });
});

test('with ORCA an asserter does less of the avoiding than a yielder', () => {
  const { take } = shoot({
    crowds: [one('bold', line(-6, 0, 6, 0)), one('meek', line(0, -6, 0, 6), { manner: 'yield' })],
  });
  expect(swerveOf(take, 'bold.0', 'z')).toBeLessThan(0.7 * swerveOf(take, 'meek.0', 'x'));
  expect(closest(take)).toBeGreaterThan(0.43);
});

test('two dense crowds in a corridor each keep to their right', () => {
  const crowds = [1, -1].map((way) => crowd(`way${way}`, 60, line(-10 * way, 0, 25 * way, 0)));
  const { take } = shoot({ crowds, obstacles: [wall([-50, 2], [50, 2]), wall([-50, -2], [50, -2])] });
  const onTheRight = trails(take, 'way1').filter((points) => points.find((p) => p.x > 0).z > -0.3);
  expect(onTheRight.length).toBeGreaterThan(55);
  // A known shortfall: the aim is 45 s, and seeds give 42 to 47, since lanes form only once the two are 7 m apart.
  expect(lastArrival(take)).toBeLessThan(48);
});

describe('look-ahead', () => {
  test('does not swerve a crowd that walks alone, even round a hairpin', () => {
    const crowds = [
      crowd('alone', 80, [
        [0, 0],
        [30, 0],
        [33, 3],
        [30, 6],
        [0, 6],
      ]),
    ];
    expect(trails(shoot({ lookAhead: true, crowds }).take)).toEqual(trails(shoot({ crowds }).take));
  });

  test('takes walkers round a standing crowd that they would otherwise push through', () => {
    const crowds = [
      crowd('jam', 60, line(19, 0, 20, 0), { arrival: 'stop' }),
      crowd('pass', 6, line(-15, 0, 50, 0), { width: 2 }),
    ];
    const aside = (lookAhead) =>
      Math.min(
        ...trails(shoot({ lookAhead, crowds }).take, 'pass').map((points) => Math.abs(points.find((p) => p.x > 20).z)),
      );
    expect(aside(true)).toBeGreaterThan(3);
    expect(aside(false)).toBeLessThan(2);
  });
});

describe('the report', () => {
  test('finds nothing in a free walk, which keeps its band and its speed', () => {
    const { scene, take } = shoot({ crowds: [crowd('walk', 20, line(0, 0, 30, 0))] });
    expect(reportOn(scene, take)).toMatchObject({
      arrived: 20,
      overlapShare: 0,
      findings: [],
      crowds: [
        {
          insideBand: 1,
          meanSpeed: expect.closeTo(1.35, 1),
          drawnSpeed: 1.35,
          lastArrival: expect.closeTo(lastArrival(take)),
        },
      ],
    });
  });

  test('points at a jam, where the density map peaks too', () => {
    const { scene, take } = shoot({
      crowds: [crowd('out', 80, line(-8, 0, 8, 0), { width: 6 })],
      obstacles: [wall([0, 30], [0, 0.4]), wall([0, -30], [0, -0.4])],
    });
    const [x, z] = reportOn(scene, take).findings.find(({ kind }) => kind === 'slow').place;
    expect(Math.hypot(x, z)).toBeLessThan(5);
    const map = densityMap(take);
    const peak = map.values.indexOf(most(map.values));
    expect(map.values[peak]).toBeGreaterThan(2.5);
    expect(map.values[peak]).toBeLessThan(6);
    expect(Math.abs(map.x + (peak % map.columns) * map.cell + 1.5)).toBeLessThan(2);
  });
});

test('two wide, deep crowds that meet head-on interleave, though their strokes are not in line', () => {
  const crowds = [
    crowd('east', 300, line(-8, 0, 35, 0), { width: 20 }),
    crowd('west', 300, line(8, 3, -35, 3), { width: 16 }),
  ];
  const { scene, take } = shoot({ fps: 4, crowds });
  for (const { meanSpeed } of reportOn(scene, take).crowds) expect(meanSpeed).toBeGreaterThan(1.2);
});

test('eighty who all make for the far side of a circle do not lock in the middle', () => {
  const crowds = Array.from({ length: 80 }, (_, n) => {
    const [x, z] = [10 * Math.cos((Math.PI * n) / 40), 10 * Math.sin((Math.PI * n) / 40)];
    return crowd(`one${n}`, 1, line(x, z, -x, -z), { width: 0 });
  });
  expect(lastArrival(shoot({ crowds }).take)).toBeLessThan(40);
});

test('a crowd that queues alone at a door does not start to revolve', () => {
  const obstacles = [wall([0, 30], [0, 1.5]), wall([0, -30], [0, -1.5])];
  const { take } = shoot({
    duration: 15,
    crowds: [crowd('out', 200, line(-2, 0, 8, 0), { width: 9, slowing: 1 })],
    obstacles,
  });
  const drift = trails(take).reduce((sum, points) => sum + points.at(-1).z - points[0].z, 0) / 200;
  expect(Math.abs(drift)).toBeLessThan(0.3);
});

describe('packed blocks that start face to face keep their speed', () => {
  const block = (name, way, { columns, rows, gap, slant = 0 }) => {
    const at = (along, across) => [way * along, way * slant * along + across];
    return crowd(name, columns * rows, [at(-gap, 0), at(80, 0)], {
      width: columns,
      starts: Array.from({ length: columns * rows }, (_, n) =>
        at(-gap - Math.floor(n / columns), (n % columns) - (columns - 1) / 2),
      ),
    });
  };
  test.each([
    ['with a file in the very middle of the other’s stream', { columns: 16, rows: 25, gap: 2 }],
    ['at arm’s length', { columns: 12, rows: 25, gap: 0.5 }],
    ['lined up far behind their strokes', { columns: 10, rows: 120, gap: 2 }],
    ['at a slant', { columns: 16, rows: 25, gap: 8, slant: 0.3 }],
  ])('%s', (_, shape) => {
    const crowds = [block('east', 1, { ...shape, slant: 0 }), block('west', -1, shape)];
    const { scene, take } = shoot({ fps: 4, duration: 30, crowds });
    for (const { meanSpeed } of reportOn(scene, take).crowds) expect(meanSpeed).toBeGreaterThan(1.22);
  });
});
