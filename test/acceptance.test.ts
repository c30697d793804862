import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { sharedIsMissing, sharedPath } from './shared.ts';

describe.skipIf(sharedIsMissing())('the acceptance scenes, baked by the built command', () => {
  test.each([
    ...['sketch-', 'pen-', 'meet-', 'manner-', 'timing-', 'guide-', 'walk-'].map((prefix) => [prefix, 'acceptance']),
    ...['street-', 'cross-', 'exit-', 'floor-', 'stage-'].map((prefix) => [prefix, 'acceptance/shots']),
  ])('%s scenes hold', (prefix, folder) => {
    const run = spawnSync('node', [sharedPath('acceptance/run.mjs'), '--cases', sharedPath(folder), prefix], {
      encoding: 'utf8',
    });
    expect(run.stdout).toMatch(/^(\d+) of \1 scenes hold$/m);
    expect(run.status).toBe(0);
  });
});
