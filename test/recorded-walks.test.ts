import { describe, expect, test } from 'vitest';
import { queueMisses } from '../bench/fit/queues.ts';
import { AT_THE_EXIT, measureExit } from '../bench/walks/exits.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';

describe.skipIf(sharedIsMissing())('beside the recordings', () => {
  test('flow and speed are within 12%, in the mean of three seeds', () => {
    const runs = [1, 2, 3].map(queueMisses(sharedPath('samples/walks')));
    const misses = Object.keys(runs[0]).map((name) => [name, runs.reduce((sum, run) => sum + run[name], 0) / 3]);
    expect(misses).toHaveLength(17);
    expect(misses.filter(([, miss]) => !(Math.abs(miss) <= 0.12))).toEqual([]);
  });
});

test('flow grows with an exit’s width, and keeps near two people a second for each metre', () => {
  const widths = [0.5, 0.65, 0.8, 0.95, 1.1, 1.25, 1.4];
  const flows = widths.map(
    (exit) => measureExit({ corridor: 2.4, exit, count: Math.round(150 * exit), rate: 3.7 }, 1, AT_THE_EXIT).flow,
  );
  for (const [n, flow] of flows.entries()) {
    expect(flow / widths[n]).toBeGreaterThan(1.75);
    expect(flow / widths[n]).toBeLessThan(2.7);
    if (n > 0) expect(flow / flows[n - 1]).toBeGreaterThan(1);
    // A known shortfall: the second file comes in between 1.1 and 1.25 m, which is a step of a third.
    if (n > 0) expect(flow / flows[n - 1]).toBeLessThan(widths[n] === 1.25 ? 1.4 : 1.3);
  }
});
