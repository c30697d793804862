import { Group } from 'three';
import { afterAll, describe, expect, test } from 'vitest';
import { createCrowdPlayer } from '../integrations/three/crowd-player.js';
import { dressOf } from '../src/character/dress.ts';
import { WALKER } from '../src/character/walker/walker.ts';
import { readCrowd, reportOn } from '../src/index.ts';
import { loadCrowd } from '../src/player/index.ts';
import { createScene } from '../src/scene/parse.ts';
import { actsOf } from '../src/take/acts.ts';
import { bake } from '../src/take/bake.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { existsAt, newPlacement, samplePlacement } from '../src/take/sample.ts';
import { shot, written } from './delivered.ts';
import { glbJson, validationErrors } from './exported.ts';
import { characterOf } from './gait-figures.ts';
import { isInstalled, Scratch } from './hosts.ts';
import { stepsBetween } from './looped.ts';
import { asGlb, madeCharacter } from './made-character.ts';
import { setOf, slab } from './made-set.ts';
import { playedSkin } from './played-skin.ts';
import { skippedWithout } from './shared.ts';

const stream = (name, from, to, fields) => ({
  name,
  count: 60,
  main: [from, to],
  entry: 'stream',
  rate: 1.2,
  arrival: 'leave',
  ...fields,
});
const east = (fields) => stream('east', [-10, 0], [10, 0], fields);
const west = (fields) => stream('west', [10, 0], [-10, 0], fields);
const north = (fields) => stream('north', [0, 10], [0, -10], fields);
const oval = (radius, steps = 40) =>
  Array.from({ length: steps + 1 }, (_, n) => [
    radius * Math.cos((n * Math.PI) / 20),
    0.7 * radius * Math.sin((n * Math.PI) / 20),
  ]);
const ring = (fields) => ({ name: 'ring', count: 24, main: oval(7), width: 2, laps: 2, entry: 'fill', ...fields });
const square = (half) => [
  [-half, -half],
  [half, -half],
  [half, half],
  [-half, half],
];
const audience = (fields) => ({ name: 'audience', count: 16, area: square(3), ...fields });
const looping = (loop, crowds, fields) => shot({ crowds, ...fields, shot: { loop } });
const at = (take, track, frame) => samplePlacement(take, track, frame, newPlacement());
const fraction = (value) => Math.abs(value - Math.round(value));

/** Each who is there at the last frame and does not leave, with whoever is in that place a frame later, at frame 0. */
function handovers({ take }) {
  const { frameCount, fps, tracks } = take;
  const starting = tracks.filter((track) => existsAt(track, 0)).map((track) => ({ track, ...at(take, track, 0) }));
  const staying = tracks.filter(
    ({ last, arrival, direction }) =>
      last === frameCount - 1 && (direction?.stands || !(arrival < (frameCount + 1) / fps)),
  );
  return staying.map((track) => {
    const before = at(take, track, frameCount);
    const gap = ({ x, y, z }) => Math.hypot(x - before.x, y - before.y, z - before.z);
    const after = starting.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    return { track, before, after, gap: gap(after) };
  });
}

function expectSeamless(from, character = WALKER) {
  const { scene, take } = from;
  const all = handovers(from);
  expect(take.frameCount).toBe(Math.round(scene.shot.loop * scene.fps));
  expect(all.length).toBeGreaterThan(5);
  const [ending, beginning] = [character.rig.rest.slice(), character.rig.rest.slice()];
  for (const [n, { track, before, after, gap }] of all.entries()) {
    expect(gap, track.id).toBeLessThan(0.002);
    expect(fraction((after.yaw - before.yaw) / (2 * Math.PI)), track.id).toBeLessThan(0.002);
    expect([after.track.height, dressOf(scene, after.track, character).colors]).toEqual([
      track.height,
      dressOf(scene, track, character).colors,
    ]);
    if (n % 4 > 0) continue;
    const [one, next] = [character.perform(take, track), character.perform(take, after.track)];
    expect(fraction(one.phase(take.frameCount, before) - next.phase(0, after)), track.id).toBeLessThan(0.005);
    expect(fraction(one.idlePhase(take.frameCount) - next.idlePhase(0)), track.id).toBeLessThan(1e-6);
    one.pose(take.frameCount, ending);
    next.pose(0, beginning);
    expect(Math.max(...ending.map((value, i) => Math.abs(Math.abs(value) - Math.abs(beginning[i]))))).toBeLessThan(
      1e-4,
    );
  }
}

