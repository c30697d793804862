import { describe, expect, test } from 'vitest';
import { encloses } from '../src/geometry/polyline.ts';
import { parseScene, readScene, reportOn, writeScene } from '../src/index.ts';
import { createScene } from '../src/scene/parse.ts';
import { actionsOf } from '../src/take/acts.ts';
import { bakeInputs } from '../src/take/bake-inputs.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { setOf, slab, stairs } from './made-set.ts';
import { closest, crowd, distance, lastArrival, line, most, shoot, trail, trails, wall, wallDepth } from './watch.ts';

const box = (x0, z0, x1, z1) => [
  [x0, z0],
  [x1, z0],
  [x1, z1],
  [x0, z1],
];
const standing = (count, area, fields) => ({ name: 'stand', count, area, ...fields });
const car = (fields) => ({
  name: 'car',
  path: [
    [-14, 0, 0],
    [14, 0, 10],
  ],
  ...fields,
});
const faces = ({ x, z, yaw }, [toX, toZ]) => Math.cos(Math.atan2(toX - x, toZ - z) - yaw);
const messages = ({ scene, take }) => reportOn(scene, take).findings.map(({ message }) => message);
const firsts = (take, name) => trails(take, name).map(([first]) => first);

describe('an area', () => {
  test('leaves obstacles and buildings free, but fills a room that it lies in', () => {
    const [house, yard] = [box(2, 2, 6, 6), box(-1, -1, 11, 11)];
    const obstacles = [
      { ...wall(...house), closed: true },
      { ...wall(...yard), closed: true },
      { kind: 'circle', center: [8, 8], radius: 1 },
    ];
    const shot = shoot({ duration: 1, crowds: [standing(150, box(0, 0, 10, 10))], obstacles });
    expect(shot.take.tracks).toHaveLength(150);
    expect(firsts(shot.take).filter(({ x, z }) => encloses(house, x, z))).toEqual([]);
    expect(wallDepth(shot)).toBeLessThan(0);
    expect(closest(shot.take)).toBeGreaterThan(0.47);
  });

  test('stands companions together, facing each other', () => {
    const { take } = shoot({ duration: 1, crowds: [standing(80, box(0, 0, 14, 14), { companions: 0.6 })] });
    const places = firsts(take);
    const pairs = take.tracks.filter(({ party, slot }) => party?.size === 2 && party.first === slot);
    expect(pairs.length).toBeGreaterThan(8);
    for (const { slot } of pairs) {
      expect(distance(places[slot], places[slot + 1])).toBeLessThan(1.4);
      expect(faces(places[slot], [places[slot + 1].x, places[slot + 1].z])).toBeGreaterThan(0.9);
    }
  });

  test('that obstacles leave too small says so, and leaves the rest out', () => {
    const shot = shoot({
      crowds: [standing(60, box(0, 0, 5, 5))],
      obstacles: [{ kind: 'circle', center: [2.5, 2.5], radius: 2 }],
    });
    expect(messages(shot)).toEqual([
      expect.stringContaining(`"stand" has room for ${shot.take.tracks.length} of its 60 in its area`),
    ]);
  });

  test('at rest is recorded once, however long the take', () => {
    const { take } = shoot({
      duration: 600,
      preroll: 5,
      crowds: [standing(500, box(0, 0, 20, 20), { watch: [0, -9] })],
    });
    expect([take.frameCount, take.recording.stepCount]).toEqual([14_400, 1]);
  });
});

