import { length } from '../../geometry/portable.ts';
import { mean } from '../clips/statistics.ts';
import { type Flesh, skinUnder } from './flesh.ts';
import { best, isUnder, pathTo } from './tree.ts';

/** The joints of one leg, from where it swings down to the foot that stays flat on the ground. */
export type Chain = number[];

/** Of a leg's height: the lowest part, which is the foot. */
const FOOT = 0.16;

/** The chain above a joint that bears weight, as far up as it keeps to its side of the body. */
function chainAbove(flesh: Flesh, bearer: number, bearers: readonly number[]): Chain {
  const { parents, bounds } = flesh;
  const { positions } = flesh.frames;
  const offCentre = (joint: number): number => positions[joint].x - (bounds.min.x + bounds.max.x) / 2;
  const opposite = bearers.filter((other) => offCentre(other) * offCentre(bearer) < 0);
  const chain = pathTo(parents, bearer).filter((joint) => !opposite.some((other) => isUnder(parents, other, joint)));
  const isOffCentre = (joint: number): boolean => Math.abs(offCentre(joint)) > 0.25 * Math.abs(offCentre(bearer));
  // A shoulder blade or a hip bone that lies level belongs to the trunk.
  const isLevel = (from: number, to: number): boolean =>
    positions[from].y - positions[to].y < Math.abs(positions[from].z - positions[to].z) &&
    positions[to].y > 0.6 * positions[from].y;
  while (chain.length > 3 && (!isOffCentre(chain[0]) || isLevel(chain[0], chain[1]))) chain.shift();
  const foot = chain.findIndex((joint, i) => i > 0 && positions[joint].y < FOOT * positions[chain[0]].y);
  return foot < 0 ? chain : chain.slice(0, foot + 1);
}

/** The legs of anything that stands on y = 0 and faces +Z, as left and right, pair by pair from the front. */
export function legsOf(flesh: Flesh, bearers: readonly number[]): Chain[] {
  const { positions } = flesh.frames;
  const width = flesh.bounds.max.x - flesh.bounds.min.x;
  const middle = (flesh.bounds.min.x + flesh.bounds.max.x) / 2;
  // A tail or a belly may drag too.
  const sided = bearers.filter((joint) => Math.abs(positions[joint].x - middle) > 0.03 * width);
  const chains = sided.map((bearer) => chainAbove(flesh, bearer, sided)).sort((a, b) => b.length - a.length);
  const legs = chains.filter(
    (chain, i) =>
      chain.length >= 3 &&
      skinUnder(flesh, chain[chain.length - 1]).length > 0 &&
      chains.findIndex((other) => other.some((joint) => chain.includes(joint))) === i,
  );
  const placeOf = (chain: Chain, axis: 'x' | 'z'): number => mean(chain.map((joint) => positions[joint][axis]));
  const rights = legs.filter((chain) => placeOf(chain, 'x') < middle);
  const lefts = legs.filter((chain) => !rights.includes(chain)).sort((a, b) => placeOf(b, 'z') - placeOf(a, 'z'));
  return lefts.flatMap((left) => {
    const [x, z] = [2 * middle - positions[left[0]].x, positions[left[0]].z];
    const right = best(rights, ([top]) => -length(positions[top].x - x, positions[top].z - z));
    return right ? [left, ...rights.splice(rights.indexOf(right), 1)] : [];
  });
}
