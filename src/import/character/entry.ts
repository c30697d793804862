import { type CharacterEntry, WALKER_NAME } from '../../scene/schema/look.ts';
import { uniqueNames } from './unique-names.ts';

export const isCharacterFile = (fileName: string): boolean => /\.(glb|gltf|vrm|fbx|bvh)$/i.test(fileName);

/** An entry with motion and no body of its own is our walker with that motion. */
export const isWalker = ({ data, file, clips }: CharacterEntry): boolean =>
  data === undefined && file === undefined && Boolean(clips?.length);

/** A name for a new character, after its file. */
export function characterName(scene: { characters: readonly { name: string }[] }, fileName: string): string {
  const unique = uniqueNames();
  for (const taken of [WALKER_NAME, ...scene.characters.map(({ name }) => name)]) unique(taken);
  return unique(fileName.replace(/\.[^.]*$/, '').slice(0, 180) || 'character');
}

/** The entry itself and those of its clips, where they lack their `data`. */
export const missingFiles = (entry: CharacterEntry): { file?: string; data?: string }[] =>
  [...(isWalker(entry) ? [] : [entry]), ...(entry.clips ?? [])].filter(({ data }) => data === undefined);
