import { Gunzip } from 'fflate';
import { InputError } from '../scene/input-error.ts';

/** Bytes fed at a time, so that a file which swells a thousandfold is stopped early. */
const FEED = 16_384;

/** A file's bytes, unpacked if it is gzipped. `checkSize` is told the size so far. */
export function gunzipped(file: Uint8Array, checkSize: (bytes: number) => void): Uint8Array {
  checkSize(file.length);
  if (file[0] !== 0x1f || file[1] !== 0x8b) return file;
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    checkSize(size);
    chunks.push(chunk);
  });
  try {
    for (let at = 0; at < file.length; at += FEED) stream.push(file.subarray(at, at + FEED), at + FEED >= file.length);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('its gzip data is damaged or cut short');
  }
  const bytes = new Uint8Array(size);
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
