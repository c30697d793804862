import { lerp } from '../../../geometry/scalar.ts';
import { isUnderWay } from '../../state/agents.ts';
import { FITTED } from '../../state/fitted.ts';
import { MOST_NEIGHBOURS } from '../../state/neighbours.ts';
import type { World } from '../../world.ts';

/**
 * What one walker sees of those near it who may come into its way. Places and velocities are in its own frame: `along` the way
 * that it wants to go, and `across` to the right. A party that walks abreast is one wide body, for those in it and for others.
 */
export class View {
  count = 0;
  /** m/s that the walker wants. */
  speed = 0;
  /** The share of the passing distance by which it would rather pass an oncomer on the right. */
  bias = 0;
  readonly along = new Float64Array(MOST_NEIGHBOURS);
  readonly across = new Float64Array(MOST_NEIGHBOURS);
  readonly speedAlong = new Float64Array(MOST_NEIGHBOURS);
  readonly speedAcross = new Float64Array(MOST_NEIGHBOURS);
  /** Metres between middles at which the two pass at ease. */
  readonly passing = new Float64Array(MOST_NEIGHBOURS);
  /** 1 for one who comes head-on, 0 for one who crosses or stands, -1 for one who is overtaken. */
  readonly opposition = new Float64Array(MOST_NEIGHBOURS);
  /** 1 as a rule. Less for each of a party, which must not count several times over, and for one who will give way. */
  readonly weight = new Float64Array(MOST_NEIGHBOURS);
  /** What a model makes of it: the tangent of the turn to the right, and the share of the speed that is kept. */
  turn = 0;
  kept = 1;
}

/** The cosine between two routes above which they run together. */
const ALONGSIDE = 0.9;
/** One who goes the same way is overtaken only if it wants less than this share of the walker's speed. */
const CLEARLY_SLOWER = 0.9;

/** The share of the usual heed that an asserter pays to a yielder. */
const ASSERTER_HEED = 0.15;

/** Fills the view of agent i, who wants to go in the unit direction (wayX, wayZ). */
export function lookNear(
  { agents, neighbours, troops }: World,
  i: number,
  wayX: number,
  wayZ: number,
  view: View,
): void {
  const { x, z, pullX, pullZ, routeX, routeZ, cruise, toMiddleX, toMiddleZ, girth, radius } = agents;
  const { asserts } = troops[agents.troop[i]];
  let count = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const isAlongside = routeX[i] * routeX[j] + routeZ[i] * routeZ[j] > ALONGSIDE && isUnderWay(agents.state[j]);
    // Such a one is judged by the speed that it wants, not by what it makes: so a queue is no reason to step out of line.
    if ((isAlongside && cruise[j] > CLEARLY_SLOWER * cruise[i]) || agents.party[j] === agents.party[i]) continue;
    const dx = x[j] + toMiddleX[j] - x[i] - toMiddleX[i];
    const dz = z[j] + toMiddleZ[j] - z[i] - toMiddleZ[i];
    const along = dx * wayX + dz * wayZ;
    if (along < (isAlongside ? 0 : -radius[i])) continue;
    const velocityX = isAlongside ? wayX * cruise[j] : lerp(agents.velocityX[j], pullX[j] * cruise[j], FITTED.intent);
    const velocityZ = isAlongside ? wayZ * cruise[j] : lerp(agents.velocityZ[j], pullZ[j] * cruise[j], FITTED.intent);
    view.along[count] = along;
    view.across[count] = dz * wayX - dx * wayZ;
    view.speedAlong[count] = velocityX * wayX + velocityZ * wayZ;
    view.speedAcross[count] = velocityZ * wayX - velocityX * wayZ;
    view.passing[count] = radius[i] + radius[j] + girth[i] + girth[j] + FITTED.passingRoom;
    view.opposition[count] = cruise[j] > 0 ? -pullX[j] * wayX - pullZ[j] * wayZ : 0;
    const isLeftToThem = asserts && cruise[j] > 0 && !isAlongside && !troops[agents.troop[j]].asserts;
    view.weight[count++] = ((isLeftToThem ? ASSERTER_HEED : 1) * radius[j]) / (radius[j] + girth[j] / 2);
  }
  view.count = count;
}

/** The share of the bias that is left for those who do not come head-on: enough to break an exact tie. */
const LEAST_BIAS = 0.1;

/** Metres to the right up to which the nth still counts as on the left. */
export const biasFor = (view: View, n: number): number =>
  view.bias * view.passing[n] * Math.max(LEAST_BIAS, view.opposition[n]);
