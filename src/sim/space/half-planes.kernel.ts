import { MOST_NEIGHBOURS, MOST_WALLS } from '../state/constants.kernel';
import { scratch } from '../state/given.kernel';
import { clamp, higher, length, lower } from '../state/maths.kernel';

// Conditions v·normal ≥ offset on a velocity, and the small linear programs that pick the best velocity among them.

/** Lines closer to parallel than this sine do not meet. */
const PARALLEL = 1e-7;
/** The number of the first plane of a second set, for the search of the least breach. */
const RIVALS = MOST_WALLS + MOST_NEIGHBOURS;

export let planeCount = 0;
/** The answer of the last `solve`. */
export let foundX: f64 = 0;
export let foundZ: f64 = 0;

function normalX(n: i32): f64 {
  return scratch.planes[3 * n];
}

function normalZ(n: i32): f64 {
  return scratch.planes[3 * n + 1];
}

function offset(n: i32): f64 {
  return scratch.planes[3 * n + 2];
}

function setPlane(n: i32, x: f64, z: f64, least: f64): void {
  scratch.planes[3 * n] = x;
  scratch.planes[3 * n + 1] = z;
  scratch.planes[3 * n + 2] = least;
}

export function clearPlanes(): void {
  planeCount = 0;
}

/** The normal has unit length. */
export function addPlane(x: f64, z: f64, least: f64): void {
  setPlane(planeCount++, x, z, least);
}

function breach(n: i32): f64 {
  return offset(n) - foundX * normalX(n) - foundZ * normalZ(n);
}

/** The best velocity breaches condition n, so the new best lies on n's edge, within the earlier conditions. */
function optimiseOnEdge(first: i32, n: i32, goalX: f64, goalZ: f64, topSpeed: f64, isDirection: bool): bool {
  const halfChordSquared = topSpeed * topSpeed - offset(n) * offset(n);
  if (halfChordSquared < 0) return false;
  const footX = normalX(n) * offset(n);
  const footZ = normalZ(n) * offset(n);
  const alongX = -normalZ(n);
  const alongZ = normalX(n);
  let high = sqrt(halfChordSquared);
  let low = -high;
  for (let m = first; m < n; m++) {
    const rate = alongX * normalX(m) + alongZ * normalZ(m);
    const lack = offset(m) - footX * normalX(m) - footZ * normalZ(m);
    if (rate > PARALLEL) low = higher(low, lack / rate);
    else if (rate < -PARALLEL) high = lower(high, lack / rate);
    else if (lack > 0) return false;
  }
  if (low > high) return false;
  const ideal = goalX * alongX + goalZ * alongZ;
  const best = isDirection ? (ideal > 0 ? high : low) : clamp(ideal, low, high);
  foundX = footX + best * alongX;
  foundZ = footZ + best * alongZ;
  return true;
}

/** Takes in one condition after another. Returns the first that cannot be met, or `end`. */
function optimise(first: i32, end: i32, goalX: f64, goalZ: f64, topSpeed: f64, isDirection: bool): i32 {
  const scale = isDirection ? topSpeed : topSpeed / higher(topSpeed, length(goalX, goalZ));
  foundX = goalX * scale;
  foundZ = goalZ * scale;
  for (let n = first; n < end; n++) {
    if (breach(n) > 0 && !optimiseOnEdge(first, n, goalX, goalZ, topSpeed, isDirection)) return n;
  }
  return end;
}

/** Each time a condition is the worst breached, eases it as far as it can without making an earlier one worse still. */
function breachLeast(from: i32, topSpeed: f64, firm: i32): void {
  let worst: f64 = 0;
  for (let n = from; n < planeCount; n++) {
    if (breach(n) <= worst) continue;
    let end = RIVALS;
    for (let m = 0; m < firm; m++) setPlane(end++, normalX(m), normalZ(m), offset(m));
    for (let m = firm; m < n; m++) {
      const dx = normalX(m) - normalX(n);
      const dz = normalZ(m) - normalZ(n);
      const size = length(dx, dz);
      if (size > PARALLEL) setPlane(end++, dx / size, dz / size, (offset(m) - offset(n)) / size);
    }
    const keptX = foundX;
    const keptZ = foundZ;
    if (optimise(RIVALS, end, normalX(n), normalZ(n), topSpeed, true) < end) {
      foundX = keptX;
      foundZ = keptZ;
    }
    worst = breach(n);
  }
}

/**
 * Finds the velocity nearest to the wish that meets every condition and the top speed. Where there is none, it finds
 * the one whose worst breach is least; the first `firm` conditions are never breached.
 */
export function solve(wishX: f64, wishZ: f64, topSpeed: f64, firm: i32): void {
  const failed = optimise(0, planeCount, wishX, wishZ, topSpeed, false);
  if (failed < firm) foundX = foundZ = 0;
  else if (failed < planeCount) breachLeast(failed, topSpeed, firm);
}
