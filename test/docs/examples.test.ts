import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { jsonSchemas } from '../../scripts/json-schemas.ts';
import { readRows } from '../../src/import/rows.ts';
import { bake, readScene, writeScene } from '../../src/index.ts';
import { createScene } from '../../src/scene/parse.ts';
import { CROSSING } from '../exported.ts';
import { projectFolder, ROOT } from '../project-folder.ts';
import { BLOCKS, LINES } from './cannot-run.ts';
import { PAGES } from './manual.ts';

// Every fenced block of the manual is run, or has its reason in cannot-run.ts. `npm run build` comes first.

/** A reader's folder: the package is installed and on the PATH, a clone's folders are at hand, and so is a shot.json. */
function readersFolder() {
  const cwd = projectFolder();
  const bin = join(cwd, 'node_modules/.bin');
  mkdirSync(bin);
  const command = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist/node/cli.js')}" "$@"\n`;
  writeFileSync(join(bin, 'crowdsketch'), command, { mode: 0o755 });
  for (const name of ['dist', 'node_modules/three']) symlinkSync(join(ROOT, name), join(cwd, name));
  for (const name of ['assets', 'integrations']) cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(cwd, 'shot.json'), writeScene(createScene(CROSSING)));
  return { cwd, env: { ...process.env, PATH: bin + delimiter + process.env.PATH, npm_config_offline: 'true' } };
}

async function expectEditor(line, where) {
  const shell = spawn('sh', ['-c', line], { ...where, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  const [said] = await Promise.race([once(shell.stdout, 'data'), once(shell, 'exit')]);
  expect(String(said), line).toMatch(/http:\S+/);
  try {
    expect(await (await fetch(/http:\S+/.exec(said)[0])).text()).toContain('<title>Crowdsketch');
  } finally {
    process.kill(-shell.pid);
  }
}

async function runShell(text) {
  const where = readersFolder();
  for (const line of linesToRun(text)) {
    if (/(crowdsketch|cli\.js) edit\b/.test(line)) await expectEditor(line, where);
    else await promisify(execFile)('sh', ['-c', line], where);
    const output = / -o (\S+)/.exec(line)?.[1];
    if (output) expect(statSync(join(where.cwd, output)).size, line).toBeGreaterThan(0);
  }
}

const linesToRun = (text) =>
  text
    .replaceAll('\\\n', '')
    .split('\n')
    .filter((line) => /^\s*[^\s#]/.test(line) && !LINES.some(([pattern]) => pattern.test(line)));

/** What the three.js recipe takes for granted, with a renderer that only looks. */
const THREE_PAGE = `
  import { ok } from 'node:assert';
  import { execSync } from 'node:child_process';
  import { readFileSync } from 'node:fs';
  import { Group, Scene } from 'three';
  import { createCrowdPlayer } from './integrations/three/crowd-player.js';
  execSync('crowdsketch bake shot.json -o keys.json');
  const [keyframes, myModel, scene, camera] = [JSON.parse(readFileSync('keys.json')), new Group(), new Scene()];
  const render = (drawn) => ok(drawn.getObjectByName(keyframes.agents[0].id).userData.speed > 0);
  const renderer = { setAnimationLoop: (draw) => draw(3000), render };
`;

const PACKAGE_PAGE = `
  import { ok } from 'node:assert';
  import { execSync } from 'node:child_process';
  import { readFileSync } from 'node:fs';
  import { PerspectiveCamera, Scene } from 'three';
  execSync('crowdsketch bake shot.json -o shot.crowd');
  const [fetch, scene, camera] = [async (name) => new Response(readFileSync(name)), new Scene(), new PerspectiveCamera()];
  const render = (drawn) => ok(drawn.getObjectsByProperty('isMesh', true).some(({ geometry }) => geometry.instanceCount > 0));
  const renderer = { setAnimationLoop: (draw) => draw(3000), render };
`;

/** A block that names its own path is a file to be added to the source. */
function compileInSource(path, text) {
  const cwd = projectFolder();
  for (const name of ['src', 'assets', 'package.json', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'src/node_modules'));
  writeFileSync(join(cwd, path), text);
  const options = { extends: '../tsconfig.json', files: [join(cwd, path)], include: [] };
  writeFileSync(join(cwd, 'src/tsconfig.json'), JSON.stringify(options));
  const { stdout, status } = spawnSync(join(ROOT, 'node_modules/.bin/tsc'), ['-p', 'src'], { cwd, encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
}

async function runProgram(text) {
  const path = /^\/\/ (src\/\S+)/.exec(text)?.[1];
  if (path) return compileInSource(path, text);
  const where = readersFolder();
  writeFileSync(
    join(where.cwd, 'example.mts'),
    (text.includes('createCrowdPlayer(') ? THREE_PAGE : text.includes('loadCrowd(') ? PACKAGE_PAGE : '') + text,
  );
  await promisify(execFile)(join(ROOT, 'node_modules/.bin/tsx'), ['example.mts'], where);
  for (const [, file] of text.matchAll(/writeFile\('(.+?)'/g)) expect(existsSync(join(where.cwd, file))).toBe(true);
}

/** Keyframes, a scene, or some of a scene's fields. */
function readJson(text) {
  const data = JSON.parse(text.startsWith('{') ? text : `{${text}}`);
  if (data.format === 'crowdsketch-keyframes') z.fromJSONSchema(jsonSchemas()['keyframes.schema.json']).parse(data);
  else expect(bake(data.format ? readScene(text) : createScene(data)).warnings).toEqual([]);
}

function readCsv(text) {
  const { drawing, recording } = readRows(Buffer.from(text));
  expect(drawing?.paths ?? recording.tracks).not.toEqual([]);
}

const RUNNERS = { sh: runShell, js: runProgram, ts: runProgram, json: readJson, csv: readCsv };

const blocks = PAGES.flatMap(({ path, all }) =>
  all('code')
    .filter(({ codeBlockStyle }) => codeBlockStyle !== 'indented')
    .filter(({ lang, text }) => !BLOCKS.some(([language, piece]) => lang === language && text.includes(piece)))
    .filter(({ lang, text }) => lang !== 'sh' || linesToRun(text).length > 0)
    .map(({ lang, text }) => [`${path}: ${lang}: ${text.replace(/\s+/g, ' ').slice(0, 60)}`, lang, text]),
);

describe.skipIf(process.platform === 'win32')('the manual', () => {
  test.each(blocks)('%s', async (_, language, text) => {
    expect(Object.keys(RUNNERS), 'give the block one of these languages, or a reason in cannot-run.ts').toContain(
      language,
    );
    await RUNNERS[language](text);
  });
});
