import { InputError } from './input-error.ts';

export interface Decoded {
  text: string;
  /** The file is not Unicode and does not name its code page, so it was read as Western European. */
  guessed: boolean;
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4)
    text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
  return text;
}

/** A byte-order mark tells a wide encoding, and so do the zeros beside plain letters and digits. */
function decodeWide(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (bytes.length >= 4 && c === 0 && d === 0 && (b === 0 || b === 0xfe)) return decodeUtf32(bytes, true);
  if (a === 0 && b === 0) return decodeUtf32(bytes, false);
  const zeros = [0, 0];
  for (const [i, byte] of bytes.subarray(0, 2000).entries()) if (byte === 0) zeros[i % 2]++;
  const many = Math.min(bytes.length, 2000) / 8;
  if ((a === 0xff && b === 0xfe) || zeros[1] > many) return new TextDecoder('utf-16le').decode(bytes);
  if ((a === 0xfe && b === 0xff) || zeros[0] > many) return new TextDecoder('utf-16be').decode(bytes);
  return undefined;
}

/** The letters of Windows-1252 from 0x80 to 0x9f, which some versions of Node decode as control characters. */
const WESTERN = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(encoding);
    const text = decoder.decode(bytes);
    return decoder.encoding === 'windows-1252'
      ? text.replace(/[\x80-\x9f]/g, (c) => WESTERN[c.charCodeAt(0) - 0x80])
      : text;
  } catch {
    throw new InputError(`the encoding ${JSON.stringify(encoding.slice(0, 40))} is not known`);
  }
}

function decode(bytes: Uint8Array, legacy: string | undefined): Decoded {
  const wide = decodeWide(bytes);
  if (wide !== undefined) return { text: wide, guessed: false };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), guessed: false };
  } catch {
    return { text: decodeAs(bytes, legacy ?? 'windows-1252'), guessed: legacy === undefined };
  }
}

/**
 * The one door for text files. `legacy` is the code page to use if the bytes are not Unicode. The text has no
 * byte-order mark, its lines end in \n, and what DOS or a crash leaves at a file's end is gone.
 */
export function decodeText(file: Uint8Array | string, legacy?: string): Decoded {
  const { text, guessed } = typeof file === 'string' ? { text: file, guessed: false } : decode(file, legacy);
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0x1a || text.charCodeAt(end - 1) === 0)) end--;
  const lines = text.slice(0, end).replace(/^\uFEFF+/, '');
  return { text: lines.includes('\r') ? lines.replace(/\r\r\n|\r\n?/g, '\n') : lines, guessed };
}
