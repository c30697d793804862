import { STANDARD_HEIGHT } from '../../sim/stride.ts';
import type { Character } from '../character.ts';
import type { Model } from '../clips/model.ts';
import { type Gait, walking } from '../gait/performer.ts';
import type { Person } from '../gait/person.ts';
import { type Sockets, socketsOf } from './sockets.ts';

/** How a person carries props. */
export interface Carrier {
  sockets: Sockets;
  /** The same character with its left hand held up (1), its right (2) or both (3). */
  holding(hands: number): Character;
}

const HANDS = ['', 'left hand', 'right hand', 'both hands'];

/** Lets a character carry props. One who holds something up has only the first gait, since each gait in use costs memory. */
export function withCarrier<Made extends Character>(
  character: Made,
  model: Model,
  person: Person,
  gait: Gait,
  legs?: number,
): Made {
  const holders: Character[] = [];
  const carrier: Carrier = {
    sockets: socketsOf(model, person, character.height / STANDARD_HEIGHT),
    holding(hands) {
      holders[hands] ??= {
        ...character,
        ...walking([gait], legs, hands),
        name: `${character.name}, ${HANDS[hands]} up`,
        carrier,
      };
      return holders[hands];
    },
  };
  return { ...character, carrier };
}
