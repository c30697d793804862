import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { createScene } from '../src/scene/parse.ts';
import { writeScene } from '../src/scene/write.ts';
import { groupCrowds } from '../src/sim/staging/groups.ts';
import { stage } from '../src/sim/staging/staging.ts';
import { bake, bakePieces } from '../src/take/bake.ts';
import { BakeCache } from '../src/take/bake-cache.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { appendPiece } from '../src/take/recording.ts';
import { makeTake } from '../src/take/take.ts';
import { setOf, sheet, slab } from './made-set.ts';
import { crowd, lastArrival, line, trails, wall } from './watch.ts';

const folder = mkdtempSync(join(tmpdir(), 'crowdsketch-threads-'));
afterAll(() => rmSync(folder, { recursive: true }));

const busy = (avoidance) => ({
  avoidance,
  duration: 14,
  lookAhead: avoidance === 'force',
  crowds: [
    crowd('east', 300, line(-4, 0, 12, 0), {
      width: 14,
      arrival: 'stop',
      slowing: 1,
      arriveAt: 20,
      waits: [{ along: 0.2, for: 1 }],
      cues: [{ action: 'cower', at: 8, for: 2, share: 0.2 }],
      independence: 1,
      companions: 0.5,
    }),
    crowd('west', 200, line(9, 2, -20, 2), { width: 10, entry: 'stream', manner: 'assert', inStep: true }),
    crowd('fork', 150, line(3, -15, 3, 0), {
      width: 6,
      entry: 'fill',
      independence: 0.5,
      companions: 0.3,
      branches: [line(3, -8, 14, -6)],
      closed: [{ route: 0 }],
    }),
    {
      name: 'kerb',
      count: 150,
      area: [
        [-8, 4],
        [14, 4],
        [14, 11],
        [-8, 11],
      ],
      watch: 'fork',
      companions: 0.4,
    },
    crowd('far', 620, line(0, 900, 40, 900), { width: 30 }),
  ],
  obstacles: [wall([0, -9], [0, -1]), { kind: 'circle', center: [5, 4], radius: 1 }],
  guides: [{ kind: 'usher', crowd: 'fork' }],
  preroll: 0.7,
  stops: [{ line: line(6, -4, 6, 6), closed: [[2, 6]] }],
  movers: [
    {
      name: 'van',
      scare: 2,
      path: [
        [-12, 14, 3],
        [16, 5, 12],
      ],
    },
  ],
});

test.each(['orca', 'force', 'contact'])(
  'the command writes the same bytes on one thread and on three, with %s',
  (avoidance) => {
    const scene = join(folder, 'scene.json');
    writeFileSync(scene, writeScene(createScene(busy(avoidance))));
    const [one, three] = ['1', '3'].map((threads) => {
      const output = join(folder, `${avoidance}-${threads}.json`);
      expect(spawnSync('node', ['dist/node/cli.js', 'bake', scene, '-o', output, '--threads', threads]).status).toBe(0);
      return readFileSync(output);
    });
    expect(JSON.parse(one).agents.length).toBeGreaterThan(1100);
    expect(three.equals(one)).toBe(true);
  },
);

test.each([
  ['runs out of memory in the bake', 'worlds', 'for (const all = []; ; ) all.push(Array(1e6).fill(1.5))'],
  ['ends without a word while the file is written', 'rounds', 'process.exit()'],
])('a thread that %s ends the command with a message, and leaves no file', (_, orders, harm) => {
  const [scene, output, preload] = ['doomed.json', 'never.json', 'harm.cjs'].map((name) => join(folder, name));
  writeFileSync(
    scene,
    writeScene(createScene({ duration: 2, crowds: [crowd('a', 700, line(0, 0, 40, 0), { width: 30 })] })),
  );
  writeFileSync(
    preload,
    `const { parentPort } = require('node:worker_threads');
    const listen = parentPort?.on.bind(parentPort);
    if (listen) parentPort.on = (event, obey) => listen(event, (given) => { if (given.${orders}) ${harm}; obey(given); });`,
  );
  const args = [
    '--max-old-space-size=150',
    '-r',
    preload,
    'dist/node/cli.js',
    'bake',
    scene,
    '-o',
    output,
    '--threads',
    '2',
  ];
  const { status, stderr } = spawnSync('node', args, { encoding: 'utf8', timeout: 60_000 });
  expect(stderr).toContain('a thread of the bake has stopped');
  expect([status, existsSync(output)]).toEqual([1, false]);
});

test.runIf(process.platform === 'linux')('with 4 GB of address space the command bakes as ever', () => {
  const [free, limited] = ['unlimited', '4000000'].map((kilobytes) => {
    const output = join(folder, `${kilobytes}.json`);
    const script = 'ulimit -v "$0" && node dist/node/cli.js bake test/fixtures/scene-v1.json -o "$1"';
    expect(spawnSync('bash', ['-c', script, kilobytes, output]).status).toBe(0);
    return readFileSync(output);
  });
  expect(limited.equals(free)).toBe(true);
});

