// Run by limits.test.ts in a process with a small heap: prints what each input past a limit is answered with.
import { gzipSync } from 'node:zlib';
import { checkPicture } from '../src/import/picture.ts';
import { readPoints } from '../src/import/points.ts';
import { readRawRecording } from '../src/import/recording.ts';
import { readGltfSet } from '../src/import/set/gltf.ts';
import { readObj } from '../src/import/set/obj.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { readScene } from '../src/scene/read.ts';
import { bake } from '../src/take/bake.ts';
import { setOf, slab } from './made-set.ts';

const megabytes = (count) => new Uint8Array(count * 1e6);
const repeated = (head, piece, times, tail = '') =>
  Buffer.concat([Buffer.from(head), Buffer.alloc(piece.length * times, piece), Buffer.from(tail)]);
const gltf = (json) =>
  readGltfSet(Buffer.from(JSON.stringify({ asset: { version: '2.0' }, ...json })), async () => undefined);

function baked(crowd, fields) {
  const crowds = [
    {
      name: 'a',
      count: 1,
      main: [
        [0, 0],
        [9, 0],
      ],
      ...crowd,
    },
  ];
  return bake(readScene(JSON.stringify({ format: 'crowdsketch-scene', version: 1, crowds, ...fields })));
}

const doubling = Array.from({ length: 40 }, (_, i) => `<g id="g${i + 1}"><use href="#g${i}"/><use href="#g${i}"/></g>`);

/** By the words that the refusal must hold, up to any comma and space. */
const ATTEMPTS = {
  '200,000 agents': () => baked({ count: 200_001 }),
  '2 hours': () => baked({}, { duration: 7201 }),
  '200,000 points': () => baked({ main: Array.from({ length: 200_001 }, (_, i) => [i / 100, 0]) }),
  '200,000 points, before the rest is parsed': () =>
    readScene(repeated('{"crowds": [{"name": "a \\"[\\\\", "main": [', '[1.5, 2.5], ', 8_000_000)),
  '50 km': () =>
    baked({
      main: [
        [0, 0],
        [50_001, 0],
      ],
    }),
  '10,000 km from the origin': () =>
    baked({
      main: [
        [1.1e7, 0],
        [1.1e7, 9],
      ],
    }),
  '200 MB': () => readScene(megabytes(201)),
  '2 hours, for a stream with no rate': () => baked({ count: 200_000, entry: 'stream' }),
  '3 GB': () => baked({ count: 200_000, width: 400 }, { duration: 7000 }),
  '10,000 km from the origin: check its unit': () => baked({}, { set: setOf(slab([0, 99], [0, 9], 0), { unit: 1e6 }) }),
  '200 MB for a set': () => readObj(megabytes(201)),
  '2,000,000 triangles': () => readObj(repeated('v 0 0 0\nv 0 0 1\nv 1 0 0\n', 'f 1 2 3\n', 2_000_001)),
  '2,000,000 triangles, from one mesh in many places': () =>
    gltf({
      scenes: [{ nodes: [...Array(100).keys()] }],
      nodes: Array(100).fill({ mesh: 0 }),
      meshes: [{ primitives: [{ attributes: { POSITION: 0 }, mode: 5 }] }],
      accessors: [{ count: 50_000, type: 'VEC3', componentType: 5126 }],
    }),
  '6,000,000 vertices, before any is read': () => readObj(repeated('', 'v ?\n', 6_000_001)),
  '2,000 corners in a face': () => readObj(repeated('v 0 0 0\nf', ' 1', 5_000_000)),
  '100,000 nodes': () => gltf({ nodes: new Array(100_001).fill({}) }),
  '100,000,000 stored values': () => gltf({ accessors: [{ count: 4e9, type: 'VEC3', componentType: 5126 }] }),
  '30 MB for a picture': () => checkPicture(megabytes(31)),
  '100 million pixels': () =>
    checkPicture(Buffer.from('89504e470d0a1a0a0000000d494844520000ffff0000ffff08020000', 'hex')),
  '20 MB for an SVG': () => readSvg(gzipSync(megabytes(40))),
  '50,000 shapes': () => readSvg(Buffer.from(`<svg><line id="g0" x2="1"/>${doubling.join('')}</svg>`)),
  '50,000 shapes for an SVG': () => readSvg(repeated('<svg>', '<g/>', 4_000_000, '</svg>')),
  '1,000,000 points': () => readSvg(repeated('<svg><path d="M0 0', 'q1 9 2 0', 100_000, '"/></svg>')),
  '1,000,000 points for an SVG': () => readSvg(repeated('<svg><path d="M0 0', 'h1', 9_000_000, '"/></svg>')),
  '1,000,000 characters of style sheets': () =>
    readSvg(repeated('<svg><style>', 'g{fill:red}', 1_000_000, '</style></svg>')),
  '20,000,000 steps of matching styles': () =>
    readSvg(repeated(`<svg><style>${'a~g{fill:red}'.repeat(99)}</style>`, '<g/>', 40_000, '</svg>')),
  '200 levels of groups': () => readSvg(repeated(`<svg>${'<g>'.repeat(300)}`, '</g>', 300, '</svg>')),
  '30 MB for a CSV': () => readPoints(megabytes(31)),
  '200,000 rows': () => readPoints(repeated('x,y\n', '1,2\n', 7_000_000)),
  '1,000 columns': () => readPoints(repeated('', '1,', 1001, '1')),
  '100,000 characters': () => readPoints(repeated('', '1,', 10_000_000)),
  '100 MB for a recording': () => readRawRecording(gzipSync(megabytes(120), { level: 1 })),
  '2,000,000 rows': () => readRawRecording(repeated('', '1 2 3 4\n', 2_000_001)),
  '100,000 people': () =>
    readRawRecording(Buffer.from(Array.from({ length: 100_001 }, (_, i) => `${i} 0 0 0`).join('\n'))),
};

for (const [limit, attempt] of Object.entries(ATTEMPTS)) {
  const error = await (async () => attempt())().catch((thrown) => thrown);
  console.log(JSON.stringify({ limit: limit.split(', ')[0], name: error?.name, message: error?.message }));
}
