import { describe, expect, test } from 'vitest';
import { createScene } from '../scene/parse.ts';
import { edgeOffsets, pointAt } from './lane.ts';
import { sketchCrowd } from './sketch.ts';

const traced = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count, i));
const along = (z, from = 0, to = 60) =>
  traced(200, (t) => [from + (to - from) * t, typeof z === 'function' ? z(from + (to - from) * t) : z]);
const sketch = (fields) =>
  sketchCrowd(createScene({ crowds: [{ name: 'a', count: 1, main: along(0), ...fields }] }).crowds[0]);
const at = (flow, name, metres) => flow[name][Math.round(metres / flow.step)];
const edges = (flow, metres) => edgeOffsets(flow, metres / flow.step).map((offset) => Math.round(offset * 10) / 10 + 0);

describe('the band', () => {
  test.each([
    ['no stroke gives the width', [], [-2, 2]],
    ['a stroke on each side', [along(3), along(-1)], [-1, 3]],
    ['strokes drawn backward', [along(3).toReversed(), along(-1).toReversed()], [-1, 3]],
    ['one side only makes the main stroke an edge', [along(5)], [0, 5]],
    ['the outermost of many', [along(2), along(6), along(-1), along(-3)], [-3, 6]],
    ['pieces on one side join across their gap', [along(4, 0, 22), along(4, 38, 60), along(-4)], [-4, 4]],
    [
      'a tap is ignored',
      [
        [
          [30, 9],
          [30, 9],
        ],
      ],
      [-2, 2],
    ],
    ['a stroke past the end is ignored', [along(3, 70, 90)], [-2, 2]],
  ])('%s', (_, auxiliary, expected) => expect(edges(sketch({ auxiliary }), 30)).toEqual(expected));

  test('strokes along a part of the route fade into the plain width', () => {
    const flow = sketch({ auxiliary: [along(5, 25, 35), along(-5, 25, 35)] });
    expect([5, 30, 55].map((metres) => edges(flow, metres))).toEqual([
      [-2, 2],
      [-5, 5],
      [-2, 2],
    ]);
    expect(at(flow, 'width', 20)).toBeCloseTo(7, 0);
  });

  test('each lap of a loop keeps its own width', () => {
    const spiral = (radius) => traced(600, (t) => [radius(t) * Math.cos(12 * t), radius(t) * Math.sin(12 * t)]);
    const flow = sketch({ main: spiral(() => 20), auxiliary: [spiral((t) => 21 + 4 * t)] });
    expect([0.25, 0.75].map((t) => at(flow, 'width', t * flow.length))).toEqual([
      expect.closeTo(2, 0),
      expect.closeTo(4, 0),
    ]);
  });

  test('a route of 20 km is matched', () => {
    const wave = (dz) => traced(40_000, (t) => [20_000 * t, dz + 2 * Math.sin(900 * t)]);
    expect(at(sketch({ main: wave(0), auxiliary: [wave(3).toReversed()] }), 'width', 15_000)).toBeCloseTo(3, 1);
  });

  test('the inside of a tight bend does not fold back', () => {
    const flow = sketch({
      main: traced(100, (t) => [3 * Math.sin(Math.PI * t), -3 * Math.cos(Math.PI * t)]),
      width: 12,
    });
    const edge = Array.from(flow.x, (_, k) => pointAt(flow, k * flow.step, edgeOffsets(flow, k)[1], {}));
    const advances = edge
      .slice(1)
      .map((p, k) => (p.x - edge[k].x) * flow.tangentX[k] + (p.z - edge[k].z) * flow.tangentZ[k]);
    expect(Math.min(...advances)).toBeGreaterThan(0);
  });

  test('spacing goes with the width', () => {
    expect([1, 7, 30].map((width) => sketch({ width }).spacing[0])).toEqual([0.7, expect.closeTo(1.15), 1.6]);
  });

  test('pressure sets the width only when asked, and only if the device has any', () => {
    const pressed = (pressure) => traced(200, (t) => [60 * t, 0, t, pressure(t)]);
    const widths = (fields) => [15, 45].map((metres) => at(sketch(fields), 'width', metres));
    expect(widths({ main: pressed((t) => (t < 0.5 ? 0.25 : 1)), pressureWidth: true })).toEqual([
      expect.closeTo(2),
      expect.closeTo(8),
    ]);
    expect(widths({ main: pressed((t) => t) })).toEqual([4, 4]);
    for (const level of [0, 0.5]) expect(widths({ main: pressed(() => level), pressureWidth: true })).toEqual([4, 4]);
  });
});

