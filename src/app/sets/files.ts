import { checkFileSize, type FileKind } from '../../import/limits.ts';
import { InputError } from '../../scene/input-error.ts';
import { LIMITS } from '../../scene/limits.ts';
import type { Scene } from '../../scene/schema/scene.ts';

/** The share of a scene file's limit that what was imported may take; strokes need the rest. */
const IMPORTS_SHARE = 0.75;

export const lastName = (path: string): string =>
  path
    .slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
    .normalize()
    .toLowerCase();

export async function bytesOf(file: File, kind: FileKind): Promise<Uint8Array> {
  checkFileSize(kind, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

/** Dropped files have no folders, so a .gltf's companions are found by name. */
export const companionsAmong = (files: readonly File[], kind: FileKind) => async (path: string) => {
  const companion = files.find(({ name }) => lastName(name) === lastName(path));
  return companion && bytesOf(companion, kind);
};

/** A scene that keeps too much could be saved but not opened again. */
export function checkImportsFit({ characters, crowds, set, picture, reference, shot }: Scene): void {
  const more = [...characters.flatMap(({ clips = [] }) => clips), ...crowds.flatMap(({ look }) => look.props ?? [])];
  const bytes = [...characters, ...more, set?.file ? undefined : set, picture, reference, shot.plate].reduce(
    (sum, entry) => sum + (entry?.data?.length ?? 0),
    0,
  );
  const limit = IMPORTS_SHARE * LIMITS.sceneBytes;
  if (bytes > limit) throw new InputError(`what the scene has imported would pass the limit of ${limit / 1e6} MB`);
}

/** The scene as its file has it: a set that lies in a file of its own is only named. */
export const asSaved = (scene: Scene): Scene =>
  scene.set?.file ? { ...scene, set: { ...scene.set, data: '' } } : scene;
