import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import { SIDE_NAMES } from '../anatomy/roles.ts';
import type { Character } from '../character.ts';
import type { Model } from '../clips/model.ts';
import type { Grips } from '../gait/bearing.ts';
import { type Gait, walking } from '../gait/performer.ts';
import type { Person } from '../gait/person.ts';
import { type Sockets, socketsOf } from './sockets.ts';

/** How a person carries props. */
export interface Carrier {
  sockets: Sockets;
  /** The same character with its arms as props need them. */
  holding(grips: Grips): Character;
}

/** Lets a character carry props. One who has a hand full has only the first gait, since each gait in use costs memory. */
export function withCarrier<Made extends Character>(
  character: Made,
  model: Model,
  person: Person,
  gait: Gait,
  legs?: number,
): Made {
  const holders = new Map<string, Character>();
  const carrier: Carrier = {
    sockets: socketsOf(model, person, character.height / STANDARD_HEIGHT),
    holding(grips) {
      const name = [
        character.name,
        ...grips.flatMap((grip, i) => (grip ? `${SIDE_NAMES[i].toLowerCase()} hand ${grip}` : [])),
      ].join(', ');
      const holder = holders.get(name) ?? { ...character, ...walking([gait], legs, grips), name, carrier };
      holders.set(name, holder);
      return holder;
    },
  };
  return { ...character, carrier };
}
