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

type Kind = 'character' | 'set';
type Bytes = Uint8Array<ArrayBuffer>;

/** Gives a file that a .gltf names, by its path from the .gltf's folder; undefined if there is none. */
export type ReadCompanion = (path: string) => Promise<Uint8Array | undefined>;

const GLB_MAGIC = 0x46546c67;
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

function parseJson(bytes: Uint8Array): GLTF.IGLTF {
  try {
    const json = JSON.parse(new TextDecoder().decode(bytes));
    if (json.asset.version) return json;
  } catch {
    // Said below.
  }
  throw new InputError('it is not a glTF file (.glb or .gltf)');
}

function split(bytes: Uint8Array): { json: GLTF.IGLTF; binary?: Bytes } {
  if (bytes.length === 0) throw new InputError('the file is empty');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 20 || view.getUint32(0, true) !== GLB_MAGIC) return { json: parseJson(bytes) };
  if (view.getUint32(4, true) !== 2) throw new InputError('it is not glTF 2.0');
  if (view.getUint32(8, true) > bytes.length) throw new InputError('the file is cut short');
  const jsonEnd = 20 + view.getUint32(12, true);
  return { json: parseJson(bytes.subarray(20, jsonEnd)), binary: new Uint8Array(bytes.subarray(jsonEnd + 8)) };
}

function checkReadable(json: GLTF.IGLTF, kind: Kind): void {
  const checkLimit = limitsOf(kind);
  if (json.asset.version !== '2.0') throw new InputError('it is not glTF 2.0');
  checkLimit(json.nodes?.length ?? 0, 'nodes');
  const unpacked = (json.buffers ?? []).reduce((sum, buffer) => sum + buffer.byteLength / 4, 0);
  checkLimit(
    Math.max(
      unpacked,
      (json.accessors ?? []).reduce((sum, { count }) => sum + count, 0),
    ),
    'stored values',
  );
  // Finer shading than ours is dropped, however much the file insists on it.
  json.extensionsRequired = json.extensionsRequired?.filter((name) => !name.startsWith('KHR_materials_'));
  const lacking = json.extensionsRequired?.find((name) => !EXTENSIONS.some((known) => known.EXTENSION_NAME === name));
  if (lacking === undefined) return;
  const what = Object.hasOwn(UNREADABLE, lacking) ? UNREADABLE[lacking] : `the extension ${lacking}`;
  throw new InputError(`it needs ${what}, which Crowdsketch does not read: export it again without`);
}

function pathOf(uri: string): string {
  const path = uri.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent).replaceAll('\\', '/');
  if (!/^([a-z][a-z0-9+.-]*:|\/)|(^|\/)\.\.\//i.test(path)) return path;
  throw new InputError(`it refers to ${JSON.stringify(uri.slice(0, 200))}, which is outside its own folder`);
}

async function companionsOf(
  json: GLTF.IGLTF,
  kind: Kind,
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

/** Whatever a broken file makes a reader throw becomes a plain error. */
export async function orDamaged<Result>(read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the file is damaged (${(error as Error).message})`);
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
  const { json, binary } = split(bytes);
  prepare?.(json);
  checkReadable(json, kind);
  const resources = await companionsOf(json, kind, bytes.length, readCompanion);
  if (binary) resources[GLB_BUFFER] = binary;
  await MeshoptDecoder.ready;
  return io.readJSON({ json, resources });
}

/** Whether a file has animation, and so is more likely a character than a set. */
export const isAnimated = (bytes: Uint8Array): boolean => Boolean(split(bytes).json.animations?.length);

/** A character's .glb, or its .gltf with its files, as one .glb that needs no other. */
export const packGltf = (bytes: Uint8Array, readCompanion: ReadCompanion): Promise<Uint8Array> =>
  orDamaged(async () => {
    let whole = true;
    const document = await readGltf(bytes, 'character', (path) => {
      whole = false;
      return readCompanion(path);
    });
    if (whole && split(bytes).binary) return bytes;
    const root = document.getRoot();
    document.disposeExtension(EXTMeshoptCompression.EXTENSION_NAME);
    for (const buffer of root.listBuffers()) buffer.dispose();
    const hasData = root.listAccessors().length + root.listTextures().length > 0;
    const buffer = hasData ? document.createBuffer() : null;
    for (const accessor of root.listAccessors()) accessor.setBuffer(buffer);
    return io.writeBinary(document);
  });
