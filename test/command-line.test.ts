import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { exportTake } from '../src/export/export-take.ts';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { CROSSING, glbJson } from './exported.ts';
import { asGltf, madeCharacter } from './made-character.ts';

// These run the built command: `npm run build:node` comes first.
const CLI = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));
const ENVELOPE = { format: 'crowdsketch-scene', version: 1 };

let cwd: string;
const read = (name) => fs.readFileSync(join(cwd, name));
const write = (name, content) => fs.writeFileSync(join(cwd, name), content);
const writeSceneFile = (name, fields) => write(name, JSON.stringify({ ...ENVELOPE, ...CROSSING, ...fields }));
const run = (line) => spawnSync(process.execPath, [CLI, ...line.split(' ')], { cwd, encoding: 'utf8' });

beforeEach(() => {
  cwd = fs.mkdtempSync(join(tmpdir(), 'crowdsketch-cli-'));
  writeSceneFile('scene.json');
});
afterEach(() => fs.rmSync(cwd, { recursive: true }));

test.each(['crowd', 'fbx', 'json', 'csv', 'GLB', 'usda', 'usdz'])(
  'bake writes a .%s, in silence',
  async (extension) => {
    expect(run(`bake scene.json -o out.${extension} --seed 7 --fps 30 --threads 1`)).toMatchObject({
      status: 0,
      stdout: '',
      stderr: '',
    });
    const scene = createScene({ ...CROSSING, seed: 7, fps: 30 });
    expect(read(`out.${extension}`).equals(await buffer(exportTake(scene, bake(scene), extension.toLowerCase())))).toBe(
      true,
    );
  },
);

test("the shot's range applies unless --frames is given", () => {
  writeSceneFile('scene.json', { shot: { range: [10, 19] } });
  const baked = (flags) => run(`bake scene.json -o out.json ${flags}`) && JSON.parse(read('out.json'));
  expect(baked('--tolerance 0').agents[0].frames).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(baked('--frames 7')).toMatchObject({ startFrame: 7, frameCount: 1 });
  const { startFrame, up, agents } = baked('--frames 30- --crowd dash --axes blender');
  expect([startFrame, up, agents.map(({ id }) => id)]).toEqual([30, 'Z', ['dash.0', 'dash.1', 'dash.2']]);
});

test("a character comes from --character, or from a file beside the scene's", async () => {
  const { json, resources } = await asGltf(madeCharacter({ clips: [['Walk', 1.3]] }));
  fs.mkdirSync(join(cwd, 'shot'));
  write('shot/ann.gltf', JSON.stringify(json));
  for (const [name, bytes] of Object.entries(resources)) write(`shot/${name}`, bytes);
  const meshesOf = (line) => {
    expect(run(`bake ${line} -o out.glb --frames 0-5`).stderr).toBe('');
    return glbJson(read('out.glb')).meshes.map(({ name }) => name);
  };
  expect(meshesOf('scene.json --character shot/ann.gltf')).toEqual(['ann']);
  const crowds = [{ ...CROSSING.crowds[0], look: { characters: ['Ann'] } }];
  writeSceneFile('shot/scene.json', { crowds, characters: [{ name: 'Ann', file: 'ann.gltf' }] });
  expect(meshesOf('shot/scene.json')).toEqual(['Ann']);
});

test.each([
  ['bake nothing.json -o out.json', 'cannot read nothing.json: there is no such file'],
  ['bake bad.json -o out.json', 'bad.json: fps must be at least 1'],
  ['bake huge.json -o out.json', 'past the limit of 200 MB'],
  ['bake . -o out.json', 'it is a folder'],
  ['bake scene.json', '--output'],
  ['bake scene.json -o out.abc', 'end it in .crowd, .json, .csv, .glb'],
  ['bake scene.json -o out.glb --heroes 3', '--heroes applies only to .crowd, .usda, .usdz'],
  ['bake scene.json -o out.crowd --heroes -1', 'It must be a whole number'],
  ['bake scene.json -o out.crowd --skeletons', '--skeletons applies only to .usda, .usdz'],
  ['bake scene.json -o out.usdz --no-instancing', '--no-instancing needs --skeletons'],
  ['bake scene.json -o out.usda --character a.glb', 'to USD with --skeletons'],
  ['bake scene.json -o scene.json', 'it is an input'],
  ['bake scene.json -o bad.json', 'it is a scene, which would be lost'],
  ['bake scene.json -o out.json --obstacles', 'only to .glb'],
  ['scene.json', 'see --help'],
  ['bake scene.json -o nowhere/out.json', 'cannot write nowhere/out.json: there is no folder nowhere'],
  ['bake scene.json -o scene.json/out.json', 'there is no such folder'],
  ['bake scene.json -o new.json/', 'it names a folder'],
  ['bake scene.json -o ', 'It must name a file'],
  ['bake scene.json -o out.json --seed 1.5', 'It must be a whole number'],
  ['bake scene.json -o out.json --fps 0', 'fps must be at least 1'],
  ['bake scene.json -o out.json --tolerance -1', '--tolerance'],
  ['bake scene.json -o out.json --threads 0', '--threads'],
  ['bake scene.json -o out.json --frames 9000-', 'not in the take'],
  ['bake scene.json -o out.json --crowd mob', 'no crowd named "mob"; it has "'],
  ['bake scene.json -o out.json --roots-only', 'only to .glb'],
  ['bake scene.json -o out.glb --character bad.json', 'bad.json: it is not a glTF file'],
  ['edit bad.json', 'fps must be at least 1'],
  ['bakr', 'Did you mean bake?'],
])('%s gets one plain line and exit 2, and changes no file', (line, message) => {
  writeSceneFile('bad.json', { fps: 0 });
  write('out.json', 'old');
  write('huge.json', '');
  fs.truncateSync(join(cwd, 'huge.json'), 201e6);
  const { status, stderr } = run(line);
  expect(stderr).toMatch(/^crowdsketch: [^\n]*\n$/);
  expect(stderr).toContain(message);
  expect([status, read('out.json').toString(), fs.readdirSync(cwd).length]).toEqual([2, 'old', 4]);
});

