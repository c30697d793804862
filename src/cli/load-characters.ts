import { basename, dirname, join, resolve } from 'node:path';
import type { Character } from '../character/character.ts';
import { characterName } from '../import/character/entry.ts';
import { checkFileSize } from '../import/limits.ts';
import type { CharacterEntry } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { naming, readChecked } from './read-file.ts';

const checkCharacterSize = (bytes: number): void => checkFileSize('character', bytes);
const importer = () => import('../import/character/character.ts');

function readCharacterFile(path: string): Promise<string> {
  const readCompanion = (name: string): Promise<Uint8Array | undefined> =>
    readChecked(join(dirname(path), name), checkCharacterSize).catch((error) => {
      if (error.code === undefined) throw error;
      return undefined;
    });
  return naming(path, async () => {
    const file = await readChecked(path, checkCharacterSize);
    return (await importer()).characterData(file, readCompanion);
  });
}

/** The entry with its `data`, read from its `file` if need be. */
export async function withData(entry: CharacterEntry, scenePath: string): Promise<CharacterEntry> {
  if (entry.data !== undefined || entry.file === undefined) return entry;
  return { ...entry, data: await readCharacterFile(resolve(dirname(scenePath), entry.file)) };
}

/** The scene with every crowd played by a mix of these files. */
export function recast(scene: Scene, paths: readonly string[]): Scene {
  const characters: CharacterEntry[] = [];
  for (const path of paths)
    characters.push({ name: characterName({ characters }, basename(path)), file: resolve(path) });
  const names = characters.map(({ name }) => name);
  const crowds = scene.crowds.map((crowd) => ({ ...crowd, look: { ...crowd.look, characters: names } }));
  return { ...scene, characters, crowds };
}

export const characterLoader =
  (scenePath: string) =>
  async (entry: CharacterEntry): Promise<Character> =>
    (await importer()).loadCharacter(await withData(entry, scenePath));