/** m/s², over a fifth of a second to either side. */
function hardestAcceleration({ take }) {
  const span = take.fps / 5;
  let most = 0;
  for (const track of take.tracks) {
    for (let frame = track.first + span; frame + span < track.last; frame += span) {
      const [a, b, c] = [frame - span, frame, frame + span].map((when) => at(take, track, when));
      most = Math.max(most, 25 * Math.hypot(a.x - 2 * b.x + c.x, a.z - 2 * b.z + c.z));
    }
  }
  return most;
}

const passers = { independence: 0.7, companions: 0.4 };
const door = [-1, 1].map((side) => ({
  kind: 'wall',
  points: [
    [0, 0.7 * side],
    [0, 9 * side],
  ],
}));
const lights = {
  stops: [
    {
      line: [
        [-3, -4],
        [-3, 4],
      ],
      closed: [[0, 6]],
    },
  ],
  movers: [
    {
      name: 'car',
      path: [
        [0, -20, 2],
        [0, 20, 5],
      ],
    },
  ],
};

describe('a loop has no jump in place, pose or outfit, and nobody in another, with', () => {
  test.each([
    ['streams that meet', 8, [east(passers), west(passers)]],
    ['streams that cross, in a loop of no whole steps', 2.37, [east(), north()], { fps: 30 }],
    ['a door', 6, [east()], { obstacles: door }],
    ['lights and a car', 16, [east({ rate: 0.8 })], lights],
    ['a slope', 6, [east(), west()], { set: setOf(slab([-14, 14], [-4, 4], 0, 3)) }],
    ['a lap of several loops', 9, [ring({ main: oval(7, 42) })]],
    ['a ring that a stream crosses', 28, [ring(passers), east({ rate: 0.5 })]],
    ['a march', 14, [ring({ entry: 'group', inStep: true, irregularity: 0 })]],
    [
      'people who stand, watch and cheer over the seam',
      8,
      [audience({ watch: 'east', cues: [{ action: 'cheer', at: 6, for: 4 }] }), stream('east', [-10, 5], [10, 5])],
    ],
    [
      'edits',
      6,
      [
        east({
          edits: [
            { agent: 2, color: '#ff0000', shift: 8.5 },
            { agent: 3, hidden: true },
          ],
          rate: 0.8,
          width: 12,
        }),
      ],
    ],
  ])('%s', (_, loop, crowds, fields) => {
    const from = looping(loop, crowds, fields);
    expectSeamless(from);
    const { deepestOverlap, findings } = reportOn(from.scene, from.take);
    expect(findings).toEqual([]);
    expect(deepestOverlap).toBeLessThan(0.05);
    expect(hardestAcceleration(from)).toBeLessThan(4.5);
  });

  test('a character whose legs keep a beat of their own', async () => {
    const character = await characterOf(await asGlb(madeCharacter({ clips: [['Walk', 1.3]] })));
    expectSeamless(looping(5, [east()]), character);
  });
});

test('with a rate that many enter, and without one the count is on the route', () => {
  const present = ({ take }) => take.tracks.filter((track) => existsAt(track, 0)).length;
  const entering = ({ take }) => take.tracks.filter(({ first }) => first > 0).length;
  expect(entering(looping(10, [east({ delay: 0.2 })]))).toBe(12);
  expect(present(looping(10, [east({ entry: 'fill', count: 30 })]))).toBeCloseTo(30, -0.7);
  expect(present(looping(9, [ring()]))).toBe(24);
});

