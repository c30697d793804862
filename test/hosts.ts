// The programs that exports are opened in. scripts/install-hosts.sh installs them.
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const BIN = join(process.env.CROWDSKETCH_HOSTS ?? join(homedir(), '.cache/crowdsketch/hosts'), 'bin');

export const HOSTS = {
  'Blender 5': join(BIN, 'blender'),
  "Debian's Blender": 'blender',
  Godot: join(BIN, 'godot'),
  USD: join(BIN, 'usd-python'),
  usdchecker: join(BIN, 'usdchecker'),
};

export const isInstalled = (host) =>
  HOSTS[host].includes('/') ? existsSync(HOSTS[host]) : spawnSync(HOSTS[host], ['--version']).status === 0;

// Debian's Blender takes its Python from the first python3 on the PATH, which must be the system's.
const env = { ...process.env, PATH: `/usr/bin:${process.env.PATH}`, PYTHONDONTWRITEBYTECODE: '1' };

/** Gives all that the program printed. */
export async function run(program, flags, cwd = ROOT) {
  const { stdout, stderr } = await promisify(execFile)(program, flags, { cwd, env, maxBuffer: 1e8 });
  return stdout + stderr;
}

export const inBlender = (host, script, ...flags) =>
  run(HOSTS[host], [
    '--background',
    '--factory-startup',
    '--python-exit-code',
    '1',
    '--python',
    script,
    '--',
    ...flags,
  ]);

/** A folder of files for the programs to open. */
export class Scratch {
  folder = mkdtempSync(join(tmpdir(), 'crowdsketch-hosts-'));
  count = 0;

  /** Gives its path. A name that begins with a dot is only the ending. */
  file(name, bytes) {
    const path = join(this.folder, name.startsWith('.') ? `${this.count++}${name}` : name);
    if (bytes !== undefined) writeFileSync(path, bytes);
    return path;
  }

  /** The scripts in test/hosts read a list of jobs from one file, and write what they find to another. */
  async ask(start, jobs) {
    const paths = [this.file('.jobs', JSON.stringify(jobs)), this.file('.results')];
    const said = await start(...paths);
    if (!existsSync(paths[1]) || /SCRIPT ERROR|SHADER ERROR/.test(said)) throw new Error(said);
    return JSON.parse(readFileSync(paths[1], 'utf8'));
  }

  blender(host, jobs) {
    return this.ask((...paths) => inBlender(host, 'test/hosts/in_blender.py', ...paths), jobs);
  }

  usd(jobs) {
    return this.ask((...paths) => run(HOSTS.USD, ['test/hosts/in_usd.py', ...paths]), jobs);
  }

  /** Makes the folder a Godot project with the add-on, and imports what is in it. */
  godotImport() {
    cpSync(join(ROOT, 'integrations/godot'), this.folder, { recursive: true });
    cpSync(join(ROOT, 'test/hosts/in_godot.gd'), this.file('in_godot.gd'));
    return run(HOSTS.Godot, ['--headless', '--import'], this.folder);
  }

  /** With a `size`, it has a window to render in. */
  godot(jobs, size) {
    const window = ['-a', HOSTS.Godot, '--audio-driver', 'Dummy', '--resolution', size];
    const [program, flags] = size ? ['xvfb-run', window] : [HOSTS.Godot, ['--headless']];
    return this.ask(
      (...paths) => run(program, [...flags, '--script', 'in_godot.gd', '--', ...paths], this.folder),
      jobs,
    );
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
