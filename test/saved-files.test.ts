import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readPoints } from '../src/import/points.ts';
import { readRecording } from '../src/import/recording.ts';
import { readRows } from '../src/import/rows.ts';
import { readGltfSet } from '../src/import/set/gltf.ts';
import { readObj } from '../src/import/set/obj.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { readScene } from '../src/scene/read.ts';
import { SAVINGS } from './encodings.ts';
import { SAMPLES } from './small-files.ts';

const gltfSet = (file) => readGltfSet(file, async () => undefined);
const READERS = {
  scene: readScene,
  points: readPoints,
  recording: readRecording,
  svg: (file) => ({ ...readSvg(file), notes: [] }),
  obj: readObj,
  gltf: gltfSet,
};
const bytes = (text) => Buffer.from(text);

describe.each(Object.entries(READERS))('a %s file', (kind, read) => {
  test.each(Object.entries(SAVINGS))('reads the same with %s', async (_, save) => {
    expect(await read(save(SAMPLES[kind]))).toEqual(await read(bytes(SAMPLES[kind])));
  });
});

describe('a scene', () => {
  const clean = readScene(SAMPLES.scene);

  test('reads the same in another letter case, and with comments and trailing commas', () => {
    const recased = SAMPLES.scene.replace(/"(crowds|count|avoidance|orca|crowdsketch-scene)"/g, (word) =>
      word.toUpperCase(),
    );
    expect(readScene(recased)).toEqual(clean);
    expect(readScene(`// take 3\n${SAMPLES.scene.replace(']]', '],],')}`)).toEqual(clean);
  });

  test('keeps a name that is also a fixed word, and names in other scripts', () => {
    for (const name of ['ORCA', 'Толпа 群衆']) {
      expect(readScene(SAMPLES.scene.replace('Café', name).replace('count', 'Count')).crowds[0].name).toBe(name);
    }
  });

  test('tells when it guesses a code page, refuses where it cannot, and takes one that is given', () => {
    const warnings = [];
    readScene(Buffer.from(SAMPLES.scene, 'latin1'), { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringMatching(/line 2 was read as Western European, "Café"/)]);
    const russian = Buffer.from(SAMPLES.scene.replace('Café', '\xd2\xee\xeb\xef\xe0'), 'latin1');
    expect(() => readScene(russian)).toThrow(/line 2 is not UTF-8, and its code page is unclear/);
    // In Shift JIS, the last byte of these letters is a backslash.
    expect(() => readScene(Buffer.from(SAMPLES.scene.replace('Café', '\x8c\x51\x8f\x4f\x95\x5c'), 'latin1'))).toThrow(
      /not UTF-8/,
    );
    expect(readScene(russian, { encoding: 'windows-1251' }).crowds[0].name).toBe('Толпа');
  });

  test.each([
    [/line 2, column \d+: a comma is missing, at "\\"count/, (text) => text.replace(', "count"', ' "count"')],
    [/line 2, .* cut short/, (text) => text.slice(0, -3)],
    [/unknown field "cuont"; did you mean "count"/, (text) => text.replace('count', 'cuont')],
    [/version 2 is from a newer Crowdsketch/, (text) => text.replace('"version": 1', '"version": 2')],
    [/not a Crowdsketch scene, which is JSON text/, () => 'glTF\x02\0\0\0 and so on'],
    [/but keyframes that were exported/, (text) => text.replace('-scene', '-keyframes')],
    [/main\[0\]\[0\] must be a number, not "0"/, (text) => text.replace('[0, 0],', '["0", "0"],'.repeat(90_000))],
    [/nested too deeply/, () => '['.repeat(200_000)],
  ])('says what is wrong: %s', (message, spoil) => expect(() => readScene(spoil(SAMPLES.scene))).toThrow(message));
});

