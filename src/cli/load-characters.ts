import { basename, dirname, resolve } from 'node:path';
import { propFilesInUse, radiusFor } from '../character/casting.ts';
import type { Character } from '../character/character.ts';
import { characterName } from '../import/character/entry.ts';
import type { Use } from '../import/character/pack.ts';
import { type GivenFile, sortFiles } from '../import/character/sort-files.ts';
import { checkFileSize } from '../import/limits.ts';
import { InputError } from '../scene/input-error.ts';
import type { CharacterEntry } from '../scene/schema/look.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { companionsOf } from './companions.ts';
import { naming, readChecked } from './read-file.ts';
import { warn } from './terminal.ts';

const checkCharacterSize = (bytes: number): void => checkFileSize('character', bytes);
const importer = () => import('../import/character/character.ts');

function readGiven(path: string, use: Use): Promise<GivenFile> {
  const readCompanion = companionsOf(path, checkCharacterSize);
  return naming(path, async () => {
    const bytes = await readChecked(path, checkCharacterSize);
    return (await import('../import/character/pack.ts')).givenFile(resolve(path), bytes, readCompanion, use);
  });
}

async function filled<Entry extends { data?: string; file?: string }>(
  entry: Entry,
  scenePath: string,
  use: Use,
): Promise<Entry> {
  if (entry.data !== undefined || entry.file === undefined) return entry;
  return { ...entry, data: (await readGiven(resolve(dirname(scenePath), entry.file), use)).data };
}

/** The entry with its `data` and that of its clips, read from their `file`s if need be. */
export async function withData(entry: CharacterEntry, scenePath: string): Promise<CharacterEntry> {
  const whole = await filled(entry, scenePath, 'character');
  return entry.clips
    ? { ...whole, clips: await Promise.all(entry.clips.map((clip) => filled(clip, scenePath, 'motion'))) }
    : whole;
}

/** The scene with the `data` of its props. One that cannot be read stays as it is, and is refused where it is needed. */
export async function withProps(
  scene: Scene,
  scenePath: string,
  onMissing?: (message: string) => void,
): Promise<Scene> {
  if (propFilesInUse(scene).length === 0) return scene;
  const crowds = scene.crowds.map(async (crowd) => {
    const props = crowd.look.props?.map((prop) =>
      filled(prop, scenePath, 'character').catch((error) => {
        onMissing?.(error.message);
        return prop;
      }),
    );
    return props ? { ...crowd, look: { ...crowd.look, props: await Promise.all(props) } } : crowd;
  });
  return { ...scene, crowds: await Promise.all(crowds) };
}

/** The scene with every crowd played by a mix of these files, and with room for them if they are animals. */
export async function recast(scene: Scene, paths: readonly string[]): Promise<Scene> {
  const files: GivenFile[] = [];
  for (const path of paths) files.push(await readGiven(path, 'character'));
  const { characters: cast, motions, failures } = await sortFiles(files, [], (await importer()).loadCharacter);
  for (const { entry, error } of failures) {
    throw new InputError(`${paths.find((path) => resolve(path) === entry.file)}: ${error.message}`);
  }
  const walker = { name: characterName({ characters: [] }, basename(paths[0])), clips: motions };
  const characters = cast.length > 0 ? cast.map(({ entry }) => entry) : [walker];
  const names = characters.map(({ name }) => name);
  const crowds = scene.crowds.map((crowd) => ({
    ...crowd,
    bodyRadius: radiusFor(
      crowd,
      cast.map(({ character }) => character),
    ),
    look: { ...crowd.look, characters: names },
  }));
  return { ...scene, characters, crowds };
}

/** Every file that the scene's set, characters and props name. */
export function filesNamed({ characters, crowds, set }: Scene, scenePath: string): string[] {
  const entries = [
    ...(set ? [set] : []),
    ...characters,
    ...characters.flatMap(({ clips = [] }) => clips),
    ...crowds.flatMap(({ look }) => look.props ?? []),
  ];
  return entries.flatMap(({ file }) => (file ? resolve(dirname(scenePath), file) : []));
}

export const characterLoader =
  (scenePath: string) =>
  async (entry: CharacterEntry): Promise<Character> => {
    const character = await (await importer()).loadCharacter(await withData(entry, scenePath));
    for (const notice of character.notices) warn(`${entry.name}: ${notice}`);
    return character;
  };
