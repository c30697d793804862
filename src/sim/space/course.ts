import { length } from '../../geometry/portable.ts';
import { clamp, lerp, ramp } from '../../geometry/scalar.ts';
import { limitSlope, valueAt } from '../../geometry/series.ts';
import { Place } from '../../geometry/vector.ts';
import type { Floor } from '../../ground/floor.ts';
import type { Flow } from '../../sketch/flow.ts';
import { laneShare, pointAt, type Spot, stationAt } from '../../sketch/lane.ts';
import type { Agents } from '../state/agents.ts';
import { FITTED } from '../state/fitted.ts';
import type { Obstacles } from './obstacles.ts';
import { speedsOver } from './slopes.ts';

/** A flow fitted into its set: lanes are squeezed where the band is wider than the passage. */
export interface Course {
  flow: Flow;
  /** The offsets between which the centres of bodies walk. */
  left: Float64Array;
  right: Float64Array;
  spacing: Float64Array;
  /** On a set: the floor, and its height at each station. */
  ground: { floor: Floor; levels: Float64Array } | undefined;
  /** m/s: the drawn speed, less what stairs and slopes take. */
  speeds: Float64Array;
  /** Seconds from the start to each station, at that speed. */
  timeTo: Float64Array;
}

/** Metres that people leave between a shoulder and a wall. */
const WALL_MARGIN = 0.05;
/** Metres across for each metre along, by which lanes fan out after a narrowing. */
const FAN = 0.35;
/** Obstacles up to the band's width, or this many metres, are islands that the crowd parts round. */
const ISLAND = 3;

type Centre = (station: number) => Spot;

/** 1 at stations near which the centre line itself is blocked. Such a stretch is left to the detours. */
function blockedStretches(flow: Flow, centre: Centre, obstacles: Obstacles, radius: number): Uint8Array {
  const blocked = new Uint8Array(flow.x.length);
  for (let k = 0, done = 0; k < blocked.length; k++) {
    const spot = centre(k);
    const clearance = Math.max(0.7 * radius, flow.step / 2);
    if (
      obstacles.isClear(spot, spot, clearance, Math.max(ISLAND, flow.width[k])) &&
      obstacles.isOnFloor(spot, clearance)
    )
      continue;
    const reach = Math.ceil(radius / flow.step) + 1;
    blocked.fill(1, Math.max(done, k - reach), k + reach + 1);
    done = k + reach;
  }
  return blocked;
}

/** How far out from the centre line a body can go on one hand, at each station, up to `edge`. */
function roomBeside(
  flow: Flow,
  centre: Centre,
  edge: Float64Array,
  hand: number,
  obstacles: Obstacles,
  radius: number,
): Float64Array {
  const blocked = blockedStretches(flow, centre, obstacles, radius);
  const room = edge.map((offset, k) => {
    const [x, z, outX, outZ] = [flow.x[k], flow.z[k], -hand * flow.tangentZ[k], hand * flow.tangentX[k]];
    const island = Math.max(ISLAND, flow.width[k]);
    const clearance = Math.max(0.7 * radius, flow.step / 2);
    const reaches = (metres: number): boolean =>
      obstacles.isClear(centre(k), { x: x + metres * outX, z: z + metres * outZ }, clearance, island);
    const margin = radius - clearance + WALL_MARGIN;
    const wanted = Math.max(0, hand * offset) + margin;
    if (blocked[k] || reaches(wanted)) return Infinity;
    let free = 0;
    for (let more = wanted / 2; more > 0.01; more /= 2) if (reaches(free + more)) free += more;
    return free - margin;
  });
  return limitSlope(room, FAN * flow.step, FITTED.funnel * flow.step);
}

