import { beforeEach, expect, test } from 'vitest';
import { createScene } from '../../scene/parse.ts';
import { currentScene, editCrowd, openScene } from '../state/document.ts';
import { prefer } from '../state/preferences.ts';
import { addCrowd, setCount } from './crowds.ts';
import { crampedCrowd, setWidth, widthOf } from './width.ts';

const lineAt = (z) => [0, 20, 40].map((x) => [x, z]);
const crowd = () => currentScene().crowds[0];

function draw(count) {
  prefer({ count });
  addCrowd(lineAt(0));
}

beforeEach(() => openScene(createScene(), {}));

test('a new crowd is as wide as its count needs', () => {
  draw(10_000);
  expect(crowd().width).toBe(90);
  expect(crampedCrowd(currentScene())).toBeUndefined();
});

test('the width follows the count until it is chosen', () => {
  draw(200);
  expect(crowd().width).toBe(4);
  setCount('Crowd 1', 10_000);
  expect(crowd().width).toBe(90);
  setWidth(crowd(), 6);
  setCount('Crowd 1', 20_000);
  expect(crowd().width).toBe(6);
  expect(crampedCrowd(currentScene())).toBe(crowd());
});

test('a band between edges keeps its shape when the count grows, and can be widened whole', () => {
  draw(40);
  editCrowd('Edges', 'Crowd 1', (it) => it.auxiliary.push(lineAt(-3), lineAt(3)));
  setCount('Crowd 1', 10_000);
  expect(widthOf(crampedCrowd(currentScene()))).toBeCloseTo(6, 1);
  setWidth(crowd(), 50);
  expect(widthOf(crowd())).toBeCloseTo(50, 0);
});
