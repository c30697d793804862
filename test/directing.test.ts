import { describe, expect, test } from 'vitest';
import { createScene } from '../src/scene/parse.ts';
import { readScene } from '../src/scene/read.ts';
import { writeScene } from '../src/scene/write.ts';
import { bake } from '../src/take/bake.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { reportOn } from '../src/take/report.ts';
import { makeTake } from '../src/take/take.ts';
import { arrivals, closest, crowd, distance, lastArrival, line, most, shoot, trail, trails, wall } from './watch.ts';

const ROAD = line(0, 0, 30, 0);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe('time', () => {
  test.each([0.8, 1.35, 4])('a lone walker at pace %d takes the length over the pace, however the pen sped', (pace) => {
    const main = Array.from({ length: 121 }, (_, i) => [i / 2, 0, i < 60 ? i / 60 : 1 + (i - 60) / 120]);
    expect(
      Math.abs(lastArrival(shoot({ crowds: [crowd('one', 1, main, { pace, irregularity: 0 })] }).take) - 60 / pace),
    ).toBeLessThan(1.2);
  });

  test.each([{}, { arrival: 'stop' }, { delay: 5 }, { entry: 'stream', rate: 3 }, { entry: 'fill' }, { slowing: 1 }])(
    'arriveAt sets the mean arrival, with %j',
    (fields) => {
      const { take } = shoot({ crowds: [crowd('walk', 30, ROAD, { arriveAt: 25, ...fields })] });
      expect(Math.abs(mean(arrivals(take)) - 25)).toBeLessThan(0.5);
      expect(take.warnings).toEqual([]);
    },
  );

  test('a time that legs cannot make is said', () => {
    const { take } = shoot({ crowds: [crowd('walk', 5, ROAD, { arriveAt: 2 })] });
    expect(take.warnings[0].message).toMatch(/not at 2 s: legs cannot keep up more than 7 m\/s/);
  });

  test('a delayed crowd stands until its time, even a long one', () => {
    const points = trail(shoot({ crowds: [crowd('late', 3, ROAD, { delay: 45 })] }).take, 'late.0');
    expect(distance(points[0], points[45 * 24])).toBe(0);
    expect(points.at(-1).x).toBeGreaterThan(29);
  });

  test('duration sets the frames, at a fractional rate too', () => {
    expect(shoot({ duration: 10, fps: 23.976, crowds: [crowd('walk', 2, ROAD)] }).take.frameCount).toBe(240);
  });
});

describe('entries', () => {
  test('a stream too fast for its band waits for room', () => {
    const { take } = shoot({ crowds: [crowd('flood', 40, ROAD, { entry: 'stream', rate: 500, width: 1 })] });
    expect(take.tracks).toHaveLength(40);
    expect(closest(take)).toBeGreaterThan(0.4);
  });

  test('a filled route is busy and moving on the first frame, but not inside a building', () => {
    const obstacles = [{ ...wall([10, -5], [15, -5], [15, 5], [10, 5]), closed: true }];
    const starts = trails(shoot({ crowds: [crowd('street', 40, ROAD, { entry: 'fill' })], obstacles }).take).map(
      ([start]) => start,
    );
    expect(most(starts.map((p) => p.x))).toBeGreaterThan(27);
    expect(starts.filter((p) => p.x > 10 && p.x < 15)).toEqual([]);
    expect(mean(starts.map((p) => p.speed))).toBeGreaterThan(1.1);
  });

  test('a crowd stands in its start area', () => {
    const { take } = shoot({
      crowds: [
        crowd('walk', 25, ROAD, {
          startArea: [
            [-10, 5],
            [-2, 5],
            [-10, 13],
          ],
        }),
      ],
    });
    for (const [{ x, z }] of trails(take)) expect(x > -10 && z > 5 && x + z < 3).toBe(true);
    expect(lastArrival(take)).toBeLessThan(45);
  });

  test('a group fills its room instead of lining up through the wall', () => {
    const room = wall([2, 1], [2, 5], [-4, 5], [-4, -5], [2, -5], [2, -1]);
    for (const [{ x, z }] of trails(shoot({ crowds: [crowd('out', 50, ROAD)], obstacles: [room] }).take))
      expect(x > -4 && Math.abs(z) < 5).toBe(true);
  });

  test('those for whom a start area has no room enter later, and that is said', () => {
    const { take } = shoot({
      crowds: [
        crowd('walk', 30, ROAD, {
          startArea: [
            [-2, -1],
            [0, -1],
            [0, 1],
            [-2, 1],
          ],
        }),
      ],
    });
    expect(take.warnings[0].kind).toBe('no-room');
    expect(arrivals(take).filter(Number.isFinite)).toHaveLength(30);
  });
});

