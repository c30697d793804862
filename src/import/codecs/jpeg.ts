import { encode } from 'jpeg-js';
import { lend } from '../lend.ts';
import type { Pixels } from './pictures.ts';

const QUALITY = 92;

export function encodeJpeg(pixels: Pixels): Uint8Array<ArrayBuffer> {
  // The encoder's last step asks for Node's Buffer.
  const undo = lend(globalThis, 'Buffer' in globalThis ? {} : { Buffer: Uint8Array });
  try {
    return new Uint8Array(encode(pixels, QUALITY).data);
  } finally {
    undo();
  }
}
