import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { createScene } from '../src/scene/parse.ts';
import { bake, bakePieces } from '../src/take/bake.ts';
import { BakeCache } from '../src/take/bake-cache.ts';
import { lockCrowd } from '../src/take/lock.ts';
import { appendPiece } from '../src/take/recording.ts';
import { setOf, slab } from './made-set.ts';
import { edited, sceneToEdit } from './random-edits.ts';
import { crowd, line, wall } from './watch.ts';

/** For a longer search: RESUME_SEEDS=2000 npx vitest run resume */
const SEEDS = Number(process.env.RESUME_SEEDS ?? 20);

function digest(scene, cache) {
  const { blocks, ...rest } = [...bakePieces(scene, { cache })].reduce(appendPiece);
  const hash = createHash('sha1');
  for (const block of blocks) hash.update(block);
  return { samples: hash.digest('hex'), ...rest };
}

// With a cache the groups' pieces are always merged, which fills the last block to its end.
const fresh = (scene) => digest(scene, new BakeCache({ samples: 0, states: 0 }));

test('after random edits, some of them dropped midway, the bytes are those of a fresh bake', { timeout: 0 }, () => {
  const saved = new Map();
  for (let seed = 0; seed < SEEDS; seed++) {
    // Every third has room for only a few checkpoints.
    const cache = new BakeCache({ samples: 1e9, states: seed % 3 ? 1e9 : 5e5 });
    let scene = sceneToEdit(seed);
    digest(scene, cache);
    for (let nth = 0; nth < 6; nth++) {
      const change = edited(scene, seed, nth);
      scene = change.scene;
      if ((seed + nth) % 5 === 0) {
        const pieces = bakePieces(scene, { cache });
        for (let n = 0; n < 20 * nth; n++) pieces.next();
        pieces.return();
        continue;
      }
      const before = cache.histories;
      expect(digest(scene, cache), `seed ${seed}, edit ${nth}: ${change.edit}`).toEqual(fresh(scene));
      const [history] = cache.histories;
      if (!before.includes(history) && history.simulated < history.pieces.at(-1).stepCount - 1)
        saved.set(change.edit, (saved.get(change.edit) ?? 0) + 1);
    }
  }
  expect(saved.size).toBeGreaterThanOrEqual(10);
});

/** Seconds simulated for each group of crowds when a scene, once baked, is changed. */
function secondsRedone(fields, change) {
  const cache = new BakeCache();
  digest(createScene(fields), cache);
  const before = cache.histories;
  const scene = createScene({ ...fields, ...change });
  expect(digest(scene, cache)).toEqual(fresh(scene));
  return cache.histories.map((history) => (before.includes(history) ? 0 : history.simulated / 10));
}

const street = crowd('street', 30, line(0, 0, 90, 0), { width: 5 });
const van = (x, at) => ({
  name: 'van',
  path: [
    [x, -20, at],
    [x, 20, at + 8],
  ],
});

test.each([
  ['a cue', { crowds: [{ ...street, cues: [{ action: 'cower', at: 40 }] }] }],
  ['a stop', { stops: [{ line: line(60, -4, 60, 4), closed: [[0, 48]] }] }],
  ['a mover', { movers: [van(55, 42)] }],
  ['a first obstacle', { obstacles: [{ kind: 'circle', center: [62, 0], radius: 1 }] }],
  ['a later end', { duration: 60 }],
])('%s that matters only after 40 s of 50 leaves the first 30 s alone', (_, change) => {
  const [seconds] = secondsRedone({ crowds: [street], duration: 50 }, change);
  expect(seconds).toBeGreaterThan(5);
  expect(seconds).toBeLessThan(20);
});

describe('a crowd that an edit cannot reach is not baked again', () => {
  const far = crowd('far', 20, line(0, 200, 40, 200));
  const lock = (scene) => ({ ...far, locked: lockCrowd(scene, bake(scene), 'far') });
  const settings = {
    'on a set': () => ({ set: setOf(slab([-20, 110], [-20, 220], 0)), crowds: [street, far] }),
    'with look-ahead': () => ({ lookAhead: true, crowds: [street, far] }),
    'if it is locked': () => ({ crowds: [street, lock(createScene({ crowds: [far] }))] }),
  };
  test.each(Object.entries(settings))('%s', (_, setting) => {
    const fields = { ...setting(), duration: 16 };
    expect(secondsRedone(fields, { crowds: [{ ...street, count: 31 }, fields.crowds[1]] })).toEqual([16, 0]);
    for (const change of [{ obstacles: [wall([1, -1], [1, 1])] }, { movers: [van(3, 0)] }]) {
      const [near, away] = secondsRedone(fields, change);
      expect(near).toBe(16);
      expect(away).toBeLessThan(1.7);
    }
  });
});

test('checkpoints keep to their allowance, and still serve', () => {
  const cache = new BakeCache({ samples: 1e9, states: 4e5 });
  digest(createScene({ crowds: [street], duration: 60 }), cache);
  expect(cache.histories[0].stateBytes).toBeGreaterThan(1.5e5);
  expect(cache.histories[0].stateBytes).toBeLessThanOrEqual(4e5);
  digest(createScene({ crowds: [{ ...street, cues: [{ action: 'sit', at: 55 }] }], duration: 60 }), cache);
  expect(cache.histories[0].simulated).toBeLessThan(300);
});
