import { beforeEach, expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { readScene } from '../../scene/read.ts';
import { writeScene } from '../../scene/write.ts';
import { forEach } from '../inspector/across.ts';
import {
  allSelected,
  beginDrag,
  currentScene,
  endDrag,
  openScene,
  select,
  undo,
  useDocument,
} from '../state/document.ts';
import { wholeCrowd } from '../state/selection.ts';
import { copyThings, withPasted } from '../things/things.ts';
import { setPace } from './crowds.ts';
import { duplicateSelected } from './duplicate.ts';
import { groupSelected, ungroupSelected } from './obstacles.ts';
import { deleteSelected, selectAll, toggleHidden, transformSelected } from './selected.ts';

const along = (z) => [
  [0, z],
  [10, z],
];
const pillar = (x, fields = {}) => ({ kind: 'circle', center: [x, 4], radius: 1, ...fields });
const steps = () => useDocument.getState().past.length;

beforeEach(() => {
  const crowds = [
    { name: 'a', count: 5, main: along(0), auxiliary: [along(-1), along(1)], edits: [{ agent: 1, hidden: true }] },
    { name: 'b', count: 5, main: along(8), look: { characters: ['fox'] } },
  ];
  const obstacles = [
    pillar(2, { group: 'plan' }),
    pillar(4),
    pillar(6, { group: 'plan' }),
    pillar(8, { locked: true }),
  ];
  const cameras = [{ name: 'c', position: [1, 2, 4], target: [5, 0, 4], follow: 'b' }];
  const guides = [{ kind: 'usher', crowd: 'a', pins: [{ usher: 0, place: [1, 1], yaw: 1 }] }];
  openScene(createScene({ crowds, obstacles, cameras, guides, characters: [{ name: 'fox', file: 'fox.glb' }] }), {});
});

test('everything is mirrored about its common middle in one step, but for what is locked', () => {
  const [before, earlier] = [currentScene(), steps()];
  selectAll();
  transformSelected({ mirror: 'x' });
  const { crowds, obstacles, cameras, guides } = currentScene();
  expect(crowds.map(({ main }) => main)).toEqual([along(0).reverse(), along(8).reverse()]);
  expect(obstacles.map(({ center }) => center[0])).toEqual([8, 6, 4, 8]);
  expect(cameras[0]).toMatchObject({ position: [9, 2, 4], target: [5, 0, 4] });
  expect(guides[0].pins).toEqual([{ usher: 0, place: [9, 1], yaw: -1 }]);
  expect(steps()).toBe(earlier + 1);
  transformSelected({ mirror: 'x' });
  expect(currentScene()).toEqual(before);
});

test('an edge that is selected with its crowd moves once', () => {
  select([{ kind: 'crowd', crowd: 'a', part: 1 }, wholeCrowd('a')]);
  transformSelected({ move: [0, 2] });
  expect(currentScene().crowds[0].auxiliary).toEqual([along(1), along(3)]);
});

test('a deletion renumbers nothing that it has yet to delete, and undo selects it all again', () => {
  const edges = [0, 1].map((part) => ({ kind: 'crowd', crowd: 'a', part }));
  select([...edges, { kind: 'obstacle', index: 0 }, { kind: 'obstacle', index: 1 }, wholeCrowd('b')]);
  deleteSelected();
  expect(currentScene()).toMatchObject({ crowds: [{ auxiliary: [] }], obstacles: [{ locked: true }] });
  expect(currentScene().cameras[0].follow).toBeUndefined();
  undo();
  expect(allSelected()).toHaveLength(5);
});

test('a group is picked, hidden and copied as one, until it is ungrouped', () => {
  select({ kind: 'obstacle', index: 2 });
  expect(allSelected()).toEqual([{ kind: 'group', name: 'plan' }]);
  duplicateSelected();
  toggleHidden(...allSelected());
  expect(currentScene().obstacles.slice(4)).toEqual(
    [4, 8].map((x) => pillar(x, { center: [x, 6], group: 'plan 2', hidden: true })),
  );
  ungroupSelected();
  expect(allSelected()).toEqual([4, 5].map((index) => ({ kind: 'obstacle', index })));
  groupSelected();
  expect(currentScene().obstacles.map(({ group }) => group)).toEqual([
    'plan',
    undefined,
    'plan',
    undefined,
    'Group 1',
    'Group 1',
  ]);
});

test('what is pasted into another scene is as it was, with its guides and characters', () => {
  selectAll();
  const source = currentScene();
  const clip = readScene(writeScene(copyThings(source, allSelected())));
  const { scene } = withPasted(createScene(), clip);
  expect(scene).toEqual({ ...source, obstacles: source.obstacles.slice(0, 3) });
  const twice = withPasted(scene, clip).scene;
  expect(twice.crowds.map(({ name }) => name)).toEqual(['a', 'b', 'a 2', 'b 2']);
  expect([twice.cameras[1].follow, twice.guides[1].crowd, twice.characters.length]).toEqual(['b 2', 'a 2', 1]);
});

test('a drag of a field changes every crowd, as one step', () => {
  const earlier = steps();
  beginDrag();
  for (const pace of [2, 3]) forEach(['a', 'b'], (name) => setPace(name, pace));
  endDrag();
  expect([...currentScene().crowds.map(({ pace }) => pace), steps() - earlier]).toEqual([3, 3, 1]);
});
