import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** An empty folder in which the built package can be imported by its name. It lasts as long as the test. */
export function projectFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-project-'));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/crowdsketch'), 'junction');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
