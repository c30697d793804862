/// <reference path="./inlined.d.ts" />
import script from 'three/addons/libs/basis/basis_transcoder.js?raw';
import wasm from 'three/addons/libs/basis/basis_transcoder.wasm?url&inline';
import { once, startScript } from './emscripten.ts';
import type { Pixels } from './pictures.ts';

interface Ktx2File {
  isValid(): boolean;
  getWidth(): number;
  getHeight(): number;
  startTranscoding(): boolean;
  transcodeImage(out: Uint8Array, ...levelLayerFaceFormatAndChannels: number[]): boolean;
  close(): void;
  delete(): void;
}

interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => Ktx2File;
}

const RGBA32 = 13;

const transcoder = once(async () => {
  const basis = await startScript<Basis>(script, 'BASIS', wasm);
  basis.initializeBasis();
  return basis;
});

/** The largest level of a Basis Universal texture. */
export async function decodeKtx2(bytes: Uint8Array): Promise<Pixels> {
  const file = new (await transcoder()).KTX2File(bytes);
  try {
    if (!file.isValid() || !file.startTranscoding()) throw new Error('not a Basis Universal texture');
    const [width, height] = [file.getWidth(), file.getHeight()];
    const data = new Uint8Array(4 * width * height);
    if (!file.transcodeImage(data, 0, 0, 0, RGBA32, 0, -1, -1)) throw new Error('not transcoded');
    return { data, width, height };
  } finally {
    file.close();
    file.delete();
  }
}