describe('rows', () => {
  test("sit on a set's steps with their feet on the step below, and face down them", () => {
    const set = setOf(slab([-5, 0], [-5, 5], 0) + stairs(0, [-5, 5], 4, 0.85, 0.42));
    const rows = [0.5, 1.3, 2.2].map((x) => line(x, -4, x, 4));
    const { take } = shoot({ set, crowds: [{ name: 'fans', count: 30, rows, seated: true }] });
    expect(take.tracks).toHaveLength(30);
    for (const [n, { x, y, yaw }] of firsts(take).entries()) {
      const step = Math.floor(n / 10);
      expect([y, take.tracks[n].seat, Math.sin(yaw)]).toEqual(
        [0.42 * step, 0.42, -1].map((value) => expect.closeTo(value, 3)),
      );
      expect(x).toBeCloseTo(0.85 * step - 0.18, 1);
    }
  });

  test('stay seated, and are walked round', () => {
    const { take } = shoot({
      crowds: [
        { name: 'bench', count: 4, rows: [line(0, -3, 0, 3)], seated: true },
        crowd('by', 20, line(-8, 0, 8, 0), { width: 6 }),
      ],
    });
    for (const points of trails(take, 'bench')) expect(distance(points[0], points.at(-1))).toBe(0);
    expect(closest(take)).toBeGreaterThan(0.4);
    expect(lastArrival(take)).toBeLessThan(25);
  });
});

test('watchers turn after a mover, each at a moment of their own', () => {
  const { take } = shoot({ duration: 12, crowds: [standing(30, box(-4, 5, 4, 9), { watch: 'car' })], movers: [car()] });
  for (const points of trails(take)) {
    expect(faces(points[0], [-14, 0])).toBeGreaterThan(0.95);
    expect(faces(points[120], [0, 0])).toBeGreaterThan(0.6);
    expect(faces(points.at(-1), [14, 0])).toBeGreaterThan(0.85);
  }
  const turns = trails(take).map((points) => points.findIndex(({ yaw }) => Math.abs(yaw - points[0].yaw) > 0.1));
  expect(new Set(turns).size).toBeGreaterThan(8);
});

describe('movers', () => {
  test.each(['orca', 'force', 'contact'])('part a dense crowd, which closes behind, with %s', (avoidance) => {
    const shot = shoot({ avoidance, duration: 25, crowds: [standing(160, box(-5, -4, 5, 4))], movers: [car()] });
    expect(messages(shot).filter((message) => message.includes('runs into'))).toEqual([]);
    const inLane = (frame) => trails(shot.take).filter((points) => Math.abs(points.at(frame).z) < 0.9).length;
    expect(inLane(-1)).toBeGreaterThan(0.8 * inLane(0));
  });

  test('keep exactly to their paths, and exist only along them', () => {
    const path = [
      [0, 0, 1.01],
      [3, 0, 2],
      [3, 7, 2.5],
    ];
    const { take } = shoot({ duration: 4, crowds: [standing(1, box(20, 20, 22, 22))], movers: [car({ path })] });
    const [mover] = take.things;
    expect([mover.first, mover.last]).toEqual([25, 60]);
    expect(trail(take, mover)[48 - 25]).toMatchObject({ x: 3, z: 0 });
    expect(trail(take, mover)[54 - 25]).toMatchObject({ x: 3, z: 3.5, speed: 14 });
  });

  test('that stand across a route are walked round, and nobody enters inside one', () => {
    const movers = [
      car({
        path: [
          [-9, 0, 0],
          [0, 0, 3],
          [0, 0, 60],
        ],
      }),
      car({
        name: 'van',
        path: [
          [-12, -10, 0],
          [12, -10, 8],
        ],
      }),
    ];
    const shot = shoot({
      movers,
      crowds: [crowd('by', 30, line(0, -10, 0, 10), { entry: 'stream', rate: 2, width: 5 })],
    });
    expect(lastArrival(shot.take)).toBeLessThan(45);
    expect(messages(shot).filter((message) => /runs into|stuck/.test(message))).toEqual([]);
  });

  test('that run over sitters are reported', () => {
    const shot = shoot({
      crowds: [{ name: 'bench', count: 8, rows: [line(0, -3, 0, 3)], seated: true }],
      movers: [car()],
    });
    expect(messages(shot)).toEqual([expect.stringMatching(/^"car" runs into bench\.\d, bench\.\d/)]);
  });
});

