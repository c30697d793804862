import { type CharacterEntry, WALKER_NAME } from '../../scene/schema/look.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { uniqueNames } from './unique-names.ts';

export const isCharacterFile = (fileName: string): boolean => /\.(glb|gltf|vrm|fbx|bvh)$/i.test(fileName);

/** An entry with motion and no body of its own is our walker with that motion. */
export const isWalker = ({ data, file, clips }: CharacterEntry): boolean =>
  data === undefined && file === undefined && Boolean(clips?.length);

/** A name for a new character, after its file. */
export function characterName(scene: Pick<Scene, 'characters'>, fileName: string): string {
  const unique = uniqueNames();
  for (const taken of [WALKER_NAME, ...scene.characters.map(({ name }) => name)]) unique(taken);
  return unique(fileName.replace(/\.[^.]*$/, '').slice(0, 180) || 'character');
}
