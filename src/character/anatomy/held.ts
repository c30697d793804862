import { Box3, Vector3 } from 'three';
import { rigidOn } from '../body.ts';
import type { Model } from '../clips/model.ts';
import { SIDE_NAMES } from './roles.ts';
import type { Standing } from './standing.ts';
import { isUnder } from './tree.ts';

/** Of a figure's height. What is smaller may be a finger. */
const SMALLEST = 0.1;

/**
 * Packs put every weapon in the hand at once, for a game to show one. Where things lie in each other in one hand, this
 * gives the names of all that either hand holds.
 */
export function spareWeapons({ parts }: Model, { match, flesh }: Standing): string[] {
  const least = SMALLEST * flesh.bounds.getSize(new Vector3()).y;
  const hands = SIDE_NAMES.map((side) => {
    const hand = match[`${side}Hand`] ?? match[`${side}ForeArm`];
    return parts.flatMap((part) => {
      const joint = rigidOn(part);
      if (
        !hand ||
        !joint ||
        joint === hand ||
        !isUnder(flesh.parents, joint, hand) ||
        /hand\W*[lr]?\W*\d*$/i.test(part.name.replace(/offhand/i, ''))
      )
        return [];
      const box = new Box3().setFromArray(part.positions);
      const isLarge = box.getSize(new Vector3()).length() > least;
      return isLarge ? [{ name: part.name, stem: part.name.replace(/[\W_\d]+$/, ''), box }] : [];
    });
  });
  const isStacked = hands.some((held) =>
    held.some((a) => held.some((b) => a.stem !== b.stem && a.box.intersectsBox(b.box))),
  );
  return isStacked ? [...new Set(hands.flat().map(({ name }) => name))] : [];
}