describe('stops and waits', () => {
  const stop = (closed, fields) => ({ line: line(0, -4, 0, 4), closed, ...fields });
  const crossings = (take, name) =>
    take.tracks
      .filter((track) => track.crowd === name)
      .map((track) => (track.first + trail(take, track).findIndex(({ x }) => x > 0)) / 24);

  test.each([1.35, 4.5])('hold a crowd at %s m/s each time that they close, and no other', (pace) => {
    const walkers = (name, z) => crowd(name, 40, line(-12, z, 12, z), { entry: 'stream', rate: 2, width: 3, pace });
    const { take } = shoot({
      crowds: [walkers('held', -2), walkers('free', 2)],
      stops: [
        stop(
          [
            [0, 12],
            [17, 24],
          ],
          { crowds: ['held'] },
        ),
      ],
    });
    const times = crossings(take, 'held');
    expect(times.filter((time) => time < 12 || (time > 17.05 && time < 24))).toEqual([]);
    expect(times.filter((time) => time > 12 && time < 17).length).toBeGreaterThan(5);
    expect(Math.min(...crossings(take, 'free'))).toBeLessThan(11);
    expect(take.warnings).toEqual([]);
  });

  test('one that stays closed for the whole take says so', () => {
    const { take } = shoot({ duration: 12, crowds: [crowd('held', 5, line(-6, 0, 6, 0))], stops: [stop([[0, 9999]])] });
    expect(take.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('Stop 1, at (0.0, 0.0), never opens'),
    ]);
  });

  test.each(['group', 'stream'])('a wait makes a %s later by as long', (entry) => {
    const walkers = (waits) =>
      shoot({ crowds: [crowd('walk', 12, line(0, 0, 20, 0), { entry, rate: 1, waits })] }).take;
    const [waiting, straight] = [walkers([{ along: 0.5, for: 3 }]), walkers(undefined)];
    const delays = waiting.tracks.map((track, n) => track.arrival - straight.tracks[n].arrival);
    expect(Math.min(...delays)).toBeGreaterThan(2.5);
    expect(most(delays)).toBeLessThan(4.5);
  });
});

describe('cues', () => {
  const speedsAt = (take, seconds) => trails(take).map((points) => points[24 * seconds].speed);
  const cued = (action) =>
    shoot({ duration: 10, crowds: [crowd('walk', 8, line(0, 0, 30, 0), { cues: [{ action, at: 3, for: 4 }] })] });

  test('of the arms need no new bake, and walkers halt only for those of the whole body', () => {
    expect(bakeInputs(cued('wave').scene)).toBe(bakeInputs(cued('clap').scene));
    expect(Math.min(...speedsAt(cued('wave').take, 5))).toBeGreaterThan(1);
    const { take } = cued('sit');
    expect(most(speedsAt(take, 5))).toBe(0);
    expect(Math.min(...speedsAt(take, 9))).toBeGreaterThan(1);
  });

  test('take their share, end each other, and go with a person who is shifted', () => {
    const cues = [
      { action: 'clap', at: 1, for: 8 },
      { action: 'wave', at: 4, for: 2, share: 0.3 },
    ];
    const { take } = shoot({ crowds: [standing(200, box(0, 0, 20, 20), { cues, edits: [{ agent: 0, shift: 1 }] })] });
    const actions = take.tracks.map((track) => actionsOf(take, track));
    const wavers = actions.filter(({ length }) => length === 2);
    expect(wavers.length / 200).toBeCloseTo(0.3, 1);
    for (const [clap, wave] of wavers) expect(clap.last).toBe(wave.first);
    expect(actions[0][0].first).toBeGreaterThanOrEqual(48);
    expect(take.frameCount / 24).toBeGreaterThan(10);
  });
});

