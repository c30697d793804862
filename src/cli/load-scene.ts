import { type Command, InvalidArgumentError } from 'commander';
import { parseScene } from '../scene/parse.ts';
import { checkSceneSize, readScene } from '../scene/read.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { naming, readChecked } from './read-file.ts';
import { say } from './terminal.ts';

export interface SceneOverrides {
  seed?: number;
  fps?: number;
  encoding?: string;
}

export function parseNumber(text: string): number {
  if (text.trim() === '' || !Number.isFinite(Number(text))) throw new InvalidArgumentError('It must be a number.');
  return Number(text);
}

export const ENCODING_OPTION = [
  '--encoding <name>',
  'the code page of a scene that is not Unicode, such as windows-1250',
] as const;

/** The flags whose values `loadScene` takes. */
export const addSceneOptions = (command: Command): Command =>
  command
    .option('--seed <n>', "replace the scene's seed", parseNumber)
    .option('--fps <n>', "replace the scene's frames a second", parseNumber)
    .option(...ENCODING_OPTION);

export async function loadScene(path: string, { seed, fps, encoding }: SceneOverrides = {}): Promise<Scene> {
  const options = { encoding, onWarning: (message: string) => say(`warning: ${path}: ${message}`) };
  const scene = await naming(path, async () => readScene(await readChecked(path, checkSceneSize), options));
  if (seed === undefined && fps === undefined) return scene;
  return parseScene({ ...scene, seed: seed ?? scene.seed, fps: fps ?? scene.fps });
}
