import { firstOf, firstOn, PARTY_AND_TROOP, PULL, RADIUS_AND_AIM, ROUTE, secondOf, secondOn } from './cards.kernel';
import { agents } from './given.kernel';
import { both, dot, isAbove, isBelow, unless } from './pairs.kernel';

// Who goes first: for one other agent, and for the two on the cards `a` and `b`.

/** Routes within about 70° of each other lead the same way, however their walkers face in a crush at a door. */
export const SAME_WAY = 0.35;

export function goSameWay(i: i32, j: i32): bool {
  return agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] > SAME_WAY;
}

/** Whether they are under way, on routes within an angle whose cosine is `least`. */
export function areAlongside(own: usize, a: usize, b: usize, least: f64): v128 {
  const cosine = dot(firstOf(own, ROUTE), secondOf(own, ROUTE), firstOn(a, b, ROUTE), secondOn(a, b, ROUTE));
  return unless(isAbove(cosine, both(least)), isBelow(secondOn(a, b, PARTY_AND_TROOP), both(0)));
}

/**
 * Positive if j is ahead of i, and then exactly as negative for i ahead of j, so that of two only one ever waits. Whoever is
 * nearer to the point between their aims is ahead, which also orders two who come at a door from either side.
 */
export function leadOf(j: i32, i: i32): f64 {
  const own = agents.toAim[i];
  const theirs = agents.toAim[j];
  return (
    (agents.x[j] - agents.x[i]) * (agents.pullX[i] * own + agents.pullX[j] * theirs) +
    (agents.z[j] - agents.z[i]) * (agents.pullZ[i] * own + agents.pullZ[j] * theirs)
  );
}

/** They lie at (dx, dz). */
export function leadsOf(own: usize, a: usize, b: usize, dx: v128, dz: v128): v128 {
  const ownAim = secondOf(own, RADIUS_AND_AIM);
  const aims = secondOn(a, b, RADIUS_AND_AIM);
  const towardX = dot(firstOf(own, PULL), firstOn(a, b, PULL), ownAim, aims);
  const towardZ = dot(secondOf(own, PULL), secondOn(a, b, PULL), ownAim, aims);
  return dot(dx, dz, towardX, towardZ);
}
