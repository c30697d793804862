import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

test('input past each limit is refused by its name, within a heap of 400 MB', async () => {
  const command = [
    '--max-old-space-size=400',
    '--import',
    'tsx',
    fileURLToPath(new URL('past-limits.ts', import.meta.url)),
  ];
  const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 110_000 });
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.length).toBeGreaterThan(25);
  for (const { limit, ...answer } of answers) {
    expect(answer).toMatchObject({ name: 'InputError', message: expect.stringContaining(`limit of ${limit}`) });
  }
});
