import type { Document, GLTF } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';
import { checkFileSize, type FileKind } from '../limits.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Gives a file that a .gltf names, by its path from the .gltf's folder; undefined if there is none. */
export type ReadCompanion = (path: string) => Promise<Uint8Array | undefined>;

/** A percent sign in a name need not be an escape. */
function unescaped(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

const decoded = (uri: string): string => uri.replace(/(%[0-9a-f]{2})+/gi, unescaped).replaceAll('\\', '/');
const isOutside = (path: string): boolean => /^([a-z][a-z0-9+.-]*:|\/)|(^|\/)\.\.\//i.test(path);

function bufferPath(uri: string): string {
  if (!isOutside(decoded(uri))) return decoded(uri);
  throw new InputError(`it refers to ${JSON.stringify(uri.slice(0, 200))}, which is outside its own folder`);
}

/** A picture that is said to be elsewhere is looked for beside the file. */
export const picturePath = (uri: string): string =>
  isOutside(decoded(uri)) ? decoded(uri).replace(/^.*[/:]/s, '') : decoded(uri);

/** The files that a .gltf of `size` bytes names, by their URIs. A picture that is missing has no bytes. */
export async function companionsOf(
  json: GLTF.IGLTF,
  kind: FileKind,
  size: number,
  read: ReadCompanion,
): Promise<Record<string, Bytes>> {
  const [buffers, pictures] = [json.buffers, json.images].map((list: { uri?: string }[] = []) =>
    list.flatMap(({ uri }) => uri ?? []),
  );
  const companions: Record<string, Bytes> = {};
  const missing: string[] = [];
  let total = size;
  for (const uri of new Set([...buffers, ...pictures].filter((uri) => !uri.startsWith('data:')))) {
    const isBuffer = buffers.includes(uri);
    const bytes = await read(isBuffer ? bufferPath(uri) : picturePath(uri));
    total += bytes?.length ?? 0;
    checkFileSize(kind, total);
    companions[uri] = new Uint8Array(bytes ?? []);
    if (!bytes && isBuffer) missing.push(JSON.stringify(bufferPath(uri)));
  }
  if (missing.length > 0) throw new InputError(`it needs ${missing.slice(0, 5).join(' and ')} with it`);
  return companions;
}

/** The names of the pictures that a document had to do without. They are kept in its extras, and so in the scene. */
export function missingPictures(document: Document): string[] {
  const { missingPictures: names } = document.getRoot().getExtras();
  return Array.isArray(names) ? names.map(String) : [];
}

export function noteMissingPicture(document: Document, name: string): void {
  document.getRoot().setExtras({ missingPictures: [...new Set([...missingPictures(document), name.slice(0, 200)])] });
}
