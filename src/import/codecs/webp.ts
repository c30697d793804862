/// <reference path="./inlined.d.ts" />
import wasm from '@jsquash/webp/codec/dec/webp_dec.wasm?url&inline';
import decode, { init } from '@jsquash/webp/decode.js';
import { once, startingFrom } from './emscripten.ts';
import type { Pixels } from './pictures.ts';

const start = once(() => init(startingFrom(wasm)));

export async function decodeWebp(bytes: Uint8Array): Promise<Pixels> {
  await start();
  return decode(new Uint8Array(bytes).buffer);
}
