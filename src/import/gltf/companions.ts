import type { GLTF } from '@gltf-transform/core';
import { InputError } from '../../scene/input-error.ts';
import { checkFileSize, type FileKind } from '../limits.ts';

type Bytes = Uint8Array<ArrayBuffer>;

/** Gives a file that a .gltf names, by its path from the .gltf's folder; undefined if there is none. */
export type ReadCompanion = (path: string) => Promise<Uint8Array | undefined>;

function pathOf(uri: string): string {
  const path = uri.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent).replaceAll('\\', '/');
  if (!/^([a-z][a-z0-9+.-]*:|\/)|(^|\/)\.\.\//i.test(path)) return path;
  throw new InputError(`it refers to ${JSON.stringify(uri.slice(0, 200))}, which is outside its own folder`);
}

/** The files that a .gltf of `size` bytes names, by their URIs. */
export async function companionsOf(
  json: GLTF.IGLTF,
  kind: FileKind,
  size: number,
  read: ReadCompanion,
): Promise<Record<string, Bytes>> {
  const uris = [...(json.buffers ?? []), ...(json.images ?? [])].flatMap(({ uri }) => uri ?? []);
  const companions: Record<string, Bytes> = {};
  const missing: string[] = [];
  let total = size;
  for (const uri of new Set(uris.filter((uri) => !uri.startsWith('data:')))) {
    const bytes = await read(pathOf(uri));
    total += bytes?.length ?? 0;
    checkFileSize(kind, total);
    if (bytes) companions[uri] = new Uint8Array(bytes);
    else missing.push(JSON.stringify(pathOf(uri)));
  }
  if (missing.length > 0) throw new InputError(`it needs ${missing.slice(0, 5).join(' and ')} with it`);
  return companions;
}
