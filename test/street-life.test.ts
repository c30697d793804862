import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { POSE_WIDTH } from '../src/character/rig.ts';
import { HEAD } from '../src/character/walker/skeleton.ts';
import { WALKER } from '../src/character/walker/walker.ts';
import { partiesOf } from '../src/scene/parties.ts';
import { companionGaze, companionsOf } from '../src/take/companions.ts';
import { reportOn } from '../src/take/report.ts';
import { arrivals, crowd, distance, lastArrival, line, most, shoot, trail, trails, walked, wall } from './watch.ts';

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const deviation = (values) => Math.sqrt(mean(values.map((v) => v * v)) - mean(values) ** 2);
const passing = (points, x) => points.find((p) => p.x >= x);
const frameAt = (take, track, x) => track.first + trail(take, track).findIndex((p) => p.x >= x);
const placeOf = (take, track, frame) => trail(take, track)[frame - track.first];
const partiesIn = (take) =>
  take.tracks.filter(({ party, slot }) => party?.first === slot).map((first) => [first, ...companionsOf(take, first)]);
const street = (fields, more = {}) =>
  shoot({
    fps: 6,
    crowds: [crowd('walk', 80, line(0, 0, 50, 0), { entry: 'stream', rate: 0.6, width: 6, ...fields })],
    ...more,
  });

describe('independence', () => {
  const [together, apart] = [0, 1].map((independence) => street({ independence }));
  const speeds = ({ take }) => trails(take).map((points) => mean(points.map((p) => p.speed)));

  test('spreads the paces about the drawn one, and people overtake', () => {
    expect(deviation(speeds(together))).toBeLessThan(0.04);
    expect(deviation(speeds(apart)) / 1.35).toBeGreaterThan(0.15);
    expect(mean(speeds(apart))).toBeCloseTo(1.35, 1);
    expect(arrivals(apart.take).filter((time, n, all) => time < all[n - 1]).length).toBeGreaterThan(20);
  });

  test('people drift, within the band and all across it', () => {
    const drifts = trails(apart.take).map((points) => deviation(points.map((p) => p.z)));
    expect(mean(drifts)).toBeGreaterThan(0.2);
    expect(reportOn(apart.scene, apart.take).crowds[0].insideBand).toBeGreaterThan(0.995);
    expect(deviation(trails(apart.take).map((points) => passing(points, 30).z))).toBeGreaterThan(1.4);
  });

  test('one alone keeps the drawn pace', () => {
    const [plain, free] = [0, 1].map((independence) => lastArrival(street({ count: 1, independence }).take));
    expect(free / plain).toBeCloseTo(1, 1);
  });

  test.each([0, 0.5])('with companions at %d, a stream keeps its rate and a crowd its time', (companions) => {
    const { take } = street({ independence: 1, companions });
    expect(80 / (take.tracks.at(-1).first / take.fps)).toBeCloseTo(0.6, 1);
    const timed = street({ independence: 1, companions, entry: 'group', count: 40, arriveAt: 36 }).take;
    expect(Math.abs(mean(arrivals(timed)) - 36)).toBeLessThan(0.7);
  });
});

