import { inflateSync } from 'fflate';
import { InputError } from '../../scene/input-error.ts';
import { crc32 } from './crc32.ts';

const [END_SIGNATURE, ENTRY_SIGNATURE] = [0x06054b50, 0x02014b50];
const [END_BYTES, LONGEST_COMMENT] = [22, 65_535];
/** Deflate packs no tighter than this. */
const BEST_RATIO = 1032;

const damaged = (why: string): InputError => new InputError(`the file is damaged (${why})`);

/** Where each entry's record lies in the zip's directory, by its name. */
function directoryOf(zip: Uint8Array, view: DataView): Map<string, number> {
  if (zip[0] !== 0x50 || zip[1] !== 0x4b) throw new InputError('it is not a crowd package, which is a zip');
  let end = zip.length - END_BYTES;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && view.getUint32(end, true) !== END_SIGNATURE) end--;
  if (end < earliest) throw new InputError('the file is cut short');
  const records = new Map<string, number>();
  for (let n = view.getUint16(end + 10, true), at = view.getUint32(end + 16, true); n > 0; n--) {
    if (at + 46 > end || view.getUint32(at, true) !== ENTRY_SIGNATURE) throw damaged('its list of files is broken');
    const [name, extra, comment] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    records.set(new TextDecoder().decode(zip.subarray(at + 46, at + 46 + name)), at);
    at += 46 + name + extra + comment;
  }
  return records;
}

/** One file of a zip, checked against its checksum. No other name in the zip is ever used. */
export function unzip(zip: Uint8Array, name: string, mostBytes: number): Uint8Array {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const record = directoryOf(zip, view).get(name);
  if (record === undefined) throw new InputError(`it is not a crowd package: it has no ${name}`);
  const [crc, packed, size, header] = [16, 20, 24, 42].map((field) => view.getUint32(record + field, true));
  if (header + 30 > zip.length || size > BEST_RATIO * packed) throw damaged('its list of files is broken');
  if (size > mostBytes) throw new InputError(`its ${name} is past the limit of ${mostBytes / 1e6} MB`);
  const start = header + 30 + view.getUint16(header + 26, true) + view.getUint16(header + 28, true);
  let bytes = zip.subarray(start, start + packed);
  try {
    if (view.getUint16(record + 10, true) !== 0) bytes = inflateSync(bytes, { out: new Uint8Array(size) });
  } catch {
    throw damaged(`its ${name} cannot be unpacked`);
  }
  if (crc32(bytes) !== crc) throw damaged(`its ${name} fails its checksum`);
  return bytes;
}
