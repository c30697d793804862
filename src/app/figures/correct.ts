import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { edit } from '../state/document.ts';

export interface SetUpProps {
  entry: CharacterEntry;
  character: OwnCharacter;
}

/** Changes a character's entry in the scene, as one undo step. */
export function correct(entry: CharacterEntry, changes: Partial<CharacterEntry>, label = 'Correct character'): void {
  edit(label, (scene) => {
    scene.characters[scene.characters.findIndex(({ name }) => name === entry.name)] = { ...entry, ...changes };
  });
}

export const toggled = (names: readonly string[], name: string, on: boolean): string[] =>
  on ? [...names, name] : names.filter((other) => other !== name);
