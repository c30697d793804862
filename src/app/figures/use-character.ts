import { useEffect, useState } from 'react';
import type { OwnCharacter } from '../../character/own-character.ts';
import type { CharacterEntry } from '../../scene/schema/look.ts';
import { messageOf } from '../state/notices.ts';
import { loadedCharacter } from './loaded-characters.ts';

interface Loaded {
  /** The last that loaded, so that a correction which fails can be taken back in the same fields. */
  character?: OwnCharacter;
  failure?: string;
}

export function useCharacter(entry: CharacterEntry): Loaded {
  const [loaded, setLoaded] = useState<Loaded>({});
  useEffect(() => {
    let current = true;
    loadedCharacter(entry).then(
      (character) => current && setLoaded({ character }),
      (error) => current && setLoaded(({ character }) => ({ character, failure: messageOf(error) })),
    );
    return () => {
      current = false;
    };
  }, [entry]);
  return loaded;
}
