import type { Document } from '@gltf-transform/core';
import { toBase64 } from '../../scene/base64.ts';
import { InputError } from '../../scene/input-error.ts';
import { isBvh, readBvh } from '../bvh.ts';
import { isFbx } from '../fbx/check.ts';
import { noteMissingPicture, picturePath, type ReadCompanion } from '../gltf/companions.ts';
import { isGltf, unpack } from '../gltf/container.ts';
import { orDamaged, readGltf, writeGlb } from '../gltf/gltf-file.ts';
import { checkFileSize } from '../limits.ts';
import type { GivenFile } from './sort-files.ts';

/** A file may be read for its body with its clips, or for its motion alone. */
export type Use = 'character' | 'motion';

function dropMissingPictures(document: Document, use: Use): void {
  for (const texture of document.getRoot().listTextures()) {
    if (use === 'character' && texture.getImage()?.length) continue;
    if (use === 'character') noteMissingPicture(document, picturePath(texture.getURI()) || texture.getName());
    texture.dispose();
  }
}

async function packGltf(bytes: Uint8Array, readCompanion: ReadCompanion, use: Use): Promise<Uint8Array> {
  const { json, binary } = unpack(bytes);
  const isWhole = [...(json.buffers ?? []), ...(json.images ?? [])].every(({ uri }) => uri === undefined);
  if (binary && isWhole && use === 'character') return bytes;
  const document = await readGltf(bytes, 'character', readCompanion);
  dropMissingPictures(document, use);
  return writeGlb(document);
}

/** Any file of a character or of motion as one .glb that needs no other. Its kind is told by what it holds. */
export const packFile = (bytes: Uint8Array, readCompanion: ReadCompanion, use: Use): Promise<Uint8Array> =>
  orDamaged(async () => {
    checkFileSize('character', bytes.length);
    if (bytes.length === 0 || isGltf(bytes)) return packGltf(bytes, readCompanion, use);
    if (isBvh(bytes)) return writeGlb(readBvh(bytes));
    if (!isFbx(bytes)) throw new InputError('it is not a glTF file, nor VRM, FBX or BVH');
    const { readFbx } = await import('../fbx/fbx.ts');
    return writeGlb(await readFbx(bytes, use === 'character' ? readCompanion : undefined));
  });

/** The same as a scene would keep it, under the file's name. */
export async function givenFile(
  file: string,
  bytes: Uint8Array,
  readCompanion: ReadCompanion,
  use: Use,
): Promise<GivenFile> {
  const glb = await packFile(bytes, readCompanion, use);
  const { meshes, animations } = unpack(glb).json;
  return { file, data: toBase64(glb), isMotion: use === 'motion' || (!meshes?.length && Boolean(animations?.length)) };
}
