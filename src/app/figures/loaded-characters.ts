import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';

export const characterImporter = () => import('../../import/character/character.ts');

const loading = new WeakMap<CharacterEntry, Promise<OwnCharacter>>();

/** The character that an entry describes, loaded once for the views, the inspector and the exports. */
export function loadedCharacter(entry: CharacterEntry): Promise<OwnCharacter> {
  const character = loading.get(entry) ?? characterImporter().then(({ loadCharacter }) => loadCharacter(entry));
  loading.set(entry, character);
  return character;
}
