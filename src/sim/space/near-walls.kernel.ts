import { LEAST_LEGS, LEGS_PER_SPEED, MOST_WALLS, REACTION } from '../state/constants.kernel';
import { agents, nearWalls } from '../state/given.kernel';
import { higher, square } from '../state/maths.kernel';
import { addPlane, clearPlanes, foundX, foundZ, planeCount, solve } from './half-planes.kernel';

/** The cosine between two walls' normals under which they stand on different hands, as the posts of a door just ahead do. */
const FACING = 0.5;

export function comfortableAcceleration(speed: f64): f64 {
  return higher(LEAST_LEGS, LEGS_PER_SPEED * speed);
}

/** m/s at which one may still walk at a wall that is `gap` metres off. */
function safeApproach(gap: f64, topSpeed: f64): f64 {
  const braking = comfortableAcceleration(0.65 * topSpeed);
  return sqrt(2 * braking * higher(0, gap) + square(braking * REACTION)) - braking * REACTION;
}

/** Metres left between a body and the walls on its two hands; Infinity for one who is in no passage. */
export function clearanceOf(i: i32): f64 {
  const first = i * MOST_WALLS;
  for (let n = first + 1; n < first + nearWalls.count[i]; n++) {
    const cosine = nearWalls.normalX[n] * nearWalls.normalX[first] + nearWalls.normalZ[n] * nearWalls.normalZ[first];
    if (cosine < FACING) return nearWalls.gap[first] + nearWalls.gap[n];
  }
  return Infinity;
}

/** Begins the conditions on an agent's velocity anew, with those that its walls set. */
export function beginWithWalls(i: i32): void {
  clearPlanes();
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++)
    addPlane(nearWalls.normalX[n], nearWalls.normalZ[n], -safeApproach(nearWalls.gap[n], agents.topSpeed[i]));
}

/** Gives an agent the velocity nearest to this one that takes it into no wall. */
export function chooseWithinWalls(i: i32, x: f64, z: f64): void {
  beginWithWalls(i);
  solve(x, z, 1.3 * agents.topSpeed[i], planeCount);
  agents.chosenX[i] = foundX;
  agents.chosenZ[i] = foundZ;
}
