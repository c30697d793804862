import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { listShelf, putOnShelf, removeFromShelf, takeFromShelf } from './shelf.ts';

const about = (savedAt) => ({ name: 'Shot', savedAt, crowds: 1, people: 5 });

test('of two who save over one scene at once, the second gets a copy', async () => {
  const original = await putOnShelf(undefined, about(1), 'original');
  const [first, second] = await Promise.all([
    putOnShelf(original, about(2), 'first'),
    putOnShelf(original, about(3), 'second'),
  ]);
  expect(first.id).toBe(original.id);
  expect((await takeFromShelf(first.id)).text).toBe('first');
  expect((await takeFromShelf(second.id)).text).toBe('second');
  expect((await listShelf()).map(({ id }) => id)).toEqual([second.id, first.id]);
});

test('a scene that another tab deleted is saved again', async () => {
  const stored = await putOnShelf(undefined, about(4), 'before');
  await removeFromShelf(stored.id);
  expect(await takeFromShelf(stored.id)).toBeUndefined();
  await putOnShelf(stored, about(5), 'after');
  expect((await takeFromShelf(stored.id)).text).toBe('after');
});
