import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { fieldAt, fitField, type RouteField } from '../../sketch/field/field.ts';
import type { Flow } from '../../sketch/flow.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { partingOf } from '../../sketch/routes.ts';
import { WALKING } from '../agents.ts';
import type { Troop } from '../troop.ts';
import type { World } from '../world.ts';

// A crowd with routes that fork follows one field, which decides by itself who takes which branch. Each walker also
// belongs to the route that it is nearest to, for its speed, its detours and its exit.

export interface Forks {
  field: RouteField;
  /** Metres along route a up to which its band still touches route b's, at [a][b]. */
  joinedUntil: number[][];
}

/** Metres by which another route must be nearer before a walker counts as on it. */
const CLEARLY_NEARER = 0.05;
/** A route at right angles to a walker's way counts as this share of its width farther off. */
const HEADING_WORTH = 0.4;
/** Metres before the end over which the lane takes over from the field. */
const LAST_STRETCH = 4;

export function createForks(flows: readonly Flow[]): Forks {
  const until = (a: Flow, b: Flow): number => partingOf(a, [b], a.width[a.width.length >> 1] + 1) ?? a.length;
  return { field: fitField(flows), joinedUntil: flows.map((a) => flows.map((b) => (a === b ? 0 : until(a, b)))) };
}

/** From a station, downhill to the one nearest to a place. */
function descend(flow: Flow, from: number, x: number, z: number): number {
  const gap = (k: number): number => length(x - flow.x[k], z - flow.z[k]);
  let k = from;
  while (gap(k + 1) < gap(k)) k++;
  while (gap(k - 1) < gap(k)) k--;
  return k;
}

function takeNearestRoute({ agents, detours }: World, { ways }: Troop, { joinedUntil }: Forks, i: number): void {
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
    detours.planned[i] = 0;
    agents.leastToGo[i] = Infinity;
  }
  const { course, laneAt } = ways[agents.route[i]];
  const k = stationAt(course.flow, agents.progress[i]);
  agents.lane[i] = laneAt(
    k,
    (offsetFrom(course.flow, k, x, z) - course.left[k]) / (course.right[k] - course.left[k] || 1),
  );
}

const onField = ({ agents, detours }: World, i: number): boolean =>
  agents.state[i] === WALKING && !detours.active[i] && agents.progress[i] > 0;

/** At each glance: each walker's route and lane are those that the field has brought it to. */
export function chooseRoutes(world: World): void {
  for (const troop of world.troops) {
    if (!troop.forks) continue;
    for (let i = Math.max(troop.first, world.from); i < Math.min(troop.end, world.to); i++) {
      if (onField(world, i)) takeNearestRoute(world, troop, troop.forks, i);
    }
  }
}

const velocity = new Vector();

/** Replaces the lane's pull by the field's, except where the field has nothing good to say. */
export function followFields(world: World): void {
  const { agents } = world;
  for (const { forks, ways, first, end } of world.troops) {
    if (!forks) continue;
    for (let i = Math.max(first, world.from); i < Math.min(end, world.to); i++) {
      if (!onField(world, i)) continue;
      const { flow, left, right } = ways[agents.route[i]].course;
      const k = stationAt(flow, agents.progress[i]);
      const offset = offsetFrom(flow, k, agents.x[i], agents.z[i]);
      fieldAt(forks.field, agents.progress[i], agents.x[i], agents.z[i], velocity);
      // Not outside the band, where it was not fitted, nor where routes that cross or part cancel each other.
      const trust =
        ramp(Math.max(left[k] - offset, offset - right[k]), 1, 0) *
        ramp(velocity.x * agents.pullX[i] + velocity.z * agents.pullZ[i], 0.2, 0.6) *
        ramp(flow.length - agents.progress[i], 0, LAST_STRETCH) *
        ramp(agents.stall[i], 1, 0.3);
      const x = lerp(agents.pullX[i], velocity.x, trust);
      const z = lerp(agents.pullZ[i], velocity.z, trust);
      agents.pullX[i] = x / length(x, z);
      agents.pullZ[i] = z / length(x, z);
    }
  }
}