describe('companions', () => {
  test('parties hold everyone once and have their share, and one more person changes only the last', () => {
    const holds = (count, companions, stream) => {
      const parties = partiesOf({ count, companions }, stream);
      expect(parties.flatMap(({ first, size }) => Array.from({ length: size }, (_, n) => first + n))).toEqual([
        ...Array(count).keys(),
      ]);
      expect(most(parties.map(({ size }) => size))).toBeLessThanOrEqual(4);
      const inCompany = parties.reduce((sum, { size }) => sum + (size > 1 ? size : 0), 0);
      expect(Math.abs(inCompany - companions * count)).toBeLessThan(8);
      expect(partiesOf({ count: count + 1, companions }, stream).slice(0, parties.length - 1)).toEqual(
        parties.slice(0, -1),
      );
    };
    const share = fc.integer({ min: 0, max: 20 }).map((n) => n / 20);
    fc.assert(fc.property(fc.integer({ min: 1, max: 400 }), share, fc.integer(), holds), { seed: 3 });
  });

  test.each(['stream', 'group', 'fill'])(
    'entering as a %s they start together, walk abreast and stop together',
    (entry) => {
      const { take } = street({
        entry,
        count: 40,
        companions: 0.5,
        independence: 1,
        arrival: 'stop',
        width: 8,
        main: line(0, 0, 90, 0),
      });
      const parties = partiesIn(take).filter(([first]) => trail(take, first)[0].x < 50);
      expect(parties.length).toBeGreaterThan(3);
      const gaps = (frameOf) =>
        parties.map(([a, b]) => [a, b].map((track) => placeOf(take, track, Math.max(a.first, b.first, frameOf(a)))));
      expect(mean(gaps(() => 0).map(([a, b]) => distance(a, b)))).toBeLessThan(1.6);
      const midway = gaps((track) => frameAt(take, track, 65));
      expect(mean(midway.map(([a, b]) => Math.abs(a.x - b.x)))).toBeLessThan(0.25);
      expect(mean(midway.map(([a, b]) => Math.abs(a.z - b.z)))).toBeGreaterThan(0.5);
      expect(mean(gaps((track) => track.last).map(([a, b]) => distance(a, b)))).toBeLessThan(1.6);
    },
  );

  test('they go through a door in file, and are abreast again beyond it', () => {
    const obstacles = [wall([20, 30], [20, 0.35]), wall([20, -30], [20, -0.35])];
    const { take } = street({ count: 20, companions: 1, rate: 0.4 }, { obstacles });
    const lead = (x) =>
      mean(
        partiesIn(take).map(([a, b]) =>
          Math.abs(placeOf(take, b, frameAt(take, a, x)).x - placeOf(take, a, frameAt(take, a, x)).x),
        ),
      );
    expect(lead(20)).toBeGreaterThan(0.4);
    expect(lead(35)).toBeLessThan(0.15);
  });

  test('one who comes at the gap between two walks round them', () => {
    const crowds = [
      crowd('pair', 2, line(-8, 0, 9, 0), {
        companions: 1,
        starts: [
          [-8, -0.35],
          [-8, 0.35],
        ],
        irregularity: 0,
      }),
      crowd('one', 1, line(8, 0, -9, 0), { irregularity: 0 }),
    ];
    const { take } = shoot({ crowds });
    const [a, b, stranger] = take.tracks.map((track) => trail(take, track));
    const frame = stranger.findIndex((p, n) => p.x < a[n].x);
    expect((stranger[frame].z - a[frame].z) * (stranger[frame].z - b[frame].z)).toBeGreaterThan(0.3);
    expect(distance(a[frame], b[frame])).toBeLessThan(0.8);
  });

  test('a glance turns the head of the pose', () => {
    const { take } = shoot({ crowds: [crowd('pair', 2, line(0, 0, 30, 0), { companions: 1 })] });
    const [track] = take.tracks;
    const gaze = companionGaze(take, track);
    const frame = trail(take, track).findIndex((_, n) => Math.abs(gaze(n)) > 0.9);
    const [together, alone] = [track, { ...track, party: undefined }].map((one) => {
      const pose = new Float32Array(WALKER.rig.joints.length * POSE_WIDTH);
      WALKER.perform(take, one).pose(frame, pose);
      return pose[HEAD * POSE_WIDTH + 4];
    });
    expect((together - alone) * gaze(frame)).toBeGreaterThan(0.15);
  });

  test('they glance at each other now and then, with no jerk, and one alone at nobody', () => {
    const { take } = street({ count: 12, companions: 0.5 }, { fps: 24 });
    const gazeOf = (track) => trail(take, track).map((_, n) => companionGaze(take, track)(track.first + n));
    const [a, b] = partiesIn(take).find((party) => party.length === 2);
    const gaze = gazeOf(a);
    const isOnTheLeft = passing(trail(take, b), 20).z < passing(trail(take, a), 20).z;
    const looking = gaze.filter((yaw) => (isOnTheLeft ? yaw : -yaw) > 0.5).length / gaze.length;
    expect(looking).toBeGreaterThan(0.1);
    expect(looking).toBeLessThan(0.5);
    expect(most(gaze.slice(1).map((yaw, n) => Math.abs(yaw - gaze[n])))).toBeLessThan(0.16);
    expect(new Set(gazeOf(take.tracks.find(({ party }) => !party)))).toEqual(new Set([0]));
  });
});

