import { expect, test } from 'vitest';
import { readSvg } from './svg.ts';

const read = (body, root = '') => readSvg(Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`));
const linesOf = (...values) =>
  read(...values).paths.map(({ points }) => points.flat().map((value) => Math.round(value * 1e6) / 1e6 + 0));

test('transforms apply from the inside out, through groups, uses and nested viewports', () => {
  expect(
    linesOf('<g transform="translate(10 20)"><g transform="rotate(90) scale(2)"><path d="m1 0h2v1"/></g></g>'),
  ).toEqual([[10, 22, 10, 26, 8, 26]]);
  expect(linesOf('<defs><line id="a" x2="3"/></defs><use href="#a" x="1" transform="scale(2)"/>')).toEqual([
    [2, 0, 8, 0],
  ]);
  expect(linesOf('<svg x="5" width="40" height="20" viewBox="0 0 10 10"><line x2="100%"/></svg>')).toEqual([
    [15, 0, 35, 0],
  ]);
  expect(
    linesOf('<symbol id="s" viewBox="0 0 1 1"><path d="M0 0L1 1"/></symbol><use href="#s" width="7" height="7"/>'),
  ).toEqual([[0, 0, 7, 7]]);
});

test('a stated size gives metres', () => {
  const { paths, unit } = read('<line x2="50"/>', 'width="200mm" height="100mm" viewBox="0 0 100 50"');
  expect(paths[0].points[1][0] * unit).toBeCloseTo(0.1, 9);
  expect(linesOf('<line x2="1in"/>')).toEqual([[0, 0, 96, 0]]);
  expect(read('<line x2="1"/>', 'width="200"').unit).toBeUndefined();
});

test('curves and arcs are followed closely', () => {
  const [{ points: circle, closed }] = read('<circle cx="3" r="10"/>').paths;
  expect(closed).toBe(true);
  for (const [i, [x, y]] of circle.slice(1).entries()) {
    expect(Math.hypot((x + circle[i][0]) / 2 - 3, (y + circle[i][1]) / 2)).toBeCloseTo(10, 1);
  }
  const [{ points: parabola }] = read('<path d="M0 0Q1 0 2 4T4 16"/>').paths;
  expect(parabola.length).toBeGreaterThan(10);
  for (const [x, y] of parabola) expect(y).toBeCloseTo(x * x, 6);
});

test('each subpath is a line, in the layer of its outermost named group', () => {
  const { paths } = read(
    '<g><g inkscape:label="Walls" id="g1"><g id="inner"><path d="M0 0H1V1Zl-1 0M5 5h1"/></g></g></g>',
  );
  expect(paths.map(({ layer, closed, points }) => [layer, closed, points[0]])).toEqual([
    ['Walls', true, [0, 0]],
    ['Walls', false, [0, 0]],
    ['Walls', false, [5, 5]],
  ]);
});

test('what is hidden or only defined is left out, and entities are not expanded', () => {
  const unseen = '<g style="display: none"><line x2="1"/></g><clipPath><rect width="1" height="1"/></clipPath>';
  expect(() => read(unseen)).toThrow(/no visible paths/);
  const file = '<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]><svg><g id="&a;"><line x2="1"/></g></svg>';
  expect(readSvg(Buffer.from(file)).paths[0].layer).toBe('&a;');
});

test.each([
  [/not valid XML.*line 2/, '\n<g>'],
  [/the path "door" cannot be read/, '<path id="door" d="M0 0L1"/>'],
  [/limit of 200 levels/, '<g id="a"><use href="#a"/></g>'],
])('says what is wrong: %s', (message, body) => expect(() => read(body)).toThrow(message));