test('a cue that runs past the end goes on at the start', () => {
  const { take } = looping(8, [audience({ cues: [{ action: 'wave', at: 6, for: 4 }] })]);
  for (const track of take.tracks) {
    const isWaving = (seconds) => actsOf(take, track).some(({ from, to }) => from <= seconds && seconds < to);
    expect([1, 4, 7].map(isWaving)).toEqual([true, false, true]);
  }
});

test('a locked stream loops exactly as it did, whatever is added', () => {
  const { scene, take } = looping(5.04, [east(passers)]);
  const locked = { ...scene.crowds[0], locked: lockCrowd(scene, take, 'east') };
  const later = bake(createScene({ ...scene, crowds: [locked, north()] }));
  const places = (of) =>
    of.tracks
      .filter(({ crowd }) => crowd === 'east')
      .map((track) => [track.id, at(of, track, 50).x.toFixed(6), at(of, track, 50).z.toFixed(6)]);
  expect(places(later)).toEqual(places(take));
  expect(later.warnings).toEqual([]);
  expectSeamless({ scene, take: later });
});

test.each([
  [[east({ entry: 'group', count: 5 })], {}, /"east" cannot loop: it sets off as a group/],
  [[east({ arrival: 'stop' })], {}, /"east" cannot loop: it stays at the end/],
  [[east({ cues: [{ action: 'cower', at: 2 }] })], {}, /"east" cannot loop: its cue "cower" halts it/],
  [
    [east(), north()],
    { guides: [{ kind: 'marshal', crowds: ['east', 'north'] }] },
    /cannot loop: its ushers or marshals/,
  ],
  [[east()], { stops: [{ ...lights.stops[0], closed: [[0, 30]] }] }, /stop 1 never opens within the loop/],
  [
    [east({ rate: 3 })],
    { obstacles: door.map((wall) => ({ ...wall, points: [[0, 0.45 * wall.points[0][1]], wall.points[1]] })) },
    /"east" cannot loop: it does not get through as fast as it enters/,
  ],
  [
    [east()],
    {
      movers: [
        {
          name: 'bus',
          path: [
            [0, 9, 1],
            [30, 9, 12],
          ],
        },
      ],
    },
    /"bus" cannot loop: it is under way/,
  ],
  [
    [ring()],
    {
      stops: [
        {
          line: [
            [5, 0],
            [9, 0],
          ],
          closed: [[1, 3]],
        },
      ],
    },
    /"ring" cannot loop: stop 1 would make some laps longer/,
  ],
  [[ring({ count: 2 })], {}, /"ring" cannot loop: a lap takes 6 loops, and so needs 6 people/],
  [[ring({ main: oval(1.8), count: 2, width: 1 })], {}, /"ring" goes \d+% faster than its pace/],
])('what cannot loop says why: %#', (crowds, fields, words) => {
  const { take } = looping(5, crowds, fields);
  expect(take.warnings.find(({ kind }) => kind === 'loop')?.message).toMatch(words);
  expect(take.frameCount).toBe(120);
  expect(take.tracks.length).toBeGreaterThan(0);
});