test.each(['group', 'stream'])('in step, a %s of all heights lands its feet together', (entry) => {
  const unison = (inStep) => {
    const { take } = street({ entry, count: 20, rate: 3, inStep, irregularity: 0 });
    const angles = take.tracks.map((track) => 2 * Math.PI * placeOf(take, track, 20 * take.fps).phase);
    return Math.hypot(mean(angles.map(Math.cos)), mean(angles.map(Math.sin)));
  };
  expect(unison(true)).toBeGreaterThan(0.99);
  expect(unison(false)).toBeLessThan(0.6);
});

describe('streams that meet', () => {
  const streams = (degrees, fields) =>
    [0, degrees].map((angle) => {
      const [x, z] = [16 * Math.cos((angle * Math.PI) / 180), 16 * Math.sin((angle * Math.PI) / 180)];
      return crowd(`at ${angle}`, 90, line(-x, -z, x, z), { entry: 'stream', ...fields });
    });

  test.each([30, 60, 90, 120, 150, 180])('at %i° flow, keep to their bands and walk no loops', (degrees) => {
    const { scene, take } = shoot({ fps: 4, crowds: streams(degrees, { rate: 2.5 }) });
    for (const { meanSpeed, insideBand } of reportOn(scene, take).crowds) {
      expect(meanSpeed).toBeGreaterThan(1.25);
      expect(insideBand).toBeGreaterThan(0.97);
    }
    expect(most(trails(take).map(walked))).toBeLessThan(35);
  });

  test('sort themselves into lanes only when it is crowded', () => {
    const sorted = (rate) => {
      const { take } = shoot({ fps: 2, crowds: streams(180, { rate, independence: 0.5 }) });
      const [east, west] = ['at 0', 'at 180'].map((name) =>
        trails(take, name).map((points) => points.find((p) => Math.abs(p.x) < 1).z),
      );
      return Math.abs(mean(east) - mean(west)) / 2 / deviation([...east, ...west]);
    };
    expect(sorted(0.25)).toBeLessThan(0.25);
    expect(sorted(2.5)).toBeGreaterThan(0.55);
  });

  test('are not stalled by pillars', () => {
    const pillars = [
      [-6, -1],
      [-6, 1.5],
      [0, 0],
      [6, -1.5],
      [6, 1],
    ].map((center) => ({ kind: 'circle', center, radius: 0.45 }));
    const obstacles = [...pillars, wall([-20, 3], [20, 3]), wall([-20, -3], [20, -3])];
    const { scene, take } = shoot({ fps: 4, crowds: streams(180, { rate: 2, width: 6 }), obstacles });
    for (const { meanSpeed } of reportOn(scene, take).crowds) expect(meanSpeed).toBeGreaterThan(1.2);
  });
});

test.each([
  [0.6, 1],
  [0.8, 0],
  [1.2, 0],
])('those who wait at a door of %d m, with slowing %d, edge forward and never back', (door, slowing) => {
  const obstacles = [wall([0, 30], [0, door / 2]), wall([0, -30], [0, -door / 2])];
  const { take } = shoot({ fps: 1, crowds: [crowd('out', 70, line(-3, 0, 6, 0), { width: 5, slowing })], obstacles });
  const waits = trails(take).map((points) => points.filter((p) => p.x < 0));
  expect(mean(waits.map(walked)) / mean(waits.map((points) => distance(points[0], points.at(-1))))).toBeLessThan(1.15);
  expect(most(waits.flatMap((points) => points.slice(1).map((p, n) => points[n].x - p.x)))).toBeLessThan(0.3);
});

test('sprinters brake before a corner, and run round it', () => {
  const main = [
    [-30, 0],
    [0, 0],
    [0, 30],
  ];
  const { take } = shoot({ crowds: [crowd('run', 30, main, { pace: 5, width: 5 })] });
  for (const points of trails(take)) {
    expect(most(points.map((p) => p.speed))).toBeLessThan(6.1);
    expect(passing(points, -4).speed).toBeLessThan(passing(points, -14).speed - 0.3);
  }
  const slowest = trails(take).map((points) => Math.min(...points.filter((p) => p.x > -14).map((p) => p.speed)));
  expect(mean(slowest)).toBeGreaterThan(3);
  expect(Math.min(...slowest)).toBeGreaterThan(1.5);
});
