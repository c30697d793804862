import { beforeEach, expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import {
  beginDrag,
  cancelDrag,
  currentScene,
  currentSelection,
  edit,
  editCrowd,
  endDrag,
  openScene,
  redo,
  select,
  undo,
} from './document.ts';
import { useNotice } from './notices.ts';

const crowd = () => currentScene().crowds[0];
const set = (fields) => editCrowd('Set', 'walk', (draft) => Object.assign(draft, fields));

beforeEach(() =>
  openScene(
    createScene({
      crowds: [
        {
          name: 'walk',
          count: 5,
          main: [
            [0, 0],
            [9, 0],
          ],
        },
      ],
    }),
    {},
  ),
);

test('a drag is one step, and each of its edits starts from before it', () => {
  beginDrag();
  for (const more of [1, 2, 3])
    editCrowd('Count', 'walk', (draft) => Object.assign(draft, { count: draft.count + more }));
  endDrag();
  expect(crowd().count).toBe(8);
  undo();
  expect(crowd().count).toBe(5);
  redo();
  expect(crowd().count).toBe(8);
});

test('a cancelled drag, and one that ends in a bad scene, leave no trace', () => {
  const before = currentScene();
  for (const [pace, finish] of [
    [2, cancelDrag],
    [99, endDrag],
  ]) {
    beginDrag();
    set({ pace });
    finish();
    expect(currentScene()).toBe(before);
  }
});

test('a change that could not be opened again is refused, with the reason', () => {
  expect(set({ count: 0 })).toBe(false);
  expect(crowd().count).toBe(5);
  expect(useNotice.getState().notice.text).toContain('count must be at least 1');
});

test('a locked crowd keeps its strokes and count, but may be hidden', () => {
  set({ locked: { seed: 1, motion: '' } });
  expect([
    set({ count: 6 }),
    set({
      main: [
        [0, 0],
        [5, 5],
      ],
    }),
    set({ hidden: true }),
  ]).toEqual([false, false, true]);
});

test('the selection follows what is left, and undo brings it back', () => {
  const agent = { kind: 'agent', crowd: 'walk', index: 4 };
  select(agent);
  set({ count: 2 });
  expect(currentSelection().kind).toBe('crowd');
  edit('Delete', (scene) => scene.crowds.pop());
  expect(currentSelection()).toBeUndefined();
  undo();
  undo();
  expect(currentSelection()).toEqual(agent);
});
