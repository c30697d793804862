// Opens exports in the programs that they are for.
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { blenderFlags, HOST_ENV, HOSTS } from '../scripts/hosts.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

export { HOSTS };

export const isInstalled = (host) =>
  HOSTS[host].includes('/') ? existsSync(HOSTS[host]) : spawnSync(HOSTS[host], ['--version']).status === 0;

/** Gives all that the program printed. */
export async function run(program, flags, { cwd = ROOT, ...env } = {}) {
  const { stdout, stderr } = await promisify(execFile)(program, flags, {
    cwd,
    env: { ...HOST_ENV, ...env },
    maxBuffer: 1e8,
  });
  return stdout + stderr;
}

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
    // An add-on that a job installs stays in this folder.
    const own = { BLENDER_USER_RESOURCES: this.file('user'), BLENDER_USER_SCRIPTS: this.file('user/scripts') };
    mkdirSync(own.BLENDER_USER_SCRIPTS, { recursive: true });
    return this.ask((...paths) => run(HOSTS[host], blenderFlags('test/hosts/in_blender.py', ...paths), own), jobs);
  }

  /** For test/hosts/camera_in_blender.py. */
  cameras(jobs, host = 'Blender 5') {
    return this.ask((...paths) => run(HOSTS[host], blenderFlags('test/hosts/camera_in_blender.py', ...paths)), jobs);
  }

  usd(jobs) {
    return this.ask((...paths) => run(HOSTS.USD, ['test/hosts/in_usd.py', ...paths]), jobs);
  }

  /** Makes the folder a Godot project with the add-on, and imports what is in it. */
  godotImport() {
    cpSync(join(ROOT, 'integrations/godot'), this.folder, { recursive: true });
    cpSync(join(ROOT, 'test/hosts/in_godot.gd'), this.file('in_godot.gd'));
    return run(HOSTS.Godot, ['--headless', '--import'], { cwd: this.folder });
  }

  /** With a `size`, it has a window to render in. */
  godot(jobs, size) {
    const window = ['-a', HOSTS.Godot, '--audio-driver', 'Dummy', '--resolution', size];
    const [program, flags] = size ? ['xvfb-run', window] : [HOSTS.Godot, ['--headless']];
    return this.ask(
      (...paths) => run(program, [...flags, '--script', 'in_godot.gd', '--', ...paths], { cwd: this.folder }),
      jobs,
    );
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
