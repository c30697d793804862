import { readdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { ReadCompanion } from '../import/gltf/companions.ts';
import { readChecked } from './read-file.ts';

const listed = (folder: string): Promise<string[]> => readdir(folder).catch(() => []);

/** Makers write a texture's name in any case, and keep it beside the model or in a folder for textures there. */
async function* placesOf(name: string, folder: string): AsyncGenerator<string> {
  yield join(folder, name);
  const inner = (await listed(folder)).filter((entry) => /textur|^(tex|images|maps|materials)$|\.fbm$/i.test(entry));
  for (const place of [folder, ...inner.sort().map((entry) => join(folder, entry))]) {
    const found = (await listed(place)).find((entry) => entry.toLowerCase() === basename(name).toLowerCase());
    if (found) yield join(place, found);
  }
}

/** Finds the files that the model at `path` names. */
export const companionsOf =
  (path: string, checkSize: (bytes: number) => void): ReadCompanion =>
  async (name) => {
    for await (const place of placesOf(name, dirname(path))) {
      const bytes = await readChecked(place, checkSize).catch((error) => {
        if (error.code === undefined) throw error;
      });
      if (bytes) return bytes;
    }
    return undefined;
  };
