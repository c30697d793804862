import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { floorOf } from '../src/ground/floor.ts';
import { underfootOf } from '../src/ground/underfoot.ts';
import { createScene } from '../src/scene/parse.ts';
import { readScene } from '../src/scene/read.ts';
import { writeScene } from '../src/scene/write.ts';
import { bake } from '../src/take/bake.ts';
import { reduceKeys } from '../src/take/keys.ts';
import { exported, played, skinOf } from './exported.ts';
import { setOf, sheet, slab, stairs } from './made-set.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';

const GROUND = slab([-15, 45], [-15, 15], 0);
/** A ramp from x = 5 to 15, and a deck 3 m up from there to x = 30. */
const BRIDGE = GROUND + slab([5, 15], [-2, 2], 0, 3) + slab([15, 30], [-2, 2], 3);

const sceneOn = (set, main, crowd = {}) =>
  createScene({ set, crowds: [{ name: 'walk', count: 8, width: 2, main, ...crowd }] });

/** Everyone's [x, y, z] at each frame. */
function walked(scene) {
  const take = bake(scene);
  const paths = take.tracks.map((track) => {
    const { frames, position } = reduceKeys(take, track, 0);
    return frames.map((_, i) => position.slice(3 * i, 3 * i + 3));
  });
  return { take, paths, warnings: take.warnings.map(({ message }) => message) };
}

function expectEndsAt({ paths, warnings }, height, within = 0.01) {
  expect(warnings).toEqual([]);
  for (const path of paths) expect(Math.abs(path.at(-1)[1] - height)).toBeLessThan(within);
}

test('a crowd climbs a ramp at its very height, and stays on the deck', () => {
  const result = walked(
    sceneOn(
      setOf(BRIDGE),
      [
        [0, 0],
        [26, 0],
      ],
      { count: 20, width: 6 },
    ),
  );
  expectEndsAt(result, 3);
  for (const [x, y] of result.paths.flat().filter(([x]) => x > 7 && x < 14.7)) expect(y).toBeCloseTo(0.3 * (x - 5), 1);
});

test('a route keeps to the floor that it began on, unless it is given another', () => {
  const along = [
    [20, 0],
    [28, 0],
  ];
  expectEndsAt(
    walked(
      sceneOn(setOf(BRIDGE), [
        [22, -8],
        [22, 8],
      ]),
    ),
    0,
  );
  expectEndsAt(walked(sceneOn(setOf(BRIDGE), along, { count: 2 })), 0);
  expectEndsAt(walked(sceneOn(setOf(BRIDGE), along, { count: 2, level: 3 })), 3);
});

test('a route that begins over two floors takes the one that it fits', () => {
  const { paths } = walked(
    sceneOn(
      setOf(BRIDGE),
      [
        [26, 0],
        [-2, 0],
      ],
      { count: 2 },
    ),
  );
  expect(paths.map((path) => [path[0][1], path.at(-1)[1]])).toEqual([
    [3, 0],
    [3, 0],
  ]);
});

test('a route among furniture stays under the roof', () => {
  const house = GROUND + slab([-10, 40], [-10, 10], 3) + sheet([10, -8], [10, 8], [0, 1]);
  expectEndsAt(
    walked(
      sceneOn(
        setOf(house),
        [
          [0, 0],
          [20, 0],
        ],
        { count: 2 },
      ),
    ),
    0,
  );
});

test('a route may pass under itself', () => {
  const loop = slab([5, 15], [8, 12], 0, 3) + slab([15, 19], [-10, 12], 3);
  const result = walked(
    sceneOn(
      setOf(GROUND + loop),
      [
        [28, 0],
        [0, 0],
        [0, 10],
        [17, 10],
        [17, -7],
      ],
      { count: 3 },
    ),
  );
  expectEndsAt(result, 3);
});

test('a thin wall is gone round by its door, and a low beam is a wall', () => {
  const wall =
    sheet([10, -15], [10, 4], [0, 3]) + sheet([10, 5], [10, 15], [1.2, 3]) + sheet([10, 4], [10, 5], [2.1, 3]);
  const result = walked(
    sceneOn(
      setOf(GROUND + wall),
      [
        [0, 0],
        [20, 0],
      ],
      { count: 4 },
    ),
  );
  expectEndsAt(result, 0);
  for (const path of result.paths) expect(Math.abs(path.find(([x]) => x > 10)[2] - 4.5)).toBeLessThan(0.4);
});

test('a set without ground stands on the open ground', () => {
  const result = walked(
    sceneOn(
      setOf(sheet([10, -3], [10, 3], [0, 3])),
      [
        [0, 0],
        [20, 0],
      ],
      { count: 3 },
    ),
  );
  expectEndsAt(result, 0);
  for (const path of result.paths) expect(Math.abs(path.find(([x]) => x > 10)[2])).toBeGreaterThan(3);
});

test('nobody finds a way through the air to a place that cannot be reached', () => {
  const corridor = slab([-5, 20], [-2, 2], 5) + slab([0, 4], [2, 80], 5) + slab([24, 40], [-2, 2], 5);
  const { paths, warnings } = walked(
    sceneOn(
      setOf(corridor),
      [
        [0, 0],
        [35, 0],
      ],
      { count: 2 },
    ),
  );
  expect(warnings).not.toEqual([]);
  expect(Math.max(...paths.flat().map(([x]) => x))).toBeLessThan(20);
});