describe('a pre-roll', () => {
  const walkers = crowd('walk', 10, line(0, 0, 12, 0), { entry: 'stream', rate: 1 });

  test('shows the same walk from later on, and misses nobody who has left by then', () => {
    const [plain, rolled] = [shoot({ crowds: [walkers] }), shoot({ preroll: 12.5, crowds: [walkers] })];
    expect(rolled.take.tracks.length).toBeLessThan(8);
    const last = plain.take.tracks.at(-1);
    expect(distance(trail(rolled.take, last.id)[0], trail(plain.take, last)[300 - last.first])).toBe(0);
    expect(messages(rolled)).toEqual([]);
  });

  test('leaves delays, stops and locks at their times', () => {
    const late = crowd('late', 3, line(0, 5, 12, 5), { delay: 2 });
    const plain = shoot({ crowds: [walkers, late] });
    const locked = { ...walkers, locked: lockCrowd(plain.scene, plain.take, 'walk') };
    const { take } = shoot({ preroll: 7.3, crowds: [locked, late] });
    expect(trails(take, 'walk')).toEqual(trails(plain.take, 'walk'));
    for (const points of trails(take, 'late')) expect([points[44].speed, points[96].speed > 1]).toEqual([0, true]);
  });
});

test('crowds that stand and sit replay exactly when locked, and keep their seats', () => {
  const crowds = [
    standing(40, box(-4, -3, 4, 3)),
    { name: 'fans', count: 9, rows: [line(-3, 9, 3, 9)], seated: true, seatHeight: 0.5 },
  ];
  const free = shoot({ duration: 12, crowds, movers: [car()] });
  const locked = crowds.map((it) => ({ ...it, locked: lockCrowd(free.scene, free.take, it.name) }));
  const { take } = shoot({ duration: 12, seed: 5, crowds: locked });
  expect(trails(take)).toEqual(trails(free.take));
  expect(take.tracks.at(-1).seat).toBe(0.5);
});

test('a scene with a crowd that stands is written without a main stroke, and reads back the same', () => {
  const scene = createScene({ crowds: [standing(5, box(0, 0, 4, 4))] });
  expect(writeScene(scene)).not.toContain('"main"');
  expect([readScene(writeScene(scene)), parseScene(scene)]).toEqual([scene, scene]);
});

const area = box(0, 0, 4, 4);
test.each([
  [
    { crowds: [standing(100, area)] },
    'crowds[0].area is too small for the 100 of "stand": its 16.0 m² hold 69 at most',
  ],
  [
    {
      crowds: [
        standing(5, [
          [0, 0],
          [4, 4],
          [4, 0],
          [0, 4],
        ]),
      ],
    },
    'crowds[0].area of "stand" crosses itself at (2.0, 2.0)',
  ],
  [{ crowds: [{ name: 'a', count: 30, rows: [line(0, 0, 5, 0)] }] }, 'crowds[0].rows are too short for the 30 of "a"'],
  [{ crowds: [standing(5, area, { main: line(0, 0, 9, 0) })] }, 'crowds[0] has both main and area'],
  [
    { crowds: [standing(5, area, { cues: [{ action: 'dance' }] })] },
    'cues[0].action "dance" is unknown: use cheer, clap',
  ],
  [
    { crowds: [standing(5, area, { cues: [{ action: 'clap', sweep: line(0, 0, 4, 0) }] })] },
    "sweep[0] needs the pen's time",
  ],
  [{ crowds: [standing(5, area, { watch: 'king' })] }, 'watch names "king", which is neither in crowds nor in movers'],
  [{ crowds: [crowd('a', 5, line(0, 0, 9, 0), { endArea: area })] }, 'endArea is for a crowd that stops'],
  [{ stops: [{ line: line(0, 0, 0, 4), closed: [[5, 1e9]] }] }, 'stops[0] never opens after 5 s'],
  [{ stops: [{ line: line(0, 0, 0, 4), closed: [[5, 3]] }] }, 'stops[0].closed[0] must end after it begins'],
  [{ stops: [{ line: line(0, 0, 0, 4), closed: [], crowds: ['b'] }] }, 'stops[0].crowds names "b"'],
  [
    {
      movers: [
        car({
          path: [
            [0, 0, 2],
            [5, 0, 2],
          ],
        }),
      ],
    },
    'movers[0].path[1] must be later than the point before it',
  ],
  [{ movers: [car(), car()] }, 'movers[1].name "car" is used twice'],
])('refuses %j', (fields, message) => {
  expect(() => createScene(fields)).toThrow(message);
});
