import { dirname, resolve } from 'node:path';
import { encodeMesh } from '../ground/mesh.ts';
import { checkFileSize } from '../import/limits.ts';
import { parseScene } from '../scene/parse.ts';
import { checkSceneSize, readScene } from '../scene/read.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { companionsOf } from './companions.ts';
import type { SceneFlags } from './flags.ts';
import { naming, readChecked } from './read-file.ts';
import { clearProgress, showProgress, warn } from './terminal.ts';

/** Without the files that it names. */
export async function readSceneFile(path: string, { seed, fps, encoding }: SceneFlags = {}): Promise<Scene> {
  const options = { encoding, onWarning: (message: string) => warn(`${path}: ${message}`) };
  const scene = await naming(path, async () => readScene(await readChecked(path, checkSceneSize), options));
  if (seed === undefined && fps === undefined) return scene;
  return parseScene({ ...scene, seed: seed ?? scene.seed, fps: fps ?? scene.fps });
}

const checkSetSize = (bytes: number): void => checkFileSize('set', bytes);

/** The scene with the `data` of a set that lies in a file. Only the editor needs its textures. */
export async function withSet(scene: Scene, scenePath: string, use: 'bake' | 'editor'): Promise<Scene> {
  const { set } = scene;
  if (!set?.file || set.data) return scene;
  const path = resolve(dirname(scenePath), set.file.replaceAll('\\', '/'));
  const reading = { isBare: use === 'bake', onProgress: (share: number) => showProgress('Reading the set', share) };
  const mesh = await naming(path, async () => {
    const bytes = await readChecked(path, checkSetSize);
    return (await import('../import/set/read-set.ts')).readSet(path, bytes, companionsOf(path, checkSetSize), reading);
  }).finally(clearProgress);
  return { ...scene, set: { ...set, data: encodeMesh(mesh) } };
}

/** Ready to bake. */
export const loadScene = async (path: string, flags: SceneFlags = {}): Promise<Scene> =>
  withSet(await readSceneFile(path, flags), path, 'bake');
