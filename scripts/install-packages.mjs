// Installs the locked packages unless they are already there, so that each README command works on a fresh clone.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  process.exit(spawnSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit', shell: true }).status ?? 1);
}
