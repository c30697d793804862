// FBX 7.4's binary form: a tree of records, each of which begins with the offset of its own end.
import { zlibSync } from 'fflate';
import { chunkBytes } from '../job.ts';
import { littleEndian } from '../little-endian.ts';

type Bytes = Uint8Array<ArrayBuffer>;
type Numbers = Int32Array | BigInt64Array | Float32Array | Float64Array;

/** A value with its type's letter. Its size is known before it is made. */
export interface Encoded {
  size: number;
  bytes(): Uint8Array;
}

/** A bare number is an integer of 32 bits, and a bigint one of 64. */
export type Value = string | number | bigint | Encoded;
export type FbxRecord = readonly [name: string, values: readonly Value[], children?: readonly FbxRecord[]];

const VERSION = 7400;
const RECORD_HEAD = 13;
const LETTERS: { [kind: string]: string } = {
  Int32Array: 'i',
  BigInt64Array: 'l',
  Float32Array: 'f',
  Float64Array: 'd',
};

const fromHex = (hex: string): Bytes => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
const bytesOf = ({ buffer, byteOffset, byteLength }: Numbers): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

function joined(letter: string, ...pieces: Uint8Array[]): Bytes {
  const bytes = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 1));
  bytes[0] = letter.charCodeAt(0);
  pieces.reduce((at, piece) => {
    bytes.set(piece, at);
    return at + piece.length;
  }, 1);
  return bytes;
}

const ready = (bytes: Bytes): Encoded => ({ size: bytes.length, bytes: () => bytes });

export const double = (value: number): Encoded => ({
  size: 9,
  bytes: () => joined('D', bytesOf(Float64Array.of(value))),
});
export const raw = (bytes: Uint8Array, letter = 'R'): Encoded =>
  ready(joined(letter, littleEndian([4, bytes.length]), bytes));

/** For numbers that many records repeat, and that are worth packing once. */
export function packed(values: Numbers): Encoded {
  const bytes = zlibSync(bytesOf(values), { level: 6 });
  return ready(joined(LETTERS[values.constructor.name], littleEndian([4, values.length, 1, bytes.length]), bytes));
}

/** Numbers that are made only when they are written. */
export const promised = (count: number, width: 4 | 8, make: () => Numbers): Encoded => ({
  size: 13 + width * count,
  bytes() {
    const values = make();
    return joined(LETTERS[values.constructor.name], littleEndian([4, count, 0, width * count]), bytesOf(values));
  },
});

export const plain = (values: Numbers): Encoded =>
  promised(values.length, values.BYTES_PER_ELEMENT as 4 | 8, () => values);

const encoder = new TextEncoder();

function valueSize(value: Value): number {
  if (typeof value === 'string') return 5 + (/^[\0-\x7f]*$/.test(value) ? value.length : encoder.encode(value).length);
  return typeof value === 'number' ? 5 : typeof value === 'bigint' ? 9 : value.size;
}

const valuesSize = (values: readonly Value[]): number =>
  values.reduce<number>((sum, value) => sum + valueSize(value), 0);

/** A record that has a list of children, even an empty one, ends with a blank head. */
export const sizeOf = ([name, values, children]: FbxRecord): number =>
  RECORD_HEAD +
  name.length +
  valuesSize(values) +
  (children?.reduce((sum, child) => sum + sizeOf(child), RECORD_HEAD) ?? 0);

/** The bytes of some records that begin at `offset` in the file. */
export function encode(records: readonly FbxRecord[], offset: number): Bytes {
  const bytes = new Uint8Array(records.reduce((sum, record) => sum + sizeOf(record), 0));
  const view = new DataView(bytes.buffer);
  const letter = (type: string): void => view.setUint8(at++, type.charCodeAt(0));
  let at = 0;
  function writeValue(value: Value): void {
    const end = at + valueSize(value);
    if (typeof value === 'object') bytes.set(value.bytes(), at);
    else letter(typeof value === 'string' ? 'S' : typeof value === 'number' ? 'I' : 'L');
    if (typeof value === 'number') view.setInt32(at, value, true);
    if (typeof value === 'bigint') view.setBigInt64(at, value, true);
    if (typeof value === 'string')
      view.setUint32(at, encoder.encodeInto(value, bytes.subarray(at + 4, end)).written, true);
    at = end;
  }
  function write([name, values, children]: FbxRecord): void {
    const start = at;
    view.setUint32(start + 4, values.length, true);
    view.setUint32(start + 8, valuesSize(values), true);
    bytes[start + 12] = name.length;
    at += RECORD_HEAD;
    for (const character of name) letter(character);
    for (const value of values) writeValue(value);
    for (const child of children ?? []) write(child);
    if (children) at += RECORD_HEAD;
    view.setUint32(start, offset + at, true);
  }
  for (const record of records) write(record);
  return bytes;
}

/** The start and the end of a record whose children, of `size` bytes in all, are written between them. */
export function around(name: string, offset: number, size: number): [Bytes, Bytes] {
  const head = encode([[name, []]], offset);
  head.set(littleEndian([4, offset + head.length + size + RECORD_HEAD]));
  return [head, new Uint8Array(RECORD_HEAD)];
}

export const FILE_HEAD = joined('K', chunkBytes('aydara FBX Binary  \0\x1a\0'), littleEndian([4, VERSION]));

// Autodesk's SDK checks the file's id, its time and its foot against each other. These three are known to agree.
export const FILE_ID = raw(fromHex('28b32aebb624ccc2bfc8b02aa92bfcf1'));
export const CREATION_TIME = '1970-01-01 10:00:00:000';
const FOOT_ID = fromHex('fabcab09d0c8d466b176fb831cf7267e');
const FOOT_END = fromHex('f85a8c6adef5d97eece90ce3758f290b');

/** What follows the last record, which ends at `offset`. */
export function fileFoot(offset: number): Bytes[] {
  const padding = 16 - ((offset + RECORD_HEAD + FOOT_ID.length + 4) % 16);
  return [
    new Uint8Array(RECORD_HEAD),
    FOOT_ID,
    new Uint8Array(4 + padding),
    littleEndian([4, VERSION]),
    new Uint8Array(120),
    FOOT_END,
  ];
}
