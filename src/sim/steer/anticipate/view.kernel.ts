import { asserts, isUnderWay } from '../../state/agents.kernel';
import { CRUISE, cardOf, firstOf, firstOn, nextCard, PARTY_AND_TROOP } from '../../state/cards.kernel';
import { MOST_NEIGHBOURS } from '../../state/constants.kernel';
import { agents, FITTED, neighbours, scratch, view } from '../../state/given.kernel';
import { lerp } from '../../state/maths.kernel';
import { and, both, isAbove, keep, unless } from '../../state/pairs.kernel';
import { areAlongside } from '../../state/queue.kernel';

// What one walker sees of those near it who may come into its way, in `view`. Places and velocities are in its own frame: `along`
// the way that it wants to go, and `across` to the right. A party that walks abreast is one wide body, for those in it and for others.

/** The cosine between two routes above which they run together. */
const ALONGSIDE = 0.9;
/** One who goes the same way is overtaken only if it wants less than this share of the walker's speed. */
const CLEARLY_SLOWER = 0.9;

/** The share of the usual heed that an asserter pays to a yielder. */
const ASSERTER_HEED = 0.15;

/** Puts in `scratch.found` agent i's neighbours, but for its companions and those who keep up beside it. */
function findOthers(i: i32): i32 {
  const own = cardOf(i);
  let count = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n += 2) {
    const a = cardOf(neighbours.list[n]);
    const b = nextCard(i, n, end);
    // Such a one is judged by the speed that it wants, not by what it makes: so a queue is no reason to step out of line.
    const isQuick = isAbove(firstOn(a, b, CRUISE), both(CLEARLY_SLOWER * agents.cruise[i]));
    const isStranger = f64x2.ne(firstOn(a, b, PARTY_AND_TROOP), firstOf(own, PARTY_AND_TROOP));
    const matters = unless(isStranger, and(areAlongside(own, a, b, ALONGSIDE), isQuick));
    count = keep(scratch.found, count, matters, neighbours.list[n], neighbours.list[n + 1]);
  }
  return count;
}

/** Fills the view of agent i, who wants to go in the unit direction (wayX, wayZ), and gives how many are in it. */
export function lookNear(i: i32, wayX: f64, wayZ: f64): i32 {
  let count = 0;
  for (let n = 0, others = findOthers(i); n < others; n++) {
    const j = scratch.found[n];
    const isAlongside =
      agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] > ALONGSIDE &&
      isUnderWay(agents.state[j]);
    const dx = agents.x[j] + agents.toMiddleX[j] - agents.x[i] - agents.toMiddleX[i];
    const dz = agents.z[j] + agents.toMiddleZ[j] - agents.z[i] - agents.toMiddleZ[i];
    const along = dx * wayX + dz * wayZ;
    const least = isAlongside ? 0.0 : -agents.radius[i];
    if (along < least) continue;
    const velocityX = isAlongside
      ? wayX * agents.cruise[j]
      : lerp(agents.velocityX[j], agents.pullX[j] * agents.cruise[j], FITTED.intent);
    const velocityZ = isAlongside
      ? wayZ * agents.cruise[j]
      : lerp(agents.velocityZ[j], agents.pullZ[j] * agents.cruise[j], FITTED.intent);
    view.along[count] = along;
    view.across[count] = dz * wayX - dx * wayZ;
    view.speedAlong[count] = velocityX * wayX + velocityZ * wayZ;
    view.speedAcross[count] = velocityZ * wayX - velocityX * wayZ;
    view.passing[count] = agents.radius[i] + agents.radius[j] + agents.girth[i] + agents.girth[j] + FITTED.passingRoom;
    view.opposition[count] = agents.cruise[j] > 0 ? -agents.pullX[j] * wayX - agents.pullZ[j] * wayZ : 0;
    const isLeftToThem = asserts(i) && agents.cruise[j] > 0 && !isAlongside && !asserts(j);
    view.weight[count++] =
      ((isLeftToThem ? ASSERTER_HEED : 1) * agents.radius[j]) / (agents.radius[j] + agents.girth[j] / 2);
  }
  return count;
}
