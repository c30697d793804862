import { draw } from '../src/geometry/random.ts';
import { createScene } from '../src/scene/parse.ts';

// Families of scenes in which a way always exists, each a pure function of a seed.

export function dice(seed) {
  let nth = 0;
  const between = (low, high) => low + (high - low) * draw(seed, nth++);
  return {
    between,
    whole: (low, high) => Math.floor(between(low, high + 1)),
    oneOf: (...all) => all[Math.floor(between(0, all.length))],
  };
}

const wall = (points, closed = false) => ({ kind: 'wall', points, closed });
const box = (x, z, w, d) =>
  wall(
    [
      [x - w, z - d],
      [x + w, z - d],
      [x + w, z + d],
      [x - w, z + d],
    ],
    true,
  );

const crowd = ({ between, whole, oneOf }, name, main, fields = {}) => ({
  name,
  main,
  count: whole(1, 50),
  width: between(1, 8),
  pace: oneOf(1.35, 1.35, between(0.8, 2.2)),
  irregularity: oneOf(0, 0.3, 1),
  arrival: oneOf('leave', 'stop'),
  entry: oneOf('group', 'group', 'stream', 'fill'),
  slowing: oneOf(0, 0, 1),
  manner: oneOf('yield', 'yield', 'assert'),
  independence: oneOf(0, 1, between(0, 1)),
  companions: oneOf(0, 0.4, between(0, 1)),
  ...fields,
});

function winding({ between }, metres) {
  const [sway, period, phase] = [between(0, 1.1), between(4, 12), between(0, 6)];
  const points = [[0, 0]];
  for (let s = 0; s < metres; s++) {
    const heading = sway * Math.sin(s / period + phase);
    points.push([points[s][0] + Math.cos(heading), points[s][1] + Math.sin(heading)]);
  }
  return points;
}

function doorway(d, bothWays) {
  const [half, at, thick] = [d.between(0.26, 1.2), d.between(-4, 4), d.oneOf(0, 0.3, 2)];
  const side = (hand) =>
    wall([
      [0, 40 * hand],
      [0, at + half * hand],
      [thick, at + half * hand],
      [thick, 40 * hand],
    ]);
  const route = [
    [-10, d.between(-2, 2)],
    [16, d.between(-2, 2)],
  ];
  const crowds = [crowd(d, 'in', route)];
  if (bothWays) crowds.push(crowd(d, 'out', route.toReversed(), { count: d.whole(1, 25) }));
  return { crowds, obstacles: [side(1), side(-1)] };
}

function clutter(d) {
  const main = winding(d, 45);
  const obstacles = Array.from({ length: d.whole(1, 9) }, () => {
    const [x, z] = main[d.whole(12, 33)].map((value) => value + d.between(-3, 3));
    const [w, h] = [d.between(0.3, 3), d.between(0.3, 3)];
    const hollow = wall([
      [x - w, z - h],
      [x + w, z - h],
      [x + w, z + h],
      [x - w, z + h],
    ]);
    return d.oneOf(
      { kind: 'circle', center: [x, z], radius: w },
      box(x, z, w, h),
      hollow,
      wall([
        [x - w, z - h],
        [x + h, z + w],
      ]),
    );
  });
  return { crowds: [crowd(d, 'walk', main)], obstacles };
}

function crossing(d) {
  const crowds = Array.from({ length: d.whole(2, 3) }, (_, n) => {
    const angle = n === 0 ? 0 : d.oneOf(Math.PI, Math.PI / 2, d.between(0, 2 * Math.PI));
    const [x, z] = [14 * Math.cos(angle), 14 * Math.sin(angle)];
    return crowd(d, `way${n}`, [
      [-x, -z],
      [x, z],
    ]);
  });
  return { crowds };
}

function corridor(d) {
  const half = d.between(0.55, 2.5);
  const bend = d.oneOf(0, 10);
  const edge = (offset) =>
    wall([[-8, offset], [10 - (bend && offset), offset], ...(bend ? [[10 - offset, bend + 4]] : [])]);
  const route = bend
    ? [
        [-12, 0],
        [10, 0],
        [10, bend + 12],
      ]
    : [
        [-12, 0],
        [18, 0],
      ];
  const other = d.oneOf(
    [],
    [crowd(d, 'back', route.toReversed(), { count: d.whole(1, 30) })],
    [
      crowd(
        d,
        'stand',
        [
          [0, 0],
          [1, 0],
        ],
        { count: d.whole(1, 5), arrival: 'stop', entry: 'group' },
      ),
    ],
  );
  return { crowds: [crowd(d, 'walk', route), ...other], obstacles: [edge(half), edge(-half)] };
}

function pillars(d) {
  const half = d.between(1.8, 4);
  const crowds = [1, -1].map((way) =>
    crowd(
      d,
      `way${way}`,
      [
        [-16 * way, 0],
        [16 * way, 0],
      ],
      { count: d.whole(20, 80), width: 2 * half, arrival: 'leave' },
    ),
  );
  const posts = Array.from({ length: d.whole(1, 5) }, (_, n) => ({
    kind: 'circle',
    center: [4 * n - 8, d.between(-half, half)],
    radius: d.between(0.15, 0.7),
  }));
  return {
    crowds,
    obstacles: [
      ...posts,
      ...[half, -half].map((z) =>
        wall([
          [-12, z],
          [12, z],
        ]),
      ),
    ],
  };
}

function scribble(d) {
  const main = Array.from({ length: d.whole(3, 9) }, () => [d.between(-12, 12), d.between(-12, 12)]);
  return { crowds: [crowd(d, 'walk', main, { count: d.whole(1, 30) })] };
}

export const FAMILIES = {
  door: (d) => doorway(d, false),
  twoWayDoor: (d) => doorway(d, true),
  clutter,
  crossing,
  corridor,
  pillars,
  scribble,
};

export function randomScene(family, seed, avoidance) {
  const d = dice(seed);
  const { crowds, obstacles = [] } = FAMILIES[family](d);
  const angle = d.oneOf(0, d.between(0, 2 * Math.PI));
  const turn = ([x, z]) => [x * Math.cos(angle) - z * Math.sin(angle), x * Math.sin(angle) + z * Math.cos(angle)];
  return createScene({
    seed,
    avoidance,
    crowds: crowds.map((c) => ({ ...c, main: c.main.map(turn) })),
    obstacles: obstacles.map((o) =>
      o.center ? { ...o, center: turn(o.center) } : { ...o, points: o.points.map(turn) },
    ),
  });
}