describe('laps', () => {
  test.each([
    ['closed exactly', oval(7)],
    ['left short', oval(7, 38)],
    ['overshot', oval(7, 42)],
  ])('a route that is %s is walked round that many times, evenly', (_, main) => {
    const from = shot({ crowds: [ring({ main, laps: 3, count: 8, entry: 'stream', arrival: 'leave' })] });
    const { take } = from;
    for (const track of take.tracks) {
      expect((at(take, track, track.first).yaw - at(take, track, track.last).yaw) / (2 * Math.PI)).toBeCloseTo(3, 0.6);
    }
    expect(reportOn(from.scene, take)).toMatchObject({ arrived: 8, findings: [] });
    expect(hardestAcceleration(from)).toBeLessThan(2);
  });

  test('a crowd that fills its route fills one lap, and arriveAt times them all', () => {
    const { take } = shot({ crowds: [ring({ laps: 3, count: 10, arrival: 'leave' })] });
    expect(Math.min(...take.tracks.map(({ arrival }) => arrival))).toBeGreaterThan(50);
    const timed = shot({ crowds: [ring({ entry: 'group', count: 4, arrival: 'leave', arriveAt: 50 })] });
    expect(reportOn(timed.scene, timed.take).crowds[0].meanArrival).toBeCloseTo(50, -0.3);
  });

  test.each([
    [east({ laps: 2 }), /crowds\[0\].laps needs a closed route, and main ends 20.0 m from its start/],
    [audience({ laps: 2 }), /laps is for a crowd with a route/],
    [ring({ laps: 0 }), /laps/],
    [ring({ laps: 1000, main: oval(100) }), /past the limit/],
  ])('are refused where they make no sense: %#', (crowd, words) => {
    expect(() => createScene({ crowds: [crowd] })).toThrow(words);
  });
});

describe('a loop plays twice round, between its frames too,', () => {
  const street = looping(3, [east({ rate: 0.7 }), north({ rate: 0.7 })]);
  const TICK = 1 / 60;
  const moments = Array.from({ length: 6.5 / TICK }, (_, n) => (n + 1) * TICK);
  /** Walkers do 1 to 1.8 m/s here. */
  function expectEvenSteps(looks) {
    const { longest, shortest } = stepsBetween(looks, ([x, , z]) => Math.max(Math.abs(x), Math.abs(z)) > 9);
    expect(longest / TICK).toBeLessThan(2);
    expect(shortest / TICK).toBeGreaterThan(0.7);
  }

  test('in the three.js players', async () => {
    const player = await loadCrowd(await written(street, 'crowd'));
    const placesAt = (seconds) =>
      player.ids.flatMap((id) => player.placeOf(id, seconds) ?? []).map(({ x, y, z }) => [x, y, z]);
    expect(player.loops).toBe(true);
    expectEvenSteps(moments.map(placesAt));
    const { group, setTime } = createCrowdPlayer(JSON.parse(await written(street, 'json')), () => new Group());
    expectEvenSteps(
      moments.map((seconds) => {
        setTime(seconds);
        return group.children.filter(({ visible }) => visible).map(({ position }) => position.toArray());
      }),
    );
  });

  test.each([0, 1])('with no jump in any vertex, with %i heroes', async (heroes) => {
    const from = looping(8, [ring({ count: 1, main: oval(2), width: 0 })]);
    const player = await loadCrowd(await written(from, 'crowd', { heroes }));
    const skinAt = (seconds) => {
      player.update(seconds);
      return playedSkin(player).flat();
    };
    const [before, after] = [skinAt(8 - 1e-4), skinAt(8 + 1e-4)];
    expect(Math.max(...before.map((value, n) => Math.abs(value - after[n])))).toBeLessThan(0.01);
  });

  test('and a part of it is not called a loop', async () => {
    expect(readCrowd(await written(street, 'crowd', { frames: [5, 30] })).keyframes.loops).toBeUndefined();
    const glb = Buffer.from(await written(street, 'glb', { rootsOnly: true }));
    expect(glbJson(glb).animations.map(({ name }) => name)).toEqual(['Crowd-loop']);
    expect(await validationErrors(glb)).toEqual([]);
  });

  const scratch = new Scratch();
  afterAll(() => scratch.remove());

  test.skipIf(skippedWithout('Godot', isInstalled('Godot')))(
    'in Godot, as a .glb',
    async () => {
      scratch.file('street.glb', await written(street, 'glb', { rootsOnly: true }));
      expect(await scratch.godotImport()).not.toMatch(/ERROR/);
      const [played] = await scratch.godot([{ scene: 'res://street.glb', seconds: moments, tick: TICK }]);
      expectEvenSteps(played.moments.map(({ people }) => Object.values(people).map(({ position }) => position)));
    },
    60_000,
  );
});
