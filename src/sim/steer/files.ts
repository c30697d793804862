import { length } from '../../geometry/portable.ts';
import { clamp } from '../../geometry/scalar.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { isUnderWay } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { World } from '../world.ts';
import { wayOf } from '../world.ts';
import { stretchOf } from './traffic.ts';

/** Metres within which a walker falls in behind one of its own, and the seconds that it takes to. */
const FOLLOWING_REACH = 2.5;
const FALLING_IN = 0.35;

/** Among oncomers a walker gives up its lane, and follows the one ahead through the gap that it has made. */
function fallIn(world: World, i: number): void {
  const { agents, neighbours } = world;
  const { x, z, routeX, routeZ } = agents;
  const { flow, left, right } = wayOf(world, i).course;
  const k = stationAt(flow, agents.progress[i]);
  const offset = offsetFrom(flow, k, x[i], z[i]);
  if (offset < left[k] - 2 * agents.radius[i] || offset > right[k] + 2 * agents.radius[i]) return;
  let [nearest, aside] = [FOLLOWING_REACH, 0];
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const along = (x[j] - x[i]) * routeX[i] + (z[j] - z[i]) * routeZ[i];
    const across = (z[j] - z[i]) * routeX[i] - (x[j] - x[i]) * routeZ[i];
    const distance = along + Math.abs(across);
    if (
      agents.troop[j] !== agents.troop[i] ||
      along < agents.radius[i] ||
      Math.abs(across) > 4 * agents.radius[i] ||
      distance >= nearest
    )
      continue;
    nearest = distance;
    aside = across;
  }
  const turn = clamp(aside / (FALLING_IN * agents.cruise[i]), -0.5, 0.5);
  const scale = agents.cruise[i] / length(1, turn);
  agents.wishX[i] = (routeX[i] - turn * routeZ[i]) * scale;
  agents.wishZ[i] = (routeZ[i] + turn * routeX[i]) * scale;
}

export function formFiles(world: World): void {
  const { agents, detours } = world;
  for (let i = world.from; i < world.to; i++) {
    const way = wayOf(world, i);
    if (
      isUnderWay(agents.state[i]) &&
      !detours.active[i] &&
      way.traffic.giveWay[stretchOf(way, agents.progress[i])] !== 0
    )
      fallIn(world, i);
  }
}
