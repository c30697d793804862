import { clamp } from '../../geometry/scalar.ts';
import type { Spot } from '../../sketch/lane.ts';
import { laneShare, pointAt, stationAt } from '../../sketch/lane.ts';
import { keepSide } from '../steer/keep-right.ts';
import type { World } from '../world.ts';
import { offsetAt } from './course.ts';
import type { Way } from './way.ts';

/** At full irregularity: how far an agent wanders, as a share of the spacing. */
const WANDER = 0.4;

/** Metres ahead on its lane at which a walker aims. */
export const aimDistance = (speed: number): number => Math.max(1.5, 0.8 * speed);

/** The agent's own offset at a distance along the route: its lane, shifted for oncomers, with its wander. */
export function ownOffset(world: World, way: Way, i: number, distance: number): number {
  const { agents } = world;
  const { flow, left, right } = way.course;
  const k = stationAt(flow, distance);
  const wander = (agents.wander[i] * WANDER * flow.irregularity[k] * flow.spacing[k]) / (right[k] - left[k] + 1e-6);
  const offset = offsetAt(way.course, distance, clamp(laneShare(flow, k, agents.lane[i]) + wander, 0, 1));
  return agents.sideShift[i] === 0 ? offset : keepSide(world, way, i, distance, offset);
}

export function aimAlongLane(world: World, way: Way, i: number, distance: number, out: Spot): void {
  pointAt(way.course.flow, distance, ownOffset(world, way, i, distance) + world.agents.swerve[i], out);
}
