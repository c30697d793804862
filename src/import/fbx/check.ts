import { InputError } from '../../scene/input-error.ts';
import { limitsOf, type ModelKind } from '../limits.ts';

const SIGNATURE = 'Kaydara FBX Binary';
const HEADER = 27;
const SCALAR_BYTES: Record<string, number> = { C: 1, Y: 2, I: 4, F: 4, D: 8, L: 8 };
/** How much an array may be packed. Deflate cannot do better. */
const MOST_PACKING = 1032;

const startOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, 4096));

export const isFbx = (bytes: Uint8Array): boolean =>
  /^(Kaydara FBX Binary|\s*; FBX )|^\s*FBXHeaderExtension:/m.test(startOf(bytes));

/** What an FBX has in it, by the names of its records, which even a binary one spells out. */
export function fbxHolds(bytes: Uint8Array): { meshes: boolean; cameras: boolean; rig: boolean } {
  const text = new TextDecoder('latin1').decode(bytes);
  return {
    meshes: text.includes('PolygonVertexIndex'),
    cameras: /FocalLength|FieldOfView/.test(text),
    rig: /LimbNode|TransformLink/.test(text),
  };
}

function checkVersion(version: number): void {
  if (version < 7000) throw new InputError('it is an FBX from before 2011: export it again as FBX 2014 or later');
}

/** Walks a binary file's records, and counts what they would unpack to. */
function checkRecords(bytes: Uint8Array, kind: ModelKind): void {
  const check = limitsOf(kind);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = view.getUint32(HEADER - 4, true);
  checkVersion(version);
  const word = version >= 7500 ? 8 : 4;
  const counts = { values: 0, nodes: 0 };

  function skipProperty(at: number): number {
    const type = String.fromCharCode(bytes[at]);
    if (type in SCALAR_BYTES) return at + 1 + SCALAR_BYTES[type];
    if (type === 'S' || type === 'R') return at + 5 + view.getUint32(at + 1, true);
    const [count, stored] = [view.getUint32(at + 1, true), view.getUint32(at + 9, true)];
    counts.values += count;
    check(counts.values, 'stored values');
    if (count > MOST_PACKING * stored) throw new InputError('the file is damaged (an array is longer than its data)');
    return at + 13 + stored;
  }

  // A record's children follow its properties, so all are met in one pass. A list ends with an empty record.
  for (let at = HEADER, topEnd = HEADER; ; ) {
    const [end, properties] = [view.getUint32(at, true), view.getUint32(at + word, true)];
    if (end > bytes.length) throw new RangeError();
    if (at >= topEnd && end === 0) return;
    if (at >= topEnd) topEnd = end;
    const nameAt = at + 3 * word + 1;
    at = nameAt + bytes[nameAt - 1];
    if (String.fromCharCode(...bytes.subarray(nameAt, at)) === 'Model') check(++counts.nodes, 'nodes');
    for (let i = 0; i < properties; i++) at = skipProperty(at);
  }
}

/** Refuses, before anything is unpacked, an FBX that is too old, cut short or past a limit. */
export function checkFbx(bytes: Uint8Array, kind: ModelKind = 'character'): void {
  const start = startOf(bytes);
  if (!start.startsWith(SIGNATURE)) {
    checkVersion(Number(/FBXVersion: *(\d+)/.exec(start)?.[1] ?? 7000));
    return;
  }
  try {
    checkRecords(bytes, kind);
  } catch (error) {
    throw error instanceof RangeError ? new InputError('the file is cut short') : error;
  }
}
