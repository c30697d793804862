import { casting } from '../../character/casting.ts';
import type { Character } from '../../character/character.ts';
import { WALKER } from '../../character/walker/walker.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Track } from '../../take/take.ts';
import type { ExportJob } from '../job.ts';

/** Gives the character that plays each agent. */
export function castOf({ scene, characters }: ExportJob): (track: Track) => Character {
  const nameOf = casting(scene);
  return (track) => {
    const name = nameOf(track);
    const character = name === WALKER.name ? WALKER : characters?.get(name);
    if (!character) throw new InputError(`the character ${JSON.stringify(name)} is not loaded`);
    return character;
  };
}
