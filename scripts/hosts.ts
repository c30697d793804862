// The programs that exports are opened in, where install-hosts.sh puts them.
import { homedir } from 'node:os';
import { join } from 'node:path';

const BIN = join(process.env.CROWDSKETCH_HOSTS ?? join(homedir(), '.cache/crowdsketch/hosts'), 'bin');

export const HOSTS = {
  'Blender 5': join(BIN, 'blender'),
  "Debian's Blender": 'blender',
  Godot: join(BIN, 'godot'),
  USD: join(BIN, 'usd-python'),
  usdchecker: join(BIN, 'usdchecker'),
};

/** Debian's Blender takes its Python from the first python3 on the PATH, which must be the system's. */
export const HOST_ENV = { ...process.env, PATH: `/usr/bin:${process.env.PATH}`, PYTHONDONTWRITEBYTECODE: '1' };

/** For a Blender with no window that runs a script, and fails if that does. */
export const blenderFlags = (script: string, ...more: string[]): string[] => [
  ...['--background', '--factory-startup', '--python-exit-code', '1', '--python', script, '--'],
  ...more,
];
