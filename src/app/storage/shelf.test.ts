import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { beforeAll, expect, test, vi } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { listShelf, putOnShelf, removeFromShelf, takeFromShelf } from './shelf.ts';

const original = createScene({
  characters: [{ name: 'hero', data: 'AAAA' }],
  set: { name: 'town', data: 'TOWN' },
  reference: { name: 'walkers', data: 'WALK' },
});
const named = (name) => ({ ...original, name });
const kept = async ({ id }) => (await takeFromShelf(id))?.scene;

beforeAll(async () => {
  const database = await openDB('crowdsketch', 1, {
    upgrade(empty) {
      const { characters, ...file } = original;
      empty.createObjectStore('entries', { keyPath: 'id' }).put({ id: 'old', revision: 3, savedAt: 0 });
      empty.createObjectStore('files').put(JSON.stringify(file), 'old');
      empty.createObjectStore('characters').put(characters, 'old');
    },
  });
  database.close();
});

test('an autosave of version 1 opens whole, and stays whole when it is saved again', async () => {
  const old = await takeFromShelf('old');
  expect(old.scene).toEqual(original);
  await putOnShelf(old, { ...old.scene, name: 'again' });
  expect(await kept(old)).toEqual(named('again'));
  await removeFromShelf('old');
  expect(await (await openDB('crowdsketch')).count('imports')).toBe(0);
});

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

test("an import's data is written only when it changes", async () => {
  const first = await putOnShelf(undefined, original);
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  const turned = { ...original, set: { ...original.set, yaw: 90 } };
  const second = await putOnShelf(first, turned);
  expect(JSON.stringify(put.mock.calls)).not.toMatch(/TOWN|WALK|AAAA/);
  expect(await kept(second)).toEqual(turned);
  const replaced = { ...original, set: { ...original.set, data: 'CITY' }, reference: undefined };
  expect(await kept(await putOnShelf(second, replaced))).toEqual(replaced);
});
