import { BoxGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { expect, test } from 'vitest';
import { cutUnderRoof } from './roof.ts';

/** Square blocks, each [side, bottom, top]. */
function cutOf(...blocks) {
  const boxes = blocks.map(([side, low, high]) =>
    new BoxGeometry(side, high - low, side).translate(0, (low + high) / 2, 0),
  );
  const { attributes, index } = mergeGeometries(boxes);
  return cutUnderRoof({ positions: attributes.position.array, indices: index.array });
}

const GROUND = [40, -0.2, 0];

test('a hall is cut under its roof, and a house under its last ceiling', () => {
  expect(cutOf(GROUND, [40, 5, 5.3], [2, 2.5, 3])).toBe(4.9);
  expect(cutOf(GROUND, [40, 3, 3.2], [40, 6, 6.2])).toBe(5.9);
});

test('a roof with stairs up to it is a floor, and stays', () => {
  expect(cutOf(GROUND, [40, 3, 3.2], [2, 0, 2.4], [1.5, 0, 2.8])).toBeUndefined();
});

test('a square with a building or a canopy stays whole', () => {
  expect(cutOf(GROUND, [35, 0, 12])).toBeUndefined();
  expect(cutOf(GROUND, [10, 3, 3.2])).toBeUndefined();
});
