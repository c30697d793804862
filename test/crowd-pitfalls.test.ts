import { describe, expect, test } from 'vitest';
import {
  closest,
  crowd,
  distance,
  lastArrival,
  line,
  most,
  shoot,
  trail,
  trails,
  walked,
  wall,
  wallDepth,
} from './watch.ts';

const doorway = (half) => [wall([0, 30], [0, half]), wall([0, -30], [0, -half])];

describe.each(['orca', 'force', 'contact'])('with %s', (avoidance) => {
  test('one who starts past its target, or overshoots a sharp corner, does not circle', () => {
    const main = [
      [0, 0],
      [10, 0],
      [10, 10],
    ];
    const { take } = shoot({ avoidance, crowds: [crowd('run', 1, main, { pace: 5, starts: [[3, 0.5]] })] });
    const points = trail(take, 'run.0');
    expect(walked(points)).toBeLessThan(19);
    expect(Math.abs(points.at(-1).yaw - points[0].yaw)).toBeLessThan(2.2);
  });

  test('a crowd at the end of its path comes fully to rest, and the take runs on', () => {
    const { take } = shoot({ avoidance, crowds: [crowd('walk', 40, line(0, 0, 15, 0), { arrival: 'stop' })] });
    expect(take.frameCount / take.fps).toBeGreaterThan(lastArrival(take) + 1.45);
    for (const points of trails(take)) {
      expect(walked(points.slice(-24))).toBe(0);
      expect(points.at(-24).yaw).toBeCloseTo(points.at(-1).yaw, 2);
      expect(distance(points.at(-1), { x: 15, z: 0 })).toBeLessThan(5);
    }
  });

  test('two who meet exactly head-on pass', () => {
    const crowds = [1, -1].map((way) => crowd(`way${way}`, 1, line(-6 * way, 0, 6 * way, 0), { width: 0 }));
    expect(lastArrival(shoot({ avoidance, crowds }).take)).toBeLessThan(12);
  });

  test('two who reach a door together take turns', () => {
    const crowds = [
      crowd('both', 2, line(-5, 0, 5, 0), {
        starts: [
          [-5, 1],
          [-5, -1],
        ],
        irregularity: 0,
      }),
    ];
    expect(lastArrival(shoot({ avoidance, crowds, obstacles: doorway(0.3) }).take)).toBeLessThan(13);
  });

  test('two who meet in a door one body wide both get through', () => {
    const crowds = [1, -1].map((way) => crowd(`way${way}`, 1, line(-5 * way, 0, 5 * way, 0)));
    expect(lastArrival(shoot({ avoidance, crowds, obstacles: doorway(0.3) }).take)).toBeLessThan(18);
  });

  test('a stander in the only way through steps aside, and is not shoved across the set', () => {
    const stander = crowd('stand', 1, line(0, 0, 0.5, 0), { arrival: 'stop' });
    const obstacles = [wall([-9, 0.55], [9, 0.55]), wall([-9, -0.55], [9, -0.55])];
    const { take } = shoot({ avoidance, crowds: [stander, crowd('pass', 5, line(-7, 0, 8, 0))], obstacles });
    expect(lastArrival(take)).toBeLessThan(30);
    expect(most(trail(take, 'stand.0').map((p) => Math.abs(p.x - 0.5)))).toBeLessThan(2);
  });

  test('one who heads at the very centre of a round obstacle passes it', () => {
    const shot = shoot({
      avoidance,
      crowds: [crowd('one', 1, line(0, 0, 20, 0), { width: 0 })],
      obstacles: [{ kind: 'circle', center: [10, 0], radius: 2 }],
    });
    expect(lastArrival(shot.take)).toBeLessThan(17);
    expect(wallDepth(shot)).toBeLessThan(0);
  });

  test('a crush pushes nobody into a wall or leaves anybody at a corner', () => {
    const shot = shoot({
      avoidance,
      crowds: [crowd('rush', 120, line(-6, 0, 6, 0), { pace: 3, width: 10, manner: 'assert' })],
      obstacles: doorway(0.45),
    });
    expect(lastArrival(shot.take)).toBeLessThan(150);
    expect(wallDepth(shot)).toBeLessThan(0.02);
  });

  test('bodies never snap round', () => {
    const { take } = shoot({
      avoidance,
      crowds: [
        crowd('back', 20, [
          [0, 0],
          [12, 0],
          [0, 0.5],
        ]),
      ],
    });
    const turns = trails(take).flatMap((points) =>
      points.slice(1).map((p, i) => Math.abs(p.yaw - points[i].yaw) * take.fps),
    );
    expect(most(turns)).toBeLessThan(2 * Math.PI);
  });
});

