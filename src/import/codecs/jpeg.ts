import wasm from '@jsquash/jpeg/codec/enc/mozjpeg_enc.wasm?url&inline';
import encode, { init } from '@jsquash/jpeg/encode.js';
import { once, startingFrom } from './emscripten.ts';
import type { Pixels } from './pictures.ts';

const start = once(() => init(startingFrom(wasm)));

/** Colour is kept at full resolution, since a normal map or a palette has its detail there. */
const OPTIONS = { quality: 92, baseline: true, progressive: false, auto_subsample: false, chroma_subsample: 1 };

export async function encodeJpeg(pixels: Pixels): Promise<Uint8Array<ArrayBuffer>> {
  await start();
  return new Uint8Array(await encode(pixels as ImageData, OPTIONS));
}
