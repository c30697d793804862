import { type Document, GLB_BUFFER, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import {
  EXTMeshoptCompression,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMeshQuantization,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { InputError } from '../../scene/input-error.ts';
import { checkFileSize, limitsOf } from '../limits.ts';
import { companionsOf, type ReadCompanion } from './companions.ts';
import { unpack } from './container.ts';

type Kind = 'character' | 'set';

const EXTENSIONS = [EXTMeshoptCompression, KHRMaterialsPBRSpecularGlossiness, KHRMeshQuantization, KHRTextureTransform];
const UNREADABLE: Record<string, string> = {
  KHR_draco_mesh_compression: 'Draco-compressed meshes',
  KHR_texture_basisu: 'KTX2 textures',
  EXT_texture_webp: 'WebP textures',
  EXT_texture_avif: 'AVIF textures',
};

// Documents are only ever read from memory, so a file can fetch nothing.
const io = new WebIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions(EXTENSIONS)
  .registerDependencies({ 'meshopt.decoder': MeshoptDecoder });

function sumOf(sizes: readonly number[] = []): number {
  if (sizes.every((size) => Number.isInteger(size) && size >= 0)) return sizes.reduce((sum, size) => sum + size, 0);
  throw new InputError("the file is damaged (a buffer's length or an accessor's count is not a whole number)");
}

function checkReadable(json: GLTF.IGLTF, kind: Kind): void {
  const checkLimit = limitsOf(kind);
  if (json.asset.version !== '2.0') throw new InputError('it is not glTF 2.0');
  checkLimit(json.nodes?.length ?? 0, 'nodes');
  checkLimit(sumOf(json.buffers?.map(({ byteLength }) => byteLength)) / 4, 'stored values');
  checkLimit(sumOf(json.accessors?.map(({ count }) => count)), 'stored values');
  // Finer shading than ours is dropped, however much the file insists on it.
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !name.startsWith('KHR_materials_'));
  const lacking = json.extensionsRequired?.find((name) => !EXTENSIONS.some((known) => known.EXTENSION_NAME === name));
  if (lacking === undefined) return;
  const what = Object.hasOwn(UNREADABLE, lacking) ? UNREADABLE[lacking] : `the extension ${lacking}`;
  throw new InputError(`it needs ${what}, which Crowdsketch does not read: export it again without`);
}

/** Whatever a broken file makes a reader throw becomes a plain error. */
export async function orDamaged<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    // A reader that follows a bad index trips over `undefined`, in words that would tell a user nothing.
    const cause =
      error instanceof TypeError ? 'one part refers to another that is not there' : (error as Error).message;
    throw new InputError(`the file is damaged (${cause})`);
  }
}

/** `prepare` may take out of the JSON what is not wanted. */
export async function readGltf(
  bytes: Uint8Array,
  kind: Kind,
  readCompanion: ReadCompanion,
  prepare?: (json: GLTF.IGLTF) => void,
): Promise<Document> {
  checkFileSize(kind, bytes.length);
  const { json, binary } = unpack(bytes);
  prepare?.(json);
  checkReadable(json, kind);
  const resources = await companionsOf(json, kind, bytes.length, readCompanion);
  if (binary) resources[GLB_BUFFER] = binary;
  await MeshoptDecoder.ready;
  return io.readJSON({ json, resources });
}

/** A character's .glb, or its .gltf with its files, as one .glb that needs no other. */
export const packGltf = (bytes: Uint8Array, readCompanion: ReadCompanion): Promise<Uint8Array> =>
  orDamaged(async () => {
    let whole = true;
    const document = await readGltf(bytes, 'character', (path) => {
      whole = false;
      return readCompanion(path);
    });
    if (whole && unpack(bytes).binary) return bytes;
    const root = document.getRoot();
    document.disposeExtension(EXTMeshoptCompression.EXTENSION_NAME);
    for (const buffer of root.listBuffers()) buffer.dispose();
    const hasData = root.listAccessors().length + root.listTextures().length > 0;
    const buffer = hasData ? document.createBuffer() : null;
    for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
    return io.writeBinary(document);
  });
