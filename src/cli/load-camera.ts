import { dirname, join } from 'node:path';
import type { ChanSettings } from '../import/camera/chan.ts';
import { checkFileSize } from '../import/limits.ts';
import { InputError } from '../scene/input-error.ts';
import { parseScene } from '../scene/parse.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { naming, readChecked } from './read-file.ts';
import { warn } from './terminal.ts';

export interface CameraFlags {
  fps?: number;
  rotationOrder?: ChanSettings['order'];
}

const read = (path: string): Promise<Uint8Array> => readChecked(path, (bytes) => checkFileSize('set', bytes));

/** The scene as shot through one of its own cameras, or through the camera of a file. A rate that was asked for stays. */
export async function throughCamera(
  scene: Scene,
  nameOrPath: string,
  { fps, rotationOrder }: CameraFlags,
): Promise<Scene> {
  if (scene.cameras.some(({ name }) => name === nameOrPath))
    return { ...scene, shot: { ...scene.shot, camera: nameOrPath } };
  if (!/\.(glb|gltf|fbx|chan)$/i.test(nameOrPath))
    throw new InputError(
      `--camera: ${JSON.stringify(nameOrPath)} is neither a camera of the scene nor a .glb, .gltf, .fbx or .chan`,
    );
  const { readCameraFile, shotThrough } = await import('../import/camera/camera-file.ts');
  return naming(nameOrPath, async () => {
    const companion = (name: string) => read(join(dirname(nameOrPath), name)).catch(() => undefined);
    const { cameras, chan } = await readCameraFile(nameOrPath, await read(nameOrPath), companion, scene, rotationOrder);
    const [tracked] = cameras;
    if (!tracked) throw new InputError('it has no perspective camera');
    const cautions = [
      cameras.length > 1 && `of its ${cameras.length} cameras, ${JSON.stringify(tracked.name)} is taken`,
      chan &&
        !rotationOrder &&
        chan.settings.order !== 'ZXY' &&
        `its angles are read in the order ${chan.settings.order}, which keeps the horizon level; see --rotation-order`,
      tracked.caution,
    ];
    for (const caution of cautions) if (caution) warn(`${nameOrPath}: ${caution}`);
    const fields = shotThrough(scene, tracked, tracked, true);
    return parseScene({ ...scene, ...fields, ...(fps !== undefined && { fps }) });
  });
}
