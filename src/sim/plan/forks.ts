import { length } from '../../geometry/portable.ts';
import type { Flow } from '../../sketch/flow.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { partingOf } from '../../sketch/routes.ts';
import { isOnLane, type Method, type Troop, type World } from '../world.ts';

// A crowd with routes that fork follows one field, which decides by itself who takes which branch. Each walker also
// belongs to the route that it is nearest to, for its speed, its detours and its exit.

/** Metres by which another route must be nearer before a walker counts as on it. */
const CLEARLY_NEARER = 0.05;
/** A route at right angles to a walker's way counts as this share of its width farther off. */
const HEADING_WORTH = 0.4;

/** Metres along route a up to which its band still touches route b's, at [a][b]. */
function joinsOf({ ways }: Troop): number[][] {
  const flows = ways.map(({ course }) => course.flow);
  const until = (a: Flow, b: Flow): number => partingOf(a, [b], a.width[a.width.length >> 1] + 1) ?? a.length;
  return flows.map((a) => flows.map((b) => (a === b ? 0 : until(a, b))));
}

/** From a station, downhill to the one nearest to a place. */
function descend(flow: Flow, from: number, x: number, z: number): number {
  const gap = (k: number): number => length(x - flow.x[k], z - flow.z[k]);
  let k = from;
  while (gap(k + 1) < gap(k)) k++;
  while (gap(k - 1) < gap(k)) k--;
  return k;
}

function takeNearestRoute({ agents, detours }: World, { ways }: Troop, joinedUntil: number[][], i: number): void {
  const [x, z, progress, own] = [agents.x[i], agents.z[i], agents.progress[i], agents.route[i]];
  let nearest = Infinity;
  for (const { route, course } of ways) {
    if (route !== own && progress > joinedUntil[own][route]) continue;
    const { flow } = course;
    const k = descend(flow, stationAt(flow, progress), x, z);
    const astray = 1 - agents.pullX[i] * flow.tangentX[k] - agents.pullZ[i] * flow.tangentZ[k];
    const gap =
      length(x - flow.x[k], z - flow.z[k]) +
      HEADING_WORTH * flow.width[k] * astray +
      (route === own ? 0 : CLEARLY_NEARER);
    if (gap >= nearest) continue;
    nearest = gap;
    agents.route[i] = route;
    agents.progress[i] = route === own ? progress : k * flow.step;
  }
  if (agents.route[i] !== own) {
    detours.plannedTo[i] = 0;
    agents.leastToGo[i] = Infinity;
  }
  const { course, laneAt } = ways[agents.route[i]];
  const k = stationAt(course.flow, agents.progress[i]);
  agents.lane[i] = laneAt(
    k,
    (offsetFrom(course.flow, k, x, z) - course.left[k]) / (course.right[k] - course.left[k] || 1),
  );
}

/** Each walker's route and lane are those that the field has brought it to. */
export const chooseRoutes: Method = (world) => {
  const forked = world.troops.filter(({ field }) => field).map((troop) => ({ troop, joins: joinsOf(troop) }));
  function each(): void {
    for (const { troop, joins } of forked) {
      for (let i = Math.max(troop.first, world.from); i < Math.min(troop.end, world.to); i++) {
        if (isOnLane(world, i)) takeNearestRoute(world, troop, joins, i);
      }
    }
  }
  return forked.length > 0 && { atGlances: true, each };
};
