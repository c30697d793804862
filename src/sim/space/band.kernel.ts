import { agents } from '../state/given.kernel';
import { clamp, higher, length, lower } from '../state/maths.kernel';
import { Station, Way, wayOf } from '../state/tables.kernel';

// Places in a band, as in sketch/lane.ts and course.ts.

/** The nearest station to a distance along the route. */
export function stationAt(way: Way, distance: f64): Station {
  const k = i32(clamp(distance / way.step + 0.5, 0, way.lastStation));
  return changetype<Station>(usize(way.stationsAt) + k * offsetof<Station>());
}

export function stationOf(i: i32): Station {
  return stationAt(wayOf(i), agents.progress[i]);
}

export function offsetFrom(station: Station, x: f64, z: f64): f64 {
  return (z - station.z) * station.tangentX - (x - station.x) * station.tangentZ;
}

export function aimDistance(i: i32): f64 {
  const speed = length(agents.velocityX[i], agents.velocityZ[i]);
  return higher(higher(1.5, 0.9 * agents.cruise[i]), lower(speed, 2 * agents.cruise[i]));
}