test('with no way through the bake ends, and says who is stuck and where', () => {
  const obstacles = [{ ...wall([10, -4], [18, -4], [18, 4], [10, 4]), closed: true }];
  const { take } = shoot({ crowds: [crowd('shut out', 6, line(0, 0, 14, 0))], obstacles });
  expect(take.frameCount / take.fps).toBeLessThan(40);
  expect(take.warnings).toMatchObject([
    { kind: 'no-way', agents: { length: 6 }, place: [expect.closeTo(9.5, 0), expect.closeTo(0, 0)] },
  ]);
  expect(take.warnings[0].message).toMatch(
    /^6 of 6 in "shut out" are stuck near \(9\.\d, -?0\.\d\), where there is no way through: shut out\.0/,
  );
});

test('a door narrower than a body is no way through', () => {
  const room = wall([0, 0.2], [0, 5], [10, 5], [10, -5], [0, -5], [0, -0.2]);
  expect(shoot({ crowds: [crowd('in', 3, line(-5, 0, 5, 0))], obstacles: [room] }).take.warnings[0].kind).toBe(
    'no-way',
  );
});

test('a stroke through a hollow building goes round without walking in, and rejoins', () => {
  const { take } = shoot({
    crowds: [crowd('walk', 12, line(0, 0, 60, 0))],
    obstacles: [wall([15, -4], [35, -4], [35, 4], [15, 4])],
  });
  for (const points of trails(take)) {
    expect(points.filter((p) => p.x > 15.5 && p.x < 35 && Math.abs(p.z) < 4)).toEqual([]);
    expect(Math.abs(points.at(-1).z)).toBeLessThan(2);
  }
});

test('a crowd finds its way through a maze', () => {
  const baffles = [0, 1, 2, 3, 4, 5].map((n) => wall([4 + 3 * n, n % 2 ? 8 : -8], [4 + 3 * n, n % 2 ? -6 : 6]));
  const yard = { ...wall([-6, -8], [28, -8], [28, 8], [-6, 8]), closed: true };
  const shot = shoot({ crowds: [crowd('walk', 10, line(0, 0, 25, 0))], obstacles: [yard, ...baffles] });
  expect(lastArrival(shot.take)).toBeLessThan(110);
  expect(wallDepth(shot)).toBeLessThan(0.01);
});

test('a new agent or crowd changes nobody else who is out of its way', () => {
  const near = crowd('near', 20, line(0, 0, 20, 0));
  const alone = shoot({ crowds: [near] }).take;
  const together = shoot({ crowds: [crowd('far', 7, line(0, 90, 20, 90)), near] }).take;
  expect(trails(together, 'near')).toEqual(trails(alone));
  const oneMore = shoot({ crowds: [{ ...near, count: 21 }] }).take;
  expect(
    trails(oneMore)
      .slice(0, 20)
      .map(([start]) => start),
  ).toEqual(trails(alone).map(([start]) => start));
});

test('the frame rate does not change the walk', () => {
  const [slow, fast] = [12, 60].map((fps) =>
    trail(shoot({ fps, crowds: [crowd('walk', 15, line(0, 0, 15, 5))] }).take, 'walk.9'),
  );
  for (const [frame, p] of slow.entries()) expect(distance(p, fast[5 * frame])).toBeLessThan(1e-9);
});

test('agents given the same start part from each other', () => {
  const { take } = shoot({
    crowds: [crowd('heap', 4, line(0, 0, 10, 0), { starts: Array(4).fill([0, 0]), delay: 3 })],
  });
  expect(
    closest({ ...take, startFrame: 60, frameCount: 24, tracks: take.tracks.map((t) => ({ ...t, last: 23 })) }),
  ).toBeGreaterThan(0.38);
});

test('a scene far from the origin walks as it does at the origin', () => {
  const [here, there] = [0, 9_000_000].map((x) => shoot({ crowds: [crowd('walk', 10, line(x, x, x + 20, x))] }).take);
  expect(lastArrival(there)).toBeCloseTo(lastArrival(here), 0);
  expect(
    distance(trail(there, 'walk.3')[100], {
      x: 9e6 + trail(here, 'walk.3')[100].x,
      z: 9e6 + trail(here, 'walk.3')[100].z,
    }),
  ).toBeLessThan(0.01);
});
