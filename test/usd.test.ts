import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { unzipSync } from 'fflate';
import startTinyUsdz from 'tinyusdz/tinyusdz.js';
import { expect, test, vi } from 'vitest';
import { createScene } from '../src/scene/parse.ts';
import { bake } from '../src/take/bake.ts';
import { newPlacement, samplePlacement } from '../src/take/sample.ts';
import { CROSSING, exported, missBy } from './exported.ts';

// TinyUSDZ is built for browsers, and runs in Node when it takes it for Electron's.
const wasmBinary = readFileSync(new URL('../node_modules/tinyusdz/tinyusdz.wasm', import.meta.url));
vi.stubGlobal('window', {});
process.type = 'renderer';
const tinyUsdz = await startTinyUsdz({ wasmBinary });
process.type = undefined;
vi.unstubAllGlobals();

/** The layer as TinyUSDZ understood it, composed and printed in its own words. */
function readBack(bytes, name) {
  const reader = new tinyUsdz.TinyUSDZLoaderNative();
  expect(reader.loadAsLayerFromBinary(bytes, name) && reader.composeReferences(), reader.error()).toBe(true);
  return reader.layerToString();
}

const samplesOf = (prim, attribute) => prim.split(`${attribute}.timeSamples = {`)[1]?.split('}')[0].trim();

function valueAt(prim, attribute, frame) {
  const keys = samplesOf(prim, attribute)
    .split('\n')
    .map((line) => line.match(/-?[\d.]+(e-?\d+)?/g).map(Number));
  const next = Math.max(
    1,
    keys.findIndex(([at]) => at >= frame),
  );
  const [[from, ...a], [to, ...b]] = [keys[next - 1], keys[next]];
  return a.map((value, i) => value + ((b[i] - value) * (frame - from)) / (to - from));
}

const scene = createScene({ ...CROSSING, fps: 30 });
const take = bake(scene);

test.each(['usda', 'usdz'])('another reader finds the take in a .%s', async (format) => {
  const layer = readBack(await exported(format, { scene, take }), `crowd.${format}`);
  for (const line of ['metersPerUnit = 1', 'upAxis = "Y"', 'timeCodesPerSecond = 30', 'defaultPrim = "Crowdsketch"']) {
    expect(layer).toContain(line);
  }
  for (const track of take.tracks) {
    const prim = layer.split('def Xform').find((text) => text.includes(`crowdsketch:id = "${track.id}"`));
    expect(prim).toContain('point3f[] points');
    for (let frame = track.first; frame <= track.last; frame += 7) {
      const yaw = (valueAt(prim, 'rotateY', frame)[0] * Math.PI) / 180;
      const { metres, degrees } = missBy(take, track, frame, valueAt(prim, 'translate', frame), yaw);
      expect(metres).toBeLessThan(0.01);
      expect(degrees).toBeLessThan(1);
      const { speed, phase } = samplePlacement(take, track, frame, newPlacement());
      expect(Math.abs(valueAt(prim, 'speed', frame)[0] - speed)).toBeLessThan(0.11);
      expect(Math.abs(valueAt(prim, 'phase', frame)[0] - phase)).toBeLessThan(0.03);
    }
    const leaver = `0: "invisible", ${track.first}: "inherited", ${track.last + 1}: "invisible",`;
    expect(samplesOf(prim, 'visibility')?.replace(/\s+/g, ' ')).toBe(track.crowd === 'dash' ? leaver : undefined);
  }
});

test('any names become identifiers of their own', async () => {
  const names = ['1st "wave"\n}', 'a b', 'a-b', 'Plaça', '行列', '_StandIn'];
  const crowds = names.map((name, i) => ({
    name,
    count: 1,
    main: [
      [0, 3 * i],
      [4, 3 * i],
    ],
  }));
  const named = createScene({ crowds, duration: 0.2 });
  const layer = readBack(await exported('usda', { scene: named, take: bake(named) }), 'crowd.usda');
  const prims = [...layer.matchAll(/^ {4}def Xform "(.*)"/gm)].map(([, name]) => name);
  expect(prims).toEqual(['_1st__wave___', 'a_b', 'a_b_2', 'Placa', '__', '_StandIn_2']);
});

test('a package stores its layer as it is, on a 64-byte boundary, with its size and checksum first', async () => {
  const [layer, zip] = await Promise.all(['usda', 'usdz'].map((format) => exported(format, { scene, take })));
  expect(layer.equals(unzipSync(zip)['crowd.usda'])).toBe(true);
  expect(zip.indexOf(layer) % 64).toBe(0);
  expect([zip.readUInt32LE(14), zip.readUInt32LE(18)]).toEqual([crc32(layer), layer.length]);
});
