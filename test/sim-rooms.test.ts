import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { compileKernel } from '../scripts/compile-kernel.ts';
import { PHASES } from '../src/sim/step.ts';

// The linter keeps circles out of src/sim. This holds the rest of its plan: see docs/architecture.md.

const SIM = new URL('../src/sim/', import.meta.url);
const phases = Object.keys(PHASES);
const STOREYS = [['clock.ts', 'stride.ts'], ['state'], ['space'], ['kernel.ts'], ['world.ts'], phases];
const storeyOf = (file) => STOREYS.findIndex((rooms) => rooms.includes(file.split('/')[0]));
/** A file in a phase's folder, or a folder there. */
const methodOf = (file) => file.split('/').slice(0, 2).join('/').replace(/\..*/, '');

const imports = readdirSync(SIM, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts') && storeyOf(file) >= 0 && !file.endsWith('.test.ts'))
  .flatMap((file) =>
    [...readFileSync(new URL(file, SIM), 'utf8').matchAll(/from '(\..+)';/g)]
      .map(([, path]) => ({ file, target: posix.join(posix.dirname(file), path) }))
      .filter(({ target }) => !target.startsWith('..')),
  );

test('each room imports only from those below it', () => {
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(({ file, target }) => storeyOf(target) < 0 || storeyOf(target) > storeyOf(file))).toEqual([]);
});

test('no method imports another', () => {
  const between = imports.filter(({ target }) => phases.includes(target.split('/')[0]));
  expect(between.filter(({ file, target }) => methodOf(file) !== methodOf(target))).toEqual([]);
});

test('the compiled kernel is what its source gives: run `npm run build:kernel` if not', async () => {
  const files = Object.entries(await compileKernel());
  expect(files.filter(([path, text]) => readFileSync(path, 'utf8') !== text).map(([path]) => path)).toEqual([]);
  expect(files).toHaveLength(2);
});
