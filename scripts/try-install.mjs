// Installs the package as a stranger would, from `npm pack`'s file and from a git URL, and uses every part of it.
// `file` or `git` as its argument tries only that way. The file needs no network.
import { deepStrictEqual, ok, throws } from 'node:assert';
import { accessSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from '@playwright/test';
import { launchOptions } from '../e2e/browser.ts';
import { tryBake, tryEditor } from './install/command.mjs';
import { tryInNode, tryInVite } from './install/library.mjs';
import { run, step } from './install/steps.mjs';

const work = mkdtempSync(join(tmpdir(), 'crowdsketch-install-'));
const INSTALL = ['install', '--loglevel=error', '--prefer-offline', '--no-audit', '--no-fund'];

function packed() {
  run('npm', ['pack', '--pack-destination', work], '.');
  return join(
    work,
    readdirSync(work).find((file) => file.endsWith('.tgz')),
  );
}

/** A repository of the files as they stand, committed or not. */
function gitUrl() {
  const repository = join(work, 'repository');
  cpSync('.', repository, { recursive: true, filter: (path) => !['.git', 'node_modules'].includes(basename(path)) });
  const settings = ['-c', 'user.name=try-install', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  for (const command of ['init', 'add --all', 'commit -m Try'])
    run('git', [...settings, ...command.split(' ')], repository);
  return `git+${pathToFileURL(repository)}`;
}

function install(source, folder) {
  mkdirSync(folder);
  run('npm', [...INSTALL, '--prefix', folder, source], folder);
  const installed = join(folder, 'node_modules/crowdsketch');
  const contents = readdirSync(installed);
  deepStrictEqual(contents, ['LICENSE', 'README.md', 'assets', 'dist', 'integrations', 'package.json']);
  deepStrictEqual(readdirSync(join(folder, 'node_modules')), ['.bin', '.package-lock.json', 'crowdsketch']);
  for (const part of ['editor', 'node']) accessSync(join(installed, 'dist', part, 'licences.md'));
}

/** npm cannot build a git URL for a global install, so that must fail with advice. */
function installGlobally(name, source) {
  const prefix = join(work, `global from ${name}`);
  const attempt = () => run('npm', [...INSTALL, '--global', '--prefix', prefix, source], work);
  if (name === 'git') return throws(attempt, /Run "npm pack"/);
  attempt();
  run(join(prefix, 'bin/crowdsketch'), ['example'], work);
}

const SOURCES = { file: packed, git: gitUrl };
const ways = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES);
const browser = await chromium.launch(launchOptions);
try {
  for (const name of ways) {
    ok(name in SOURCES, `the ways are ${Object.keys(SOURCES).join(' and ')}, not ${name}`);
    const folder = join(work, `from ${name}`);
    const source = SOURCES[name]();
    await step(`${name}: installs`, () => install(source, folder));
    await step(`${name}: a global install works, or says what to do`, () => installGlobally(name, source));
    await step(`${name}: bake writes every format`, () => tryBake(folder));
    await step(`${name}: edit opens an editor that bakes`, () => tryEditor(folder, browser));
    await step(`${name}: the library works in Node, with its types`, () => tryInNode(folder));
    await step(`${name}: the library works in a Vite project, with its types`, () => tryInVite(folder, browser));
  }
} finally {
  await browser.close();
  rmSync(work, { recursive: true, force: true });
}
