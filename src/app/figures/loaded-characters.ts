import type { Model } from '../../character/clips/model.ts';
import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry, PropEntry } from '../../scene/schema/look.ts';
import { readInWorker } from './character-reader.ts';

const importer = () => import('../../import/character/character.ts');

/** The benchmarks draw figures in Node, which has no such workers. */
const reader = (onStage?: (stage: string) => void) =>
  typeof Worker === 'undefined' ? undefined : readInWorker(onStage);

const loading = new WeakMap<CharacterEntry, Promise<OwnCharacter>>();

/** The character that an entry describes, loaded once for the views, the inspector and the exports. */
export function loadedCharacter(entry: CharacterEntry, onStage?: (stage: string) => void): Promise<OwnCharacter> {
  const character = loading.get(entry) ?? importer().then(({ loadCharacter }) => loadCharacter(entry, reader(onStage)));
  loading.set(entry, character);
  return character;
}

/** An entry's file alone, which can be read even where it makes no character. */
export const loadedModel = async (entry: CharacterEntry): Promise<Model> =>
  (await importer()).modelOf(entry, 'character', reader());

export const loadedProp = async (prop: PropEntry): Promise<void> => (await importer()).loadProp(prop, reader());
