import { expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { currentScene, openScene, redo, undo } from '../state/document.ts';
import { useNotice } from '../state/notices.ts';
import { setCrowdField } from './crowds.ts';
import { refillChangedBands } from './refill.ts';

refillChangedBands();
const count = () => currentScene().crowds[0].count;

async function widened(fields) {
  const main = [
    [0, 0],
    [40, 0],
  ];
  openScene(createScene({ crowds: [{ name: 'a', count: 50, main, width: 4.56, entry: 'fill', ...fields }] }), {});
  await setCrowdField('a', 'width', 9.56);
  return count();
}

test('a filled band that is made twice as wide holds twice as many, in one step, unless the count is kept', async () => {
  expect(await widened()).toBe(100);
  await undo();
  expect(currentScene().crowds[0]).toMatchObject({ count: 50, width: 4.56 });
  await redo();
  expect(count()).toBe(100);
  await useNotice.getState().notice.action[0].run();
  expect(currentScene().crowds[0]).toMatchObject({ count: 50, width: 9.56 });
});

test('a group keeps its count, and so does a crowd that was short of room', async () => {
  expect([await widened({ entry: 'group' }), await widened({ count: 900 })]).toEqual([50, 900]);
});
