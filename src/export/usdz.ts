import { ZipPassThrough } from 'fflate';
import { InputError } from '../scene/input-error.ts';
import { sampledWriter } from './estimate.ts';
import { type Chunk, chunkBytes, type ExportJob } from './job.ts';
import { littleEndian } from './little-endian.ts';
import { usdaChunks } from './usda.ts';

// USD maps a package into memory: its file is stored as it is, on a 64-byte boundary, with its size before it.
// Streaming zip writers put the size after, so the layer is made twice, first for its size and checksum.

const NAME = 'crowd.usda';
const ALIGNMENT = 64;
const MOST_BYTES = 2 ** 32 - 1024;
/** 1 January 1980, so that the bytes do not depend on the day. */
const DATE = 0x21;

function* usdzChunks(job: ExportJob): Generator<Chunk> {
  const pass = (done: 0 | 1): ExportJob => ({ ...job, onProgress: (share) => job.onProgress?.((done + share) / 2) });
  const tally = new ZipPassThrough(NAME);
  tally.ondata = () => undefined;
  for (const chunk of usdaChunks(pass(0))) {
    tally.push(chunkBytes(chunk));
    if (tally.size > MOST_BYTES) throw new InputError('a .usdz holds at most 4 GB: export .usda, or fewer frames');
    yield '';
  }
  tally.push(new Uint8Array(), true);
  const { crc, size } = tally;
  const entry = littleEndian([2, 20, 0, 0, 0, DATE], [4, crc, size, size], [2, NAME.length]);
  const padding = ALIGNMENT - 30 - NAME.length;
  yield* [littleEndian([4, 0x04034b50]), entry, littleEndian([2, padding]), NAME];
  yield* [littleEndian([2, 0x1986, padding - 4]), new Uint8Array(padding - 4)];
  yield* usdaChunks(pass(1));
  yield* [littleEndian([4, 0x02014b50], [2, 20]), entry, littleEndian([2, 0, 0, 0, 0], [4, 0, 0]), NAME];
  yield littleEndian([4, 0x06054b50], [2, 0, 0, 1, 1], [4, 46 + NAME.length, ALIGNMENT + size], [2, 0]);
}

export const usdzWriter = sampledWriter(usdzChunks);