describe('edits after the bake', () => {
  const { scene, take } = shoot({ crowds: [crowd('walk', 6, ROAD, { irregularity: 0, width: 1.5 })] });
  const edited = (...edits) => {
    const changed = createScene({ crowds: [{ ...scene.crowds[0], edits }] });
    return { scene: changed, take: makeTake(changed, take.recording) };
  };

  test('hiding drops one track and moves no other', () => {
    expect(trails(edited({ agent: 0, hidden: true }).take)).toEqual(trails(take).slice(1));
  });

  test('a shift delays one agent, and the take waits for it', () => {
    const later = edited({ agent: 1, shift: 10 }).take;
    expect(distance(trail(later, 'walk.1')[340], trail(take, 'walk.1')[100])).toBeLessThan(1e-6);
    expect(later.frameCount).toBeGreaterThan(take.frameCount + 150);
  });

  test('a nudge moves the path by its offset, and fades', () => {
    const [before, after] = [take, edited({ agent: 2, nudges: [{ time: 10, offset: [0, 3], falloff: 4 }] }).take].map(
      (t) => trail(t, 'walk.2'),
    );
    expect(after[240].z - before[240].z).toBeCloseTo(3, 6);
    expect([after[140], after[340]]).toEqual(
      [before[140], before[340]].map((p) => ({ ...p, yaw: expect.closeTo(p.yaw), speed: expect.closeTo(p.speed) })),
    );
  });

  test('the report flags an overlap that an edit makes', () => {
    const [a, b] = ['walk.0', 'walk.1'].map((id) => trail(take, id)[240]);
    const shot = edited({ agent: 0, nudges: [{ time: 10, offset: [b.x - a.x, b.z - a.z] }] });
    expect(reportOn(scene, take).findings).toEqual([]);
    expect(reportOn(shot.scene, shot.take).findings[0]).toMatchObject({
      kind: 'edit-overlap',
      severity: 'warning',
      agents: ['walk.0', 'walk.1'],
    });
  });
});

describe('a locked crowd', () => {
  const first = shoot({
    crowds: [
      crowd('hero', 15, ROAD, { entry: 'stream', rate: 1.5 }),
      crowd('rest', 5, line(0, 20, 8, 20), { arrival: 'stop' }),
    ],
  });
  const locked = first.scene.crowds.map((c) => ({ ...c, locked: lockCrowd(first.scene, first.take, c.name) }));

  test('keeps its motion exactly through a save, a new seed and a crowd that crosses it, which avoids it', () => {
    const scene = createScene({ seed: 9, crowds: [crowd('cross', 20, line(15, -16, 15, 12)), ...locked] });
    const take = bake(readScene(writeScene(scene)));
    expect(trails(take, 'hero')).toEqual(trails(first.take, 'hero'));
    expect(trail(take, 'rest.2').slice(0, 400)).toEqual(trail(first.take, 'rest.2').slice(0, 400));
    expect(closest(take)).toBeGreaterThan(0.36);
    expect(lastArrival(take)).toBeLessThan(45);
  });

  test.each([{ count: 14 }, { locked: { seed: 1, motion: 'AAAA' } }, { locked: { seed: 1, motion: '%' } }])(
    'is refused by name with %j',
    (damage) => {
      expect(() => shoot({ crowds: [{ ...locked[0], ...damage }] })).toThrow(/^crowds\[0\]\.locked is damaged/);
    },
  );
});

test('another variation reseeds one crowd, and a new name with the old seedName does not', () => {
  const starts = (fields) =>
    trails(shoot({ duration: 1, crowds: [crowd('a', 9, ROAD, fields)] }).take).map(([start]) => start);
  expect(starts({ variation: 1 })).not.toEqual(starts({}));
  expect(starts({ name: 'b', seedName: 'a' })).toEqual(starts({}));
});

test('a take past the limits is refused before it is baked', () => {
  expect(() => shoot({ crowds: [crowd('slow', 1, line(0, 0, 20_000, 0))] })).toThrow(
    /4\.1 hours, past the limit of 2 hours/,
  );
  expect(() => shoot({ duration: 7000, crowds: [crowd('many', 5000, ROAD, { width: 60 })] })).toThrow(
    /would need [\d.]+ GB.*lower the count/,
  );
});

describe('a charge', () => {
  test('pulls up at the end of its stroke instead of running past it', () => {
    const { take } = shoot({ crowds: [crowd('run', 40, line(0, 0, 70, 0), { pace: 7, arrival: 'stop' })] });
    for (const points of trails(take)) expect(most(points.map((p) => p.x)) - points.at(-1).x).toBeLessThan(1);
  });

  test('takes a corner without leaving its band by much', () => {
    const { take } = shoot({
      crowds: [
        crowd(
          'run',
          40,
          [
            [0, 0],
            [60, 0],
            [60, 40],
          ],
          { pace: 7 },
        ),
      ],
    });
    expect(
      most(
        trails(take)
          .flat()
          .map((p) => p.x),
      ),
    ).toBeLessThan(64);
  });

  test('that stops is still on time', () => {
    const { take } = shoot({ crowds: [crowd('run', 30, line(0, 0, 80, 0), { arriveAt: 22, arrival: 'stop' })] });
    expect(Math.abs(mean(arrivals(take)) - 22)).toBeLessThan(0.5);
  });
});