describe('irregularity', () => {
  test('is none for a steady stroke and full for a scribble, each where it was drawn', () => {
    const flow = sketch({ auxiliary: [along((x) => 4 + (x > 30 ? 0.7 * Math.sin(2.5 * x) : 0))] });
    expect([at(flow, 'irregularity', 12), at(flow, 'irregularity', 48), flow.parade]).toEqual([
      0,
      expect.closeTo(1, 1),
      true,
    ]);
  });

  test.each([0.1, 0.5, 1])('is not made by pixel steps of %d m', (pixel) => {
    const stroke = traced(400, (t) => [60 * t, 4 + 14 * t].map((value) => pixel * Math.round(value / pixel)));
    expect(Math.max(...sketch({ auxiliary: [stroke] }).irregularity)).toBeLessThan(0.05);
  });

  test('is seen in a zigzag of few points', () => {
    expect(at(sketch({ auxiliary: [traced(60, (_, i) => [i, i % 2 ? 5 : 3])] }), 'irregularity', 30)).toBeGreaterThan(
      0.7,
    );
  });
});

describe('speed', () => {
  const timed = (clock) => sketch({ main: traced(240, (t) => [60 * t, 0, clock(t)]) });
  const twoSpeeds = (t) => (t < 0.5 ? 2 * t : 0.5 + t);

  test.each([
    ['a fine clock', twoSpeeds],
    ['a clock of 100 ms', (t) => Math.floor(10 * 3 * twoSpeeds(t)) / 10],
    ['a clock that counts from 1970', (t) => 1.7e9 + twoSpeeds(t)],
    ['a rest at pen-down and one midway', (t) => twoSpeeds(t) + (t > 0 ? 3 : 0) + (t > 0.25 ? 2 : 0)],
  ])('follows the pen, with %s', (_, clock) => {
    const flow = timed(clock);
    expect(at(flow, 'speed', 47) / at(flow, 'speed', 15)).toBeCloseTo(2, 0);
    expect(flow.speed.reduce((sum, speed) => sum + 1 / speed, 0) / flow.speed.length).toBeCloseTo(1 / 1.35, 2);
  });

  test.each([
    ['one time throughout', () => 5],
    ['times that run backward', (t) => -t],
  ])('is even with %s', (_, clock) => {
    for (const speed of timed(clock).speed) expect(speed).toBeCloseTo(1.35);
  });

  test('stays within what legs can do', () => {
    const { speed } = timed((t) => Math.min(t, 0.5) + t / 1000);
    expect([Math.min(...speed) >= 0.6, Math.max(...speed) <= 2.5]).toEqual([true, true]);
  });
});

test('a hook at pen-down is dropped, but a sharp leg of a ruled route is kept', () => {
  expect(sketch({ main: [[2, 1], ...along(0)] }).tangentX[0]).toBeCloseTo(1, 1);
  expect(
    sketch({
      main: [
        [4, 2],
        [0, 0],
        [60, 0],
      ],
    }).x[0],
  ).toBe(4);
});

test('curves correct speed, width and irregularity along the route', () => {
  const flow = sketch({
    curves: {
      speed: [
        [0, 1],
        [1, 2],
      ],
      width: [[0.5, 3]],
      irregularity: [
        [0, -1],
        [1, 1],
      ],
    },
  });
  expect([flow.speed.at(-1), flow.width[0], flow.irregularity[0], flow.irregularity.at(-1)]).toEqual([
    expect.closeTo(2.7),
    12,
    0,
    1,
  ]);
});
