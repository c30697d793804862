import { draw, namedStream } from '../geometry/random.ts';
import type { Crowd } from './schema/crowd.ts';

/** People who keep together, or one alone: a run of a crowd's numbers. */
export interface Party {
  first: number;
  size: number;
}

/** Of parties, the shares that are twos, and twos or threes; the rest are fours. A choice. */
const [TWOS, UP_TO_THREES] = [0.7, 0.92];
const MEAN_SIZE = 4 - TWOS - UP_TO_THREES;

/** A crowd's people in parties, in order. A larger `count` changes none but the last. */
export function partiesOf({ count, companions }: Crowd, crowdStream: number): Party[] {
  const stream = namedStream(crowdStream, 'parties');
  const chance = companions / (companions + MEAN_SIZE * (1 - companions));
  const parties: Party[] = [];
  // Chance is steered by how many are owed company, so that a small crowd has its share too.
  for (let first = 0, owed = 0; first < count; ) {
    const isParty = draw(stream, 2 * first) < chance + (owed * Math.min(companions, 1 - companions)) / 2;
    const luck = draw(stream, 2 * first + 1);
    const size = Math.min(count - first, !isParty ? 1 : luck < TWOS ? 2 : luck < UP_TO_THREES ? 3 : 4);
    parties.push({ first, size });
    owed += size * (companions - (size > 1 ? 1 : 0));
    first += size;
  }
  return parties;
}