export function fitCourse(flow: Flow, route: number, obstacles: Obstacles, radius: number): Course {
  const { floor } = obstacles;
  const levels = floor?.routes[route]?.levels;
  const centre: Centre = (k) => ({ x: flow.x[k], y: levels?.[k], z: flow.z[k] });
  const [leftEdge, rightEdge] = [flow.rails[0], flow.rails[flow.rails.length - 1]];
  const inset = leftEdge.map((offset, k) => Math.min(radius, (rightEdge[k] - offset) / 2));
  const left = leftEdge.map((offset, k) => offset + inset[k]);
  const right = rightEdge.map((offset, k) => offset - inset[k]);
  let { spacing } = flow;
  if (obstacles.count > 0) {
    const [roomLeft, roomRight] = [
      roomBeside(flow, centre, left, -1, obstacles, radius),
      roomBeside(flow, centre, right, 1, obstacles, radius),
    ];
    spacing = spacing.map((_, k) => {
      const drawn = right[k] - left[k];
      const [low, high] = [-roomLeft[k], roomRight[k]];
      const squeezed = (offset: number): number =>
        low > high ? (low + high) / 2 : Math.max(low, Math.min(offset, high));
      [left[k], right[k]] = [squeezed(left[k]), squeezed(right[k])];
      const kept = (right[k] - left[k] + 2 * radius) / (drawn + 2 * radius);
      return lerp(flow.spacing[k], 2 * radius, ramp(kept, 0.95, 0.45));
    });
  }
  const speeds = levels ? speedsOver(flow, levels) : flow.speed;
  const timeTo = new Float64Array(flow.x.length);
  for (let k = 1; k < timeTo.length; k++) timeTo[k] = timeTo[k - 1] + flow.step / speeds[k];
  return { flow, left, right, spacing, ground: floor && levels && { floor, levels }, speeds, timeTo };
}

/** The offset a share of the way across the room that bodies have. */
export function offsetAt({ flow, left, right }: Course, distance: number, share: number): number {
  const station = distance / flow.step;
  return lerp(valueAt(left, station), valueAt(right, station), share);
}

const onCentre = new Place();

/** On a set, gives a spot beside the route the height at which one comes to it from the centre line. */
export function setDown<Some extends Spot>({ flow, ground }: Course, distance: number, spot: Some): Some {
  if (!ground) return spot;
  const k = stationAt(flow, distance);
  const { floor, levels } = ground;
  spot.y = floor.levelNear(spot, levels[k]);
  if (Math.abs(spot.y - levels[k]) > floor.sameFloor / 2)
    spot.y = floor.follow(onCentre.set(flow.x[k], levels[k], flow.z[k]), spot.x, spot.z);
  return spot;
}

/** The point of a lane, with nobody's wander or shift. */
export function lanePoint(course: Course, distance: number, lane: number, out: Spot): Spot {
  const share = laneShare(course.flow, stationAt(course.flow, distance), lane);
  return setDown(course, distance, pointAt(course.flow, distance, offsetAt(course, distance, share), out));
}

/** Metres along the route, negative behind it, of the first stretch that passes near a point. */
export function distanceOf(flow: Flow, x: number, z: number): number {
  const ahead = (k: number): number => (x - flow.x[k]) * flow.tangentX[k] + (z - flow.z[k]) * flow.tangentZ[k];
  const beside = Math.abs((z - flow.z[0]) * flow.tangentX[0] - (x - flow.x[0]) * flow.tangentZ[0]);
  const gap = (k: number): number => (k === 0 && ahead(0) < 0 ? beside : length(x - flow.x[k], z - flow.z[k]));
  if (ahead(0) <= 0 && beside <= flow.width[0] / 2 + 2) return ahead(0);
  let nearest = Infinity;
  // No station within the present gap, less the best so far, can be nearer.
  for (let k = 0; k < flow.x.length; k += Math.max(1, Math.floor((gap(k) - nearest) / flow.step))) {
    nearest = Math.min(nearest, gap(k));
  }
  let k = 0;
  while (gap(k) > 2 * nearest + flow.width[k] / 2 + 2) k++;
  while (k + 1 < flow.x.length && gap(k + 1) < gap(k)) k++;
  return k === 0 ? Math.min(0, ahead(0)) : k * flow.step;
}

/** Metres ahead on its lane at which a walker aims. One who is still braking looks as far as its speed asks. */
export const aimDistance = ({ cruise, velocityX, velocityZ }: Agents, i: number): number =>
  Math.max(1.5, 0.9 * cruise[i], Math.min(length(velocityX[i], velocityZ[i]), 2 * cruise[i]));

/** The point of an agent's lane at a distance along the route, moved aside by any swerve. */
export function aimAlongLane({ lane, swerve }: Agents, course: Course, i: number, distance: number, out: Spot): void {
  const share = laneShare(course.flow, stationAt(course.flow, distance), lane[i]);
  pointAt(course.flow, distance, offsetAt(course, distance, share) + swerve[i], out);
}

/** Folds a share back into the band, so that those who drift do not pile up along its edges. */
export const reflected = (share: number): number => clamp(share < 0 ? -share : share > 1 ? 2 - share : share, 0, 1);
