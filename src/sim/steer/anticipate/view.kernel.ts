import { asserts, isUnderWay } from '../../state/agents.kernel';
import { MOST_NEIGHBOURS } from '../../state/constants.kernel';
import { agents, FITTED, neighbours, view } from '../../state/given.kernel';
import { lerp } from '../../state/maths.kernel';

// What one walker sees of those near it who may come into its way, in `view`. Places and velocities are in its own frame: `along`
// the way that it wants to go, and `across` to the right. A party that walks abreast is one wide body, for those in it and for others.

/** The cosine between two routes above which they run together. */
const ALONGSIDE = 0.9;
/** One who goes the same way is overtaken only if it wants less than this share of the walker's speed. */
const CLEARLY_SLOWER = 0.9;

/** The share of the usual heed that an asserter pays to a yielder. */
const ASSERTER_HEED = 0.15;

/** Fills the view of agent i, who wants to go in the unit direction (wayX, wayZ), and gives how many are in it. */
export function lookNear(i: i32, wayX: f64, wayZ: f64): i32 {
  let count = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const isAlongside =
      agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] > ALONGSIDE &&
      isUnderWay(agents.state[j]);
    // Such a one is judged by the speed that it wants, not by what it makes: so a queue is no reason to step out of line.
    if ((isAlongside && agents.cruise[j] > CLEARLY_SLOWER * agents.cruise[i]) || agents.party[j] === agents.party[i])
      continue;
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
