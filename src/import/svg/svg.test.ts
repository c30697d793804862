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

test('what is hidden or only defined is left out, and no entity leads outside the file', () => {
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

const widthsOf = (...values) => linesOf(...values).map((line) => line[2]);

test('style sheets hide shapes by weight and order, and visibility and paint are inherited', () => {
  const lines =
    '<line id="a" class="x" x2="1"/><line class="x y" x2="2"/><g class="in"><line x2="3"/></g><line x2="4"/>';
  const shown = (css) => widthsOf(`<style>${css}</style>${lines}`);
  expect(shown('.x { display: none } #a { display: inline }')).toEqual([1, 3, 4]);
  expect(shown('#a { display: inline } .x { DISPLAY: NONE !important }')).toEqual([3, 4]);
  expect(shown('.y { display: none } .x { display: inline } g > line { opacity: 0 }')).toEqual([1, 2, 4]);
  expect(shown('svg { visibility: hidden } .in line, line:last-child { visibility: visible }')).toEqual([3, 4]);
  expect(shown('@media print { line { display: none } } line:nonsense, { ; } .in { fill: none }')).toEqual([1, 2, 4]);
  expect(
    widthsOf(
      '<style>line { display: none }</style><line x2="1" style="display: block"/><line x2="2" display="block"/>',
    ),
  ).toEqual([1]);
});

test('a switch gives one child', () => {
  const children =
    '<title/><line requiredExtensions="x" x2="1"/><line systemLanguage="fr" x2="2"/><line x2="3"/><line x2="4"/>';
  expect(widthsOf(`<switch>${children}</switch>`)).toEqual([3]);
});

test('numbers of a transform may run together', () => {
  expect(linesOf('<path d="M0 0L90 40" transform="matrix(1 0 0-1 14 197)translate(.5.5)"/>')).toEqual([
    [14.5, 196.5, 104.5, 156.5],
  ]);
});

test('a bad path is left out with a note, and the rest is read', () => {
  const { paths, notes } = read('<path id="door" d="none"/><line x2="1"/><path d="M0 0L1"/>');
  expect(paths).toHaveLength(1);
  expect(notes).toEqual([expect.stringMatching(/^Left out, with 1 more like it: the path "door" cannot be read/)]);
});

test('a background and shapes without paint are left out, unless they are all that there is', () => {
  const [page, sheet] = ['viewBox="0 0 30 20"', '<rect width="30" height="20" fill="white"/>'];
  expect(read(`${sheet}<line x2="1"/><line x2="2" fill="none"/>`, page)).toMatchObject({
    paths: [{ closed: false }],
    notes: { length: 2 },
  });
  expect(read(sheet, page).paths).toHaveLength(1);
  expect(read(`${sheet.replace('fill', 'stroke')}<line x2="1"/>`, page).paths).toHaveLength(2);
  expect(read('<line x2="1"/>', 'fill="none"').paths).toHaveLength(1);
});

test('entities that swell the file are refused', () => {
  const file = `<!DOCTYPE svg [<!ENTITY a "${'x'.repeat(1e5)}">]><svg><desc>${'&a;'.repeat(300)}</desc></svg>`;
  expect(() => readSvg(Buffer.from(file))).toThrow(/past the limit of 20 MB/);
});
