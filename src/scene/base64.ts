import { InputError } from './input-error.ts';

/** Bytes; a multiple of three, so that the pieces join without padding. */
const PIECE = 0x6000;

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += PIECE) {
    pieces.push(btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + PIECE) as unknown as number[])));
  }
  return pieces.join('');
}

/** `field` names the text, should it be damaged. */
export function fromBase64(text: string, field: string): Uint8Array<ArrayBuffer> {
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return bytes;
  } catch {
    throw new InputError(`${field} is not base64`);
  }
}
