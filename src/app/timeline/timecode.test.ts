import { expect, test } from 'vitest';
import { parseFrame, timecode } from './timecode.ts';

test('timecode counts whole frames, at fractional rates too', () => {
  expect(timecode(24 * 3661 + 5, 23.976)).toBe('01:01:01:05');
  expect(parseFrame('01:01:01:05', 23.976)).toBe(24 * 3661 + 5);
});

test('leading fields may be left out, a shot may be numbered below 0, and other text is no frame', () => {
  expect(['120', '2:05', 'soon', '-3', ''].map((text) => parseFrame(text, 30))).toEqual([
    120,
    65,
    undefined,
    -3,
    undefined,
  ]);
});
