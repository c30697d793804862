import { type Document, GLB_BUFFER, type GLTF, Logger, WebIO } from '@gltf-transform/core';
import {
  EXTMeshGPUInstancing,
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMeshQuantization,
  KHRTextureBasisu,
  KHRTextureTransform,
} from '@gltf-transform/extensions';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { InputError } from '../../scene/input-error.ts';
import { checkFileSize, limitsOf, type ModelKind } from '../limits.ts';
import { companionsOf, type ReadCompanion } from './companions.ts';
import { unpack } from './container.ts';

const EXTENSIONS = [
  EXTMeshoptCompression,
  EXTTextureWebP,
  KHRDracoMeshCompression,
  KHRMaterialsPBRSpecularGlossiness,
  KHRMeshQuantization,
  KHRTextureBasisu,
  KHRTextureTransform,
];
const MESHOPT = EXTMeshoptCompression.EXTENSION_NAME;
const DRACO = KHRDracoMeshCompression.EXTENSION_NAME;

// Documents are only ever read from memory, so a file can fetch nothing.
const io = new WebIO()
  .setLogger(new Logger(Logger.Verbosity.SILENT))
  .registerExtensions([...EXTENSIONS, EXTMeshGPUInstancing])
  .registerDependencies({ 'meshopt.decoder': MeshoptDecoder });

function sumOf(sizes: readonly number[] = []): number {
  if (sizes.every((size) => Number.isInteger(size) && size >= 0)) return sizes.reduce((sum, size) => sum + size, 0);
  throw new InputError("the file is damaged (a buffer's length or an accessor's count is not a whole number)");
}

type PackedView = { count: number; byteStride: number } | undefined;

/** Khronos's meshopt extension is the older one under a new name, with more that the same decoder reads. */
function renameMeshopt(json: GLTF.IGLTF): void {
  const newer = 'KHR_meshopt_compression';
  if (!json.extensionsUsed?.includes(newer)) return;
  json.extensionsUsed = json.extensionsUsed.map((name) => (name === newer ? MESHOPT : name));
  json.extensionsRequired = json.extensionsRequired?.filter((name) => name !== newer);
  for (const { extensions } of [...(json.buffers ?? []), ...(json.bufferViews ?? [])]) {
    if (extensions?.[newer]) extensions[MESHOPT] = extensions[newer];
  }
}

function checkReadable(json: GLTF.IGLTF, kind: ModelKind): void {
  const checkLimit = limitsOf(kind);
  if (json.asset.version !== '2.0') throw new InputError('it is not glTF 2.0');
  checkLimit(json.nodes?.length ?? 0, 'nodes');
  checkLimit(sumOf(json.buffers?.map(({ byteLength }) => byteLength)) / 4, 'stored values');
  checkLimit(sumOf(json.accessors?.map(({ count }) => count)), 'stored values');
  const packedViews = json.bufferViews?.flatMap(({ extensions }) => (extensions?.[MESHOPT] as PackedView) ?? []);
  checkLimit(sumOf(packedViews?.map(({ count, byteStride }) => count * byteStride)) / 4, 'stored values');
  // Finer shading than ours is dropped, however much the file insists on it, and so are pictures that we cannot read.
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !/^(KHR_materials_|VRM)|_texture_/.test(name));
  const read = kind === 'set' ? [...EXTENSIONS, EXTMeshGPUInstancing] : EXTENSIONS;
  const lacking = json.extensionsRequired?.find((name) => !read.some((known) => known.EXTENSION_NAME === name));
  if (lacking === undefined) return;
  throw new InputError(`it needs the extension ${lacking}, which Crowdsketch does not read: export it again without`);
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
  kind: ModelKind,
  readCompanion: ReadCompanion,
  prepare?: (json: GLTF.IGLTF) => void,
): Promise<Document> {
  checkFileSize(kind, bytes.length);
  const { json, binary } = unpack(bytes);
  prepare?.(json);
  renameMeshopt(json);
  checkReadable(json, kind);
  const resources = await companionsOf(json, kind, bytes.length, readCompanion);
  if (binary) resources[GLB_BUFFER] = binary;
  await MeshoptDecoder.ready;
  if (json.extensionsUsed?.includes(DRACO)) {
    io.registerDependencies({ 'draco3d.decoder': await (await import('../codecs/draco.ts')).dracoDecoder() });
  }
  return io.readJSON({ json, resources });
}

/** A document as one .glb that needs no other file. */
export function writeGlb(document: Document): Promise<Uint8Array> {
  const root = document.getRoot();
  for (const name of [MESHOPT, DRACO]) document.disposeExtension(name);
  for (const buffer of root.listBuffers()) buffer.dispose();
  const hasData = root.listAccessors().length + root.listTextures().length > 0;
  const buffer = hasData ? document.createBuffer() : null;
  for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
  return io.writeBinary(document);
}