describe('a CSV of points', () => {
  const pointsOf = (text) => readPoints(bytes(text)).paths.map(({ points }) => points);

  test.each([
    'x,y\n0.5,1\n1234.5,-2',
    '0.5 1\n1234.5   -2',
    'Route to the gate\n\nX ; Y\n0,5;1\n;\n1.234,5;-2\n\n',
    'sep=;\n"x (m)";"z (m)";note\n0,5;1;"a; b"\n1 234,5;−2;',
    'x,y\n"0,5",1\n"1234,5",-2',
    '# traced\nY\tX\n1\t0.5\n# more\n-2\t1,234.5',
    'id,PosX,PosY,PosZ\n1,0.5,0,1\n2,1234.5,0,-2',
    'x,y,note\n0.5,1,"by the gate,\n\n# 2, ""north""\nside"\n1234.5,-2,a 5" kerb',
    'x,y,z\n0.5,1,1.7\n1234.5,-2,1.7',
  ])('%j gives the same two points', (text) => {
    expect(pointsOf(text)).toEqual([
      [
        [0.5, 1],
        [1234.5, -2],
      ],
    ]);
  });

  test('gives strokes with their times in seconds, their pressure and their unit', () => {
    const text = 'stroke,x_cm,y_cm,time_ms,pressure\n0,1,2,1000,0.5\n0,3,4,1250,0.6\n1,5,6,2000,1\n1,7,8,2500,1';
    expect(pointsOf(text)).toEqual([
      [
        [1, 2, 0, 0.5],
        [3, 4, 0.25, 0.6],
      ],
      [
        [5, 6, 1, 1],
        [7, 8, 1.5, 1],
      ],
    ]);
    expect(readPoints(bytes(text)).unit).toBe(0.01);
  });

  test('tells of a stroke that is left out, and of names that may be garbled', () => {
    const text = 'stroke,x,y\nÉté,0,0\nÉté,1,1\ntap,5,5';
    expect(readPoints(bytes(text)).notes).toEqual(['Left out, with only one point: "stroke tap".']);
    expect(readPoints(Buffer.from(text, 'latin1')).notes[1]).toMatch(/not UTF-8.*"stroke Été"/);
    expect(readSvg(Buffer.from(SAMPLES.svg, 'latin1')).notes[0]).toMatch(/not UTF-8.*"Façade"/);
  });

  test.each([
    [/line 2: 1.234 may mean 1234 or 1.2340/, 'x;y\n1.234;5\n2;6'],
    [/line 3: x is "2.5", but .* ","/, 'x;y\n1,5;5\n2.5;6'],
    [/line 2: x must be a number, not "#DIV\/0!"/, 'x,y\n#DIV/0!,1\n2,3\n4,5'],
    [/line 3: y is missing/, 'x,y\n0,1\n2,\n4,5'],
    [/line 2 has 4 cells/, 'x,y\n0,5,1,5\n2,3'],
    [/header names no x and y: it has "lat", "lon"/, 'lat,lon\n1,2\n3,4'],
    [/line 2: the third column goes back/, '0,0,5\n1,0,4'],
    [/line 3 has a quote that is never closed/, 'x,y,note\n1,2\n3,4,"gate\n5,6'],
    [/only one point/, 'x,y\n1,2'],
  ])('says what is wrong: %s', (message, text) => expect(() => pointsOf(text)).toThrow(message));
});

describe('a recording', () => {
  test('comes in metres and seconds, in order of time, gzipped or not', () => {
    const tracks = [
      { id: '1', time: [0, 0.1], x: [0.5, 0.6], y: [1, 1] },
      { id: '2', time: [0.5], x: [-1], y: [2] },
    ];
    for (const file of [bytes(SAMPLES.recording), gzipSync(SAMPLES.recording)]) {
      expect(readRecording(file)).toEqual({ fps: 10, unit: 'cm', tracks });
    }
  });

  test('has neither its rate nor its unit guessed', () => {
    const bare = bytes('1 0 50 100\n1 1 60 100');
    expect(() => readRecording(bare)).toThrow(/frame rate/);
    expect(() => readRecording(bare, { fps: 16 })).toThrow(/unit/);
    expect(readRecording(bare, { fps: 16, unit: 'mm' }).tracks[0].x).toEqual([0.05, 0.06]);
  });

  test('refuses a row of totals, and one person in two places', () => {
    expect(() => readRecording(bytes(`${SAMPLES.recording}Total 6 10 400\n`))).toThrow(/line 6: id must be a number/);
    expect(() => readRecording(bytes(`${SAMPLES.recording}2 5 0 0\n`))).toThrow(/person 2 is in two places at frame 5/);
  });

  test('is told from points', () => {
    expect([SAMPLES.recording, SAMPLES.points].map((text) => Object.keys(readRows(bytes(text))))).toEqual([
      ['recording'],
      ['drawing'],
    ]);
  });
});

test.each([
  [/line 2, column \d+: a comma is missing/, ['"count": 3,', '"count": 3']],
  [/one part refers to another that is not there/, ['"nodes": [0]', '"nodes": [7]']],
  [/count is not a whole number/, ['"count": 3', '"count": "3"']],
])('a .gltf says what is wrong: %s', (message, change) =>
  expect(gltfSet(bytes(SAMPLES.gltf.replace(...change)))).rejects.toThrow(message),
);
