import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { floorOf } from '../src/ground/floor.ts';
import { readCameraFile, shotThrough } from '../src/import/camera/camera-file.ts';
import { checkPicture } from '../src/import/picture.ts';
import { readRecording } from '../src/import/recording.ts';
import { decodeTracks, encodeTracks } from '../src/import/reference.ts';
import { readRows } from '../src/import/rows.ts';
import { readGltfSet } from '../src/import/set/gltf.ts';
import { readObj } from '../src/import/set/obj.ts';
import { readSvg } from '../src/import/svg/svg.ts';
import { InputError } from '../src/scene/input-error.ts';
import { createScene, parseScene } from '../src/scene/parse.ts';
import { readScene } from '../src/scene/read.ts';
import { shot, written } from './delivered.ts';
import { CHAN, textFbx } from './made-camera.ts';
import { asGlb, madeCharacter } from './made-character.ts';
import { setOf, sheet, slab } from './made-set.ts';
import { SAMPLES } from './small-files.ts';

const SPLICES = [
  '',
  '\n',
  '"',
  ',',
  ';',
  '\t',
  '-',
  '.',
  '0',
  '1e308',
  '1e999',
  '-1',
  'NaN',
  '\0',
  '\\',
  '<',
  '#',
  '[',
  '{',
  '%',
  'é',
  '__proto__',
  'null',
];

/** Replaces up to four short runs of a file, with a telling word or with any bytes. */
const mutationsOf = (file) =>
  fc
    .array(
      fc.tuple(fc.nat(file.length), fc.nat(4), fc.oneof(fc.constantFrom(...SPLICES), fc.uint8Array({ maxLength: 4 }))),
      { minLength: 1, maxLength: 4 },
    )
    .map((edits) =>
      edits.reduce(
        (bytes, [at, cut, put]) => Buffer.concat([bytes.subarray(0, at), Buffer.from(put), bytes.subarray(at + cut)]),
        Buffer.from(file),
      ),
    );

const allFinite = (value) =>
  typeof value === 'object' && value !== null
    ? Object.values(value).every(allFinite)
    : typeof value !== 'number' || Number.isFinite(value);

function floorOn(set) {
  const scene = createScene({
    set,
    crowds: [
      {
        name: 'a',
        count: 1,
        main: [
          [0, 0],
          [3, 0],
        ],
      },
    ],
  });
  const floor = floorOf(scene, scene.crowds[0]);
  return [floor.edges, floor.heightAt({ x: 1, z: 0 })];
}

const keys = [0, 1].map((time) => ({ time, position: [time, 2, 9], target: [0, 0, 0], focalLength: 30 + time }));
const filmed = shot({
  duration: 0.2,
  cameras: [{ name: 'a', position: [0, 2, 9], target: [0, 0, 0], keys }],
  shot: { camera: 'a' },
});
const cameraIn = (name) => async (file) => {
  const { cameras } = await readCameraFile(name, file, async () => undefined, filmed.scene);
  return cameras.map((tracked) =>
    parseScene({ ...filmed.scene, ...shotThrough(filmed.scene, tracked, tracked, true) }),
  );
};

const room = slab([-1, 4], [-1, 1], 0, 1) + sheet([2, 0], [2, 1], [0, 3]);
const base64 = (bytes) => bytes.toString('base64');
const pngHeader = Buffer.from('89504e470d0a1a0a0000000d49484452000001000000008008020000', 'hex');
const model = madeCharacter({ clips: [] });

test.each([
  ['scene', SAMPLES.scene, readScene, 600],
  ['CSV of points', SAMPLES.points, readRows, 1500],
  ['recording', SAMPLES.recording, (file) => encodeTracks(readRecording(file).tracks), 1500],
  ['gzipped recording', gzipSync(SAMPLES.recording), readRows, 300],
  ['SVG', SAMPLES.svg, readSvg, 1500],
  ['OBJ', SAMPLES.obj, readObj, 1500],
  ['OBJ that is walked', room, (file) => floorOn(setOf(file)), 150],
  ['glTF set', await asGlb(model), (file) => readGltfSet(file, async () => undefined), 150],
  ['.chan', CHAN, cameraIn('a.chan'), 500],
  ['text FBX of a camera', textFbx(), cameraIn('a.fbx'), 300],
  ['FBX of a camera', await written(filmed, 'fbx', { rootsOnly: true }), cameraIn('a.fbx'), 300],
  ['glTF of a camera', await written(filmed, 'glb', { rootsOnly: true }), cameraIn('a.glb'), 300],
  ['picture', pngHeader, checkPicture, 300],
  ['stored set', Buffer.from(setOf(room).data, 'base64'), (file) => floorOn({ name: 'a', data: base64(file) }), 150],
  [
    'stored recording',
    Buffer.from(encodeTracks(readRecording(Buffer.from(SAMPLES.recording)).tracks).data, 'base64'),
    (file) => decodeTracks(base64(file)),
    300,
  ],
])('a spoilt %s gives finite numbers or a plain error', (_, file, read, numRuns) =>
  fc.assert(
    fc.asyncProperty(mutationsOf(file), async (spoilt) => {
      const result = await (async () => read(spoilt))().catch((error) => error);
      if (result instanceof Error && !(result instanceof InputError)) throw result;
      expect(result instanceof InputError || allFinite(result)).toBe(true);
    }),
    { seed: 7, numRuns },
  ),
);
