import { agents, stations, troops, ways } from '../state/given.kernel';
import { clamp, higher, length, lower } from '../state/maths.kernel';

// An agent's place in its band, as in sketch/lane.ts and course.ts.

/** The entry in `stations` that is nearest to agent i's progress. */
export function stationOf(i: i32): i32 {
  const way = troops.firstWay[agents.troop[i]] + agents.route[i];
  return ways.firstStation[way] + i32(clamp(agents.progress[i] / ways.step[way] + 0.5, 0, ways.lastStation[way]));
}

export function offsetFrom(k: i32, x: f64, z: f64): f64 {
  return (z - stations.z[k]) * stations.tangentX[k] - (x - stations.x[k]) * stations.tangentZ[k];
}

export function aimDistance(i: i32): f64 {
  const speed = length(agents.velocityX[i], agents.velocityZ[i]);
  return higher(higher(1.5, 0.9 * agents.cruise[i]), lower(speed, 2 * agents.cruise[i]));
}
