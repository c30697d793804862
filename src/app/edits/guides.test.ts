import { beforeEach, expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { currentScene, openScene, select } from '../state/document.ts';
import { wholeCrowd } from '../state/selection.ts';
import { renameCrowd } from './crowds.ts';
import { duplicateSelected } from './duplicate.ts';
import { deleteSelected } from './selected.ts';

const pins = [
  { usher: 0, place: [1, 1] },
  { usher: 2, place: [3, 3] },
];

beforeEach(() => {
  const routes = [
    [
      [0, 0],
      [30, 0],
    ],
    [
      [10, 0],
      [10, 20],
    ],
    [
      [10, 10],
      [30, 10],
    ],
  ];
  const crowds = [
    { name: 'fork', count: 5, routes, closed: [{ route: 1 }, { route: 2, from: 4 }] },
    {
      name: 'other',
      count: 5,
      main: [
        [20, -9],
        [20, 9],
      ],
    },
  ];
  const guides = [
    { kind: 'usher', crowd: 'fork', pins },
    { kind: 'marshal', crowds: ['other', 'fork'] },
  ];
  openScene(createScene({ crowds, guides }), {});
});

test('guides follow a renamed crowd, and go with a deleted one', () => {
  renameCrowd('fork', 'new');
  expect(currentScene().guides).toMatchObject([{ crowd: 'new' }, { crowds: ['other', 'new'] }]);
  select(wholeCrowd('other'));
  deleteSelected();
  expect(currentScene().guides).toMatchObject([{ crowd: 'new' }]);
});

test('a copy of a crowd has its own ushers, pinned where the copy is', () => {
  select(wholeCrowd('fork'));
  duplicateSelected();
  const copy = { crowd: 'fork 2', pins: [{ place: [3, 3] }, { place: [5, 5] }] };
  expect(currentScene().guides).toMatchObject([{ crowd: 'fork', pins }, { kind: 'marshal' }, copy]);
});

test('deleting an usher leaves the others their pins', () => {
  select({ kind: 'guide', team: 0, member: 0 });
  deleteSelected();
  expect(currentScene().guides[0]).toMatchObject({ count: 2, pins: [{ usher: 1, place: [3, 3] }] });
});

test('a branch of a deleted branch keeps its way and its closure', () => {
  select({ kind: 'crowd', crowd: 'fork', part: 'route 1' });
  deleteSelected();
  const [{ branches, closed }] = currentScene().crowds;
  expect(closed).toEqual([{ route: 1, from: 4 }]);
  expect(branches).toEqual([
    expect.arrayContaining([
      [0, 0],
      [10, 0],
      [10, 10],
      [30, 10],
    ]),
  ]);
});
