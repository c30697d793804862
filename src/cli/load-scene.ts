import { parseScene } from '../scene/parse.ts';
import { checkSceneSize, readScene } from '../scene/read.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { SceneFlags } from './flags.ts';
import { naming, readChecked } from './read-file.ts';
import { warn } from './terminal.ts';

export async function loadScene(path: string, { seed, fps, encoding }: SceneFlags = {}): Promise<Scene> {
  const options = { encoding, onWarning: (message: string) => warn(`${path}: ${message}`) };
  const scene = await naming(path, async () => readScene(await readChecked(path, checkSceneSize), options));
  if (seed === undefined && fps === undefined) return scene;
  return parseScene({ ...scene, seed: seed ?? scene.seed, fps: fps ?? scene.fps });
}
