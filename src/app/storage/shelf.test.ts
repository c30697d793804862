import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { listShelf, putOnShelf, removeFromShelf, takeFromShelf } from './shelf.ts';

const original = createScene({ characters: [{ name: 'hero', data: 'AAAA' }] });
const named = (name) => ({ ...original, name });
const kept = async ({ id }) => (await takeFromShelf(id))?.scene;

test('of two who save over one scene at once, the second gets a whole copy', async () => {
  const shared = await putOnShelf(undefined, original, 1);
  const [first, second] = await Promise.all([
    putOnShelf(shared, named('first'), 2),
    putOnShelf(shared, named('second'), 3),
  ]);
  expect(first.id).toBe(shared.id);
  expect([await kept(first), await kept(second)]).toEqual([named('first'), named('second')]);
  expect((await listShelf()).map(({ id }) => id)).toEqual([second.id, first.id]);
});

test('a change of characters is saved', async () => {
  const changed = { ...original, characters: [] };
  expect(await kept(await putOnShelf(await putOnShelf(undefined, original), changed))).toEqual(changed);
});

test('a scene that another tab deleted is saved again, whole', async () => {
  const stored = await putOnShelf(undefined, original);
  await removeFromShelf(stored.id);
  expect(await kept(stored)).toBeUndefined();
  await putOnShelf(stored, named('after'));
  expect(await kept(stored)).toEqual(named('after'));
});
