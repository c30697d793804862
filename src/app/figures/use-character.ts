import { useEffect, useState } from 'react';
import type { Model } from '../../character/clips/model.ts';
import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { messageOf } from '../state/notices.ts';
import { loadedCharacter, loadedModel } from './loaded-characters.ts';

interface Loaded {
  /** The last that loaded, so that a correction which fails can be taken back in the same fields. */
  character?: OwnCharacter;
  /** Its file, if that can be read. */
  model?: Model;
  failure?: string;
}

export function useCharacter(entry: CharacterEntry): Loaded {
  const [loaded, setLoaded] = useState<Loaded>({});
  useEffect(() => {
    let current = true;
    loadedCharacter(entry).then(
      (character) => current && setLoaded({ character, model: character.file }),
      async (error) => {
        const model = await loadedModel(entry).catch(() => undefined);
        if (current) setLoaded(({ character }) => ({ character, model, failure: messageOf(error) }));
      },
    );
    return () => {
      current = false;
    };
  }, [entry]);
  return loaded;
}
