import { encode } from 'jpeg-js';
import type { Pixels } from './pictures.ts';

const QUALITY = 92;

export function encodeJpeg(pixels: Pixels): Uint8Array<ArrayBuffer> {
  // The encoder's last step asks for Node's Buffer.
  const hasBuffer = 'Buffer' in globalThis;
  if (!hasBuffer) Object.assign(globalThis, { Buffer: Uint8Array });
  try {
    return new Uint8Array(encode(pixels, QUALITY).data);
  } finally {
    if (!hasBuffer) Reflect.deleteProperty(globalThis, 'Buffer');
  }
}
