import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { replaceFile } from './replace-file.ts';

vi.mock('node:fs/promises', async (original) => ({ ...(await original()), rename: vi.fn() }));
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

/** An old file that another program holds, as on Windows, for so many tries. */
async function held(code, tries) {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-held-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'shot.crowd');
  writeFileSync(path, 'old');
  const real = await vi.importActual('node:fs/promises');
  let left = tries;
  rename.mockImplementation((from, to) =>
    to.endsWith('shot.crowd') && left-- > 0
      ? Promise.reject(Object.assign(new Error(code), { code }))
      : real.rename(from, to),
  );
  const files = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  return { path, files };
}

test.each(['EPERM', 'EBUSY'])('%s for a moment is waited out', async (code) => {
  const { path, files } = await held(code, 3);
  await replaceFile(path, ['new']);
  expect(files()).toEqual({ 'shot.crowd': 'new' });
});

test('a file that stays held is named, and no bake is lost', async () => {
  const { path, files } = await held('EBUSY', Infinity);
  await expect(replaceFile(path, ['new'])).rejects.toThrow(
    /another program has it open.*The new file is .*shot\.new\.crowd$/,
  );
  await expect(replaceFile(path, ['newer'])).rejects.toThrow(/shot\.new2\.crowd$/);
  expect(files()).toEqual({ 'shot.crowd': 'old', 'shot.new.crowd': 'new', 'shot.new2.crowd': 'newer' });
});
