import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../src/scene/input-error.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';
import { arrivals, shoot, trails } from './watch.ts';

const linesOf = (file) =>
  readFileSync(sharedPath(`samples/pen/${file}`), 'utf8')
    .trim()
    .split('\n');

/** One drawing for each stroke of a CSV whose columns begin stroke, x, y, time, pressure. */
function recorded(file, metresPerPixel, secondsPerTick) {
  const strokes = new Map();
  for (const [id, x, y, time, pressure] of linesOf(file)
    .slice(1)
    .map((row) => row.split(',').map(Number))) {
    strokes.set(id, [
      ...(strokes.get(id) ?? []),
      [x * metresPerPixel, y * metresPerPixel, time * secondsPerTick, pressure],
    ]);
  }
  return [...strokes.values()].map((stroke) => [stroke]);
}

const doodled = (word) =>
  linesOf(`quickdraw-${word}.ndjson`).map((row) =>
    JSON.parse(row).drawing.map(([xs, ys]) => xs.map((x, i) => [x / 5, ys[i] / 5])),
  );

const SETS = {
  'ink.csv': () => recorded('ink.csv', 0.4, 1),
  'firefox-pen.csv': () => recorded('firefox-pen.csv', 0.2, 0.001),
  rivers: () => doodled('river'),
  snakes: () => doodled('snake'),
  squiggles: () => doodled('squiggle'),
};

describe.skipIf(sharedIsMissing())('every real drawing', () => {
  test.each(Object.keys(SETS))('of %s is walked to its end, or refused as a tap', (name) => {
    let baked = 0;
    for (const [n, [main, ...auxiliary]] of SETS[name]().entries()) {
      try {
        const { take } = shoot({
          crowds: [{ name: 'walk', count: 8, main, auxiliary, arrival: n % 2 ? 'leave' : 'stop' }],
        });
        expect(
          trails(take)
            .flat()
            .every((p) => Object.values(p).every(Number.isFinite)),
          `drawing ${n}`,
        ).toBe(true);
        expect(arrivals(take).filter(Number.isFinite), `drawing ${n}`).toHaveLength(8);
        baked++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/is a tap|needs at least 2 points/);
      }
    }
    expect(baked).toBeGreaterThan(0.7 * SETS[name]().length);
  });
});