test('a warning goes to standard error, and the bake still succeeds', () => {
  writeSceneFile('scene.json', {
    crowds: [
      {
        name: 'late',
        count: 1,
        main: [
          [0, 0],
          [60, 0],
        ],
        arriveAt: 1,
      },
    ],
  });
  expect(run('bake scene.json -o out.json')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^crowdsketch: warning: .*late/),
  });
});

const [first] = CROSSING.crowds;
const camera = { name: 'A', position: [0, 5, 9], target: [0, 0, 0] };

test.each([
  ['nobody is in out.glb: the scene has no crowds', { crowds: [] }],
  ['nobody is in out.glb: its crowds are hidden', { crowds: [{ ...first, hidden: true }] }],
  ['no agent is seen in its frames', { crowds: [{ ...first, entry: 'stream', delay: 5 }] }],
  ['shot.camera names "B", which is not in cameras', { cameras: [camera], shot: { camera: 'B' } }],
  ['follows "mob", which is not in crowds', { cameras: [{ ...camera, follow: 'mob' }], shot: { camera: 'A' } }],
  ['shot.range ends before it begins', { shot: { range: [9, 5] } }],
  ['shot.range begins at frame 500, but the take ends at frame 23', { shot: { range: [500, 600] } }],
])('bake says that %s', (message, fields) => {
  writeSceneFile('scene.json', { ...fields, fps: 24, duration: 1 });
  expect(run('bake scene.json -o out.glb').stderr).toContain(message);
});

test('frames past the duration are refused before the bake', () => {
  writeSceneFile('scene.json', { fps: 24, duration: 1 });
  expect(run('bake scene.json -o out.json --frames 25-').stderr).toContain('lasts 1 s at 24 fps');
  expect(run('bake scene.json -o out.json --frames 23-').status).toBe(0);
});

test('a closed log costs neither the bake nor the exit code', async () => {
  const exitOf = async (scene) => {
    const command = spawn(process.execPath, [CLI, 'bake', scene, '-o', 'out.json'], { cwd });
    command.stderr.destroy();
    return (await once(command, 'exit'))[0];
  };
  writeSceneFile('warned.json', { crowds: [] });
  expect([await exitOf('warned.json'), await exitOf('nothing.json')]).toEqual([0, 2]);
  expect(JSON.parse(read('out.json')).agents).toEqual([]);
});

test.skipIf(process.platform !== 'linux')('a report that cannot be written says so', () => {
  const toFullDisk = ['-c', '"$@" > /dev/full', 'sh', process.execPath, CLI, 'report', 'scene.json'];
  const { status, stderr } = spawnSync('sh', toFullDisk, { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, 'crowdsketch: cannot write the output: the disk is full\n']);
});

test.skipIf(process.platform === 'win32')('an output keeps its link and its permissions', () => {
  fs.symlinkSync('v2.json', join(cwd, 'latest.json'));
  run('bake scene.json -o latest.json');
  fs.chmodSync(join(cwd, 'v2.json'), 0o666);
  run('bake scene.json -o latest.json --frames 3');
  expect(fs.readlinkSync(join(cwd, 'latest.json'))).toBe('v2.json');
  expect([JSON.parse(read('v2.json')).startFrame, fs.statSync(join(cwd, 'v2.json')).mode & 0o777]).toEqual([3, 0o666]);
});

test('the report on an empty scene does not say that all is well', () => {
  writeSceneFile('scene.json', { crowds: [] });
  expect(run('report scene.json').stdout).toMatch(/^Nobody is in the take/);
});

test.skipIf(process.platform === 'win32')('a write that fails halfway leaves the old output whole', () => {
  write('out.csv', 'old');
  const capped = ['-c', 'ulimit -f 8; exec "$@"', 'sh', process.execPath, CLI, 'bake', 'scene.json', '-o', 'out.csv'];
  const { status, stderr } = spawnSync('sh', capped, { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([
    1,
    'crowdsketch: cannot write out.csv: the file is larger than the system allows\n',
  ]);
  expect([read('out.csv').toString(), fs.readdirSync(cwd)]).toEqual(['old', ['out.csv', 'scene.json']]);
});

test.skipIf(process.platform === 'win32')('an interrupt leaves the old output whole', async () => {
  writeSceneFile('scene.json', { duration: 1500 });
  write('out.glb', 'old');
  const watcher = fs.watch(cwd);
  const command = spawn(process.execPath, [CLI, 'bake', 'scene.json', '-o', 'out.glb'], { cwd });
  const exit = once(command, 'exit');
  await Promise.race([once(watcher, 'change'), exit]);
  watcher.close();
  command.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  expect([read('out.glb').toString(), fs.readdirSync(cwd)]).toEqual(['old', ['out.glb', 'scene.json']]);
});