test('a slope that is too steep is a wall, and stairs that are too tall are named', () => {
  const steep = sceneOn(
    setOf(GROUND + slab([5, 7], [-2, 2], 0, 3) + slab([7, 30], [-2, 2], 3)),
    [
      [0, 0],
      [20, 0],
    ],
    { count: 2 },
  );
  expectEndsAt(walked(steep), 0);
  expectEndsAt(walked({ ...steep, set: { ...steep.set, slope: 60 } }), 3);
  const tall = sceneOn(setOf(GROUND + stairs(5, [-2, 2], 5, 1, 0.6)), [
    [0, 0],
    [9.5, 0],
  ]);
  expect(floorOf(tall, tall.crowds[0]).notes[0].message).toMatch(/steps of 0.6\d m at \(4.9, /);
});

test('the unit, the up axis, the turn and the place apply, and a saved scene bakes the same', async () => {
  const zUp = BRIDGE.replace(/^v (\S+) (\S+) (\S+)$/gm, (_, x, y, z) => `v ${100 * x} ${-100 * z} ${100 * y}`);
  const set = setOf(zUp, { unit: 0.01, up: 'Z', yaw: 90, position: [500_000, 7, 0] });
  const scene = sceneOn(
    set,
    [
      [500_000, 0],
      [500_000, -26],
    ],
    { count: 3 },
  );
  const result = walked(scene);
  expectEndsAt(result, 10);
  const saved = readScene(writeScene(scene));
  expect(await exported('json', { scene: saved, take: bake(saved) })).toEqual(
    await exported('json', { scene, take: result.take }),
  );
});

test.each([
  [
    'up stairs',
    GROUND + stairs(3, [-2, 2], 12) + slab([6.6, 20], [-2, 2], 2.04),
    [
      [0, 0],
      [10, 0],
    ],
  ],
  [
    'down stairs',
    GROUND + stairs(3, [-2, 2], 12) + slab([6.6, 20], [-2, 2], 2.04),
    [
      [10, 0],
      [0, 0],
    ],
  ],
  [
    'up a ramp',
    BRIDGE,
    [
      [3, 0],
      [13, 0],
    ],
  ],
])('going %s, a walker in the .glb has a foot on the set and none deep in it', async (_, obj, main) => {
  const scene = sceneOn(setOf(obj), main, { count: 1, pace: 0.9 });
  const {
    take,
    paths: [path],
  } = walked(scene);
  const { agents, seek } = await played(await exported('glb', { scene, take }));
  const underfoot = underfootOf(scene);
  const gaps = path.map(([, rootY], frame) => {
    seek(frame / take.fps);
    const soles = skinOf(agents.get('walk.0'), ({ geometry }, i) => geometry.attributes.position.getY(i) < 0.006);
    return Math.min(...soles.map(({ x, y, z }) => y - underfoot(x, z, Math.min(rootY, y))).filter(Number.isFinite));
  });
  const share = (isOff) => gaps.filter(isOff).length / gaps.length;
  expect(share((gap) => gap > 0.02)).toBeLessThan(0.02);
  expect(share((gap) => gap < -0.03)).toBeLessThan(0.05);
});

test('a floor of long slivers has no holes', () => {
  const rim = Array.from({ length: 600 }, (_, i) => `v ${9 * Math.cos(-i / 95.5)} 2 ${9 * Math.sin(-i / 95.5)}\n`);
  const fan = rim.map((_, i) => `f 1 ${i + 2} ${((i + 1) % 600) + 2}\n`);
  const underfoot = underfootOf(createScene({ set: setOf(`v -4 2 -4\n${rim.join('')}${fan.join('')}`) }));
  for (let x = -6; x <= 6; x += 0.125) for (let z = -6; z <= 6; z += 0.125) expect(underfoot(x, z, 2)).toBe(2);
});

test('damaged set data is refused by name', () => {
  const { data } = setOf(GROUND);
  for (const bad of ['', '#', data.slice(0, 60), `AgAA${data.slice(4)}`]) {
    expect(() =>
      bake(
        sceneOn({ name: 'set', data: bad }, [
          [0, 0],
          [9, 0],
        ]),
      ),
    ).toThrow(/^set\.data is/);
  }
});

describe.skipIf(sharedIsMissing())('the sample sets', () => {
  test.each([
    [
      'nav_test',
      { step: 1.5 },
      [
        [-18.2, 25],
        [-20.5, 6],
        [-8, 3.5],
      ],
      8,
      0.5,
    ],
    [
      'nav_test',
      {},
      [
        [-12, 22],
        [-12, 8],
        [-24, -2],
      ],
      -2.37,
      0.05,
    ],
    [
      'dungeon',
      {},
      [
        [10, 0],
        [2, -4],
        [0, -20],
        [-10, -20],
        [-18, -16],
        [-20, -9],
        [-17, -2],
        [-11, 0],
      ],
      0.5,
      0.6,
    ],
    [
      'undulating',
      {},
      [
        [5020, 5020],
        [5050, 5040],
      ],
      0,
      5,
    ],
  ])('%s is walked with everyone on its floor', (name, fields, main, height, within) => {
    const scene = sceneOn(setOf(readFileSync(sharedPath(`samples/sets/${name}.obj`)), fields), main, { count: 5 });
    const result = walked(scene);
    expectEndsAt(result, height, within);
    const places = result.paths.flat();
    const off = places.filter(([x, y, z]) => !(Math.abs(underfootOf(scene)(x, z, y) - y) < 0.05));
    // Between two steps of the simulation, the root crosses a riser in a straight line.
    expect(off.length / places.length).toBeLessThan(0.06);
  });
});