test('a bake that goes on from a checkpoint on several threads gives the bytes of a fresh one on one', () => {
  const script = `
    import { Worker } from 'node:worker_threads';
    import { createScene } from './src/scene/parse.ts';
    import { bakePieces } from './src/take/bake.ts';
    import { BakeCache } from './src/take/bake-cache.ts';
    const fields = ${JSON.stringify(busy('orca'))};
    const [hand, cache] = [new Worker('./dist/node/hand.js', { execArgv: [] }), new BakeCache()];
    const bytes = (scene, means) => Buffer.concat([...bakePieces(scene, means)].map(({ blocks }) => Buffer.from(blocks[0].buffer)));
    bytes(createScene(fields), { cache });
    fields.crowds[1].cues = [{ action: 'sit', at: 11 }];
    const resumed = bytes(createScene(fields), { cache, hands: [hand] });
    console.log(resumed.equals(bytes(createScene(fields))), cache.histories[0].simulated);
    process.exit();`;
  const { stdout } = spawnSync('node', ['--import', 'tsx', '--input-type=module', '-e', script], { encoding: 'utf8' });
  expect(stdout).toMatch(/^true [34]\d\n$/);
});

describe('crowds that cannot meet', () => {
  const [a, b] = [
    crowd('a', 12, line(0, 0, 30, 0), { arrival: 'stop' }),
    crowd('b', 12, line(0, 50, 12, 50), { arrival: 'stop' }),
  ];
  const groupsOf = (fields) => groupCrowds(stage(createScene({ crowds: [a, b], ...fields })));

  test('are baked apart, unless a third crowd or a detour may bring them together', () => {
    expect(groupsOf({})).toEqual([[0], [1]]);
    expect(groupsOf({ crowds: [a, b, crowd('c', 1, line(5, -5, 5, 60))] })).toEqual([[0, 1, 2]]);
    expect(groupsOf({ obstacles: [wall([-60, -40], [90, -40], [90, 90], [-60, 90], [-60, -40])] })).toEqual([[0], [1]]);
    expect(groupsOf({ obstacles: [wall([15, -80], [15, 47])] })).toEqual([[0, 1]]);
    expect(groupsOf({ crowds: [a, { ...b, starts: Array.from({ length: 12 }, (_, n) => [n, -3]) }] })).toEqual([
      [0, 1],
    ]);
  });

  test('are baked apart with look-ahead, unless they can see each other or may swerve into sight', () => {
    const at = (name, z) => crowd(name, 12, line(0, z, 30, z));
    expect(groupsOf({ lookAhead: true })).toEqual([[0, 1]]);
    expect(groupsOf({ lookAhead: true, crowds: [a, at('b', 70)] })).toEqual([[0], [1]]);
    expect(groupsOf({ lookAhead: true, crowds: [a, at('b', 70), at('c', -3)] })).toEqual([[0, 1, 2]]);
    expect(groupsOf({ lookAhead: true, crowds: [a, at('b', 120), at('c', -3)] })).toEqual([[0, 2], [1]]);
  });

  test('are baked apart on a set, unless the floors round their routes meet', () => {
    const set = setOf(slab([-60, 90], [-60, 150], 0) + sheet([15, -8], [15, 47], [0, 3]));
    expect(groupsOf({ set })).toEqual([[0, 1]]);
    expect(groupsOf({ set, crowds: [a, crowd('b', 12, line(0, 90, 30, 90))] })).toEqual([[0], [1]]);
  });

  test('are baked apart when one is locked, unless it was recorded near the other', () => {
    const lockedOn = (main) => {
      const scene = createScene({ crowds: [{ ...a, main }] });
      return { ...a, locked: lockCrowd(scene, bake(scene), 'a') };
    };
    expect(groupsOf({ crowds: [lockedOn(a.main), b] })).toEqual([[0], [1]]);
    expect(groupsOf({ crowds: [lockedOn(line(5, 0, 5, 48)), b] })).toEqual([[0, 1]]);
  });

  test('are baked apart from ushers, unless those stand in the way or send their crowd there', () => {
    const ushers = (fields) => ({ guides: [{ kind: 'usher', crowd: 'a', ...fields }] });
    expect(groupsOf(ushers({ pins: [{ usher: 0, place: [5, 4] }], routes: [line(10, 0, 25, -9)] }))).toEqual([
      [0],
      [1],
    ]);
    expect(groupsOf(ushers({ pins: [{ usher: 0, place: [5, 49] }] }))).toEqual([[0, 1]]);
    expect(groupsOf(ushers({ routes: [line(10, 0, 10, 48)] }))).toEqual([[0, 1]]);
  });

  test('stand where they arrived until the take ends', () => {
    const take = bake(createScene({ crowds: [a, b] }));
    const alone = trails(bake(createScene({ crowds: [b] })));
    expect(take.frameCount / 24).toBeGreaterThan(lastArrival(take));
    expect(trails(take, 'b').map((points) => points.at(-1))).toEqual(alone.map((points) => points.at(-1)));
  });

  test('keep their recording through an edit to the other, and the take is that of a fresh bake', () => {
    const cache = new BakeCache();
    const bakeCached = (scene) => makeTake(scene, [...bakePieces(scene, { cache })].reduce(appendPiece));
    bakeCached(createScene({ crowds: [a, b] }));
    const before = cache.histories;
    const edited = createScene({ crowds: [{ ...a, count: 20 }, b] });
    expect(trails(bakeCached(edited))).toEqual(trails(bake(edited)));
    expect(cache.histories.map((history) => before.includes(history))).toEqual([false, true]);
  });
});

test('a scene that a program changes in place bakes as it now is', () => {
  const scene = createScene({ crowds: [crowd('a', 6, line(0, 0, 20, 0))] });
  bake(scene);
  scene.obstacles.push({ kind: 'circle', center: [10, 0], radius: 2 });
  expect(trails(bake(scene))).toEqual(trails(bake(structuredClone(scene))));
});
