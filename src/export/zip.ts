import { Deflate } from 'fflate';
import { crc32 } from '../import/crowd/crc32.ts';
import { InputError } from '../scene/input-error.ts';
import { type Chunk, chunkBytes } from './job.ts';
import { littleEndian } from './little-endian.ts';

export interface ZipEntry {
  /** ASCII. */
  name: string;
  /** A stored entry's is called twice: first for its size and checksum, which must come before it. */
  chunks(): Iterable<Chunk>;
}

interface Tally {
  crc: number;
  size: number;
  packed: number;
}

/** Without the 64-bit extension, which USD and some other readers lack. */
export const MOST_ZIP_BYTES = 2 ** 32 - 65_536;
/** 1 January 1980, so that the bytes do not depend on the day. */
const DATE = 0x21;
const [STORED, DEFLATED] = [0, 8];
const SIZES_FOLLOW = 8;
/** USD maps a package into memory, and wants each file on such a boundary. */
const ALIGNMENT = 64;

function count(tally: Tally, chunk: Chunk, tooLarge: string): Uint8Array<ArrayBuffer> {
  const bytes = chunkBytes(chunk);
  tally.crc = crc32(bytes, tally.crc);
  tally.size += bytes.length;
  if (tally.size > MOST_ZIP_BYTES) throw new InputError(tooLarge);
  return bytes;
}

const described = (name: string, method: number, { crc, packed, size }: Tally): Uint8Array<ArrayBuffer> =>
  littleEndian(
    [2, 20, method === DEFLATED ? SIZES_FOLLOW : 0, method, 0, DATE],
    [4, crc, packed, size],
    [2, name.length],
  );

function* stored({ name, chunks }: ZipEntry, tally: Tally, offset: number, tooLarge: string): Generator<Chunk> {
  for (const chunk of chunks()) {
    count(tally, chunk, tooLarge);
    yield '';
  }
  tally.packed = tally.size;
  const padding = -(offset + 34 + name.length) & (ALIGNMENT - 1);
  yield* [littleEndian([4, 0x04034b50]), described(name, STORED, tally), littleEndian([2, 4 + padding]), name];
  yield* [littleEndian([2, 0x1986, padding]), new Uint8Array(padding)];
  yield* chunks();
}

function* deflated({ name, chunks }: ZipEntry, tally: Tally, _offset: number, tooLarge: string): Generator<Chunk> {
  yield* [littleEndian([4, 0x04034b50]), described(name, DEFLATED, tally), littleEndian([2, 0]), name];
  const ready: Uint8Array<ArrayBuffer>[] = [];
  // Digits hardly repeat, so a longer search for repeats costs much and saves little.
  const deflate = new Deflate({ level: 1 }, (bytes) => {
    tally.packed += bytes.length;
    ready.push(bytes as Uint8Array<ArrayBuffer>);
  });
  for (const chunk of chunks()) {
    deflate.push(count(tally, chunk, tooLarge));
    yield* chunk.length === 0 ? [''] : ready.splice(0);
  }
  deflate.push(new Uint8Array(), true);
  yield* [...ready, littleEndian([4, 0x08074b50, tally.crc, tally.packed, tally.size])];
}

/** A zip, piece by piece. `tooLarge` is what to say if it, or a file in it, passes 4 GB. */
export function* zipChunks(
  entries: Iterable<ZipEntry>,
  packing: 'stored' | 'deflated',
  tooLarge: string,
): Generator<Chunk> {
  const [method, pack] = packing === 'stored' ? [STORED, stored] : [DEFLATED, deflated];
  const directory: Chunk[] = [];
  let [offset, files] = [0, 0];
  for (const entry of entries) {
    const [start, tally] = [offset, { crc: 0, size: 0, packed: 0 }];
    for (const chunk of pack(entry, tally, start, tooLarge)) {
      const bytes = chunkBytes(chunk);
      offset += bytes.length;
      if (offset > MOST_ZIP_BYTES) throw new InputError(tooLarge);
      yield bytes;
    }
    directory.push(littleEndian([4, 0x02014b50], [2, 20]), described(entry.name, method, tally));
    directory.push(littleEndian([2, 0, 0, 0, 0], [4, 0, start]), entry.name);
    files++;
  }
  yield* directory;
  const size = directory.reduce((sum, chunk) => sum + chunk.length, 0);
  yield littleEndian([4, 0x06054b50], [2, 0, 0, files, files], [4, size, offset], [2, 0]);
}
