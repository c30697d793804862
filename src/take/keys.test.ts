import { expect, test } from 'vitest';
import { crowd, shoot } from '../../test/watch.ts';
import { reduceKeys } from './keys.ts';

const { take } = shoot({
  crowds: [
    crowd(
      'walk',
      12,
      [
        [0, 0],
        [10, 0],
        [12, 8],
        [3, 9],
      ],
      { arrival: 'stop', irregularity: 1 },
    ),
  ],
});

test('a tolerance of 0 keeps every frame', () => {
  expect(reduceKeys(take, take.tracks[0], 0).frames).toEqual([...Array(take.frameCount).keys()]);
});

test.each([0.001, 0.01, 0.2])(
  'at a tolerance of %d m every frame stays within it, and within 1° of yaw',
  (tolerance) => {
    for (const track of take.tracks) {
      const [all, kept] = [0, tolerance].map((metres) => reduceKeys(take, track, metres));
      expect([kept.frames[0], kept.frames.at(-1)]).toEqual([0, take.frameCount - 1]);
      expect(kept.frames.length).toBeLessThan(all.frames.length * (tolerance < 0.01 ? 0.6 : 0.35));
      let [farthest, widest] = [0, 0];
      for (const frame of all.frames) {
        const next = Math.max(
          1,
          kept.frames.findIndex((key) => key >= frame),
        );
        const share = (frame - kept.frames[next - 1]) / (kept.frames[next] - kept.frames[next - 1]);
        const miss = (name, width, n) =>
          (1 - share) * kept[name][width * (next - 1) + n] +
          share * kept[name][width * next + n] -
          all[name][width * frame + n];
        farthest = Math.max(farthest, Math.hypot(...[0, 1, 2].map((axis) => miss('position', 3, axis))));
        widest = Math.max(widest, Math.abs(miss('yaw', 1, 0)));
      }
      expect(farthest).toBeLessThanOrEqual(tolerance);
      expect(widest).toBeLessThanOrEqual(Math.PI / 180);
    }
  },
);
