import { encodeMesh, type Mesh } from '../../ground/mesh.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { isFbx } from '../fbx/check.ts';
import type { ReadCompanion } from '../gltf/companions.ts';
import { checkFileSize } from '../limits.ts';
import type { Reading } from './reading.ts';

export const SET_EXTENSIONS = ['obj', 'glb', 'gltf', 'fbx'];

async function readFbxSet(bytes: Uint8Array, readCompanion: ReadCompanion, reading: Reading): Promise<Mesh> {
  if (!isFbx(bytes)) throw new InputError(bytes.length === 0 ? 'the file is empty' : 'it is not an FBX file');
  const [{ readFbx }, { meshOfDocument }, { orDamaged }] = await Promise.all([
    import('../fbx/fbx.ts'),
    import('./gltf.ts'),
    import('../gltf/gltf-file.ts'),
  ]);
  return orDamaged(async () =>
    meshOfDocument(await readFbx(bytes, reading.isBare ? undefined : readCompanion, 'set'), reading),
  );
}

/** Any file of a set. Each reader loads only when it is used. */
export async function readSet(
  name: string,
  bytes: Uint8Array,
  readCompanion: ReadCompanion,
  reading: Reading = {},
): Promise<Mesh> {
  checkFileSize('set', bytes.length);
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  if (extension === 'fbx') return readFbxSet(bytes, readCompanion, reading);
  if (extension === 'obj') return (await import('./obj.ts')).readObjSet(name, bytes, readCompanion, reading);
  if (SET_EXTENSIONS.includes(extension)) return (await import('./gltf.ts')).readGltfSet(bytes, readCompanion, reading);
  throw new InputError(`a set's file must end in ${SET_EXTENSIONS.map((ending) => `.${ending}`).join(', ')}`);
}

/**
 * The scene with its set read from `set.file`, ready to bake; the scene itself if it needs no file. `read` gives a file by
 * its path from the scene's folder, or undefined if there is none.
 *
 *     const scene = await loadSet(readScene(text), (path) => readFile(join(folder, path)));
 */
export async function loadSet(scene: Scene, read: (path: string) => Promise<Uint8Array | undefined>): Promise<Scene> {
  const { set } = scene;
  if (!set?.file || set.data) return scene;
  const file = set.file.replaceAll('\\', '/');
  const bytes = await read(file);
  if (!bytes) throw new InputError(`set.file ${JSON.stringify(set.file)} is missing`);
  const beside: ReadCompanion = (path) => read(file.replace(/[^/]*$/, () => path)).catch(() => undefined);
  return { ...scene, set: { ...set, data: encodeMesh(await readSet(file, bytes, beside, { isBare: true })) } };
}
