import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readObj } from '../src/import/set/obj.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { sharedIsMissing, sharedPath } from './shared.ts';

const input = (name) => readFileSync(sharedPath(`inputs/${name}`));
const ROOM = [10, 10, 290, 10, 290, 190, 10, 190];

describe.skipIf(sharedIsMissing())('files as drawing programs write them', () => {
  test.each([
    ['illustrator-hidden-layer.svg', [['Walls', ROOM]]],
    ['illustrator-editable.svg', [['Ground floor', ROOM]]],
    ['compact-transform.svg', [['Ungrouped', [14, 197, 104, 157]]]],
    [
      'figma-frame.svg',
      [
        ['Walls', ROOM.slice(0, 6)],
        ['Furniture', [50, 50, 90, 50, 90, 70, 50, 70]],
      ],
    ],
    ['unpainted-rect.svg', [['Ungrouped', ROOM.slice(0, 4)]]],
  ])('%s', (name, lines) => {
    expect(readSvg(input(name)).paths.map(({ layer, points }) => [layer, points.flat()])).toEqual(lines);
  });

  test("Maya's black beside a picture leaves a set its neutral colour", () => {
    expect(readObj(input('maya.obj'), input('maya.mtl'))).toEqual(readObj(input('maya.obj')));
  });
});
