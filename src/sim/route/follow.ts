import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { laneShare, offsetFrom, pointAt, type Spot, stationAt } from '../../sketch/lane.ts';
import { GATHERING, isStanding, isUnderWay } from '../agents.ts';
import { STEP } from '../clock.ts';
import { DRAW } from '../draws.ts';
import { keepSide } from '../influence/keep-right.ts';
import { wayOf } from '../troop.ts';
import type { World } from '../world.ts';
import { offsetAt } from './course.ts';
import { detourToGo } from './detour.ts';
import type { Way } from './way.ts';

/** At full irregularity: how far an agent wanders, as a share of the spacing, and how much its speed varies. */
const WANDER = 0.4;
const MOOD = 0.2;
/** The share of the drawn speed that nobody exceeds. */
const HURRY = 1.22;
/** m/s². How gently a walker comes to a stop at its place. */
const BRAKING = 0.8;
/** Seconds by which legs lag behind the wish. */
const LAG = 0.35;
/** Metres that progress may gain in a step, besides what the agent walks. */
const MOST_CATCH_UP = 0.5;
/** Metres between bodies that even a mob keeps. */
const LEAST_ROOM = 0.1;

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

const aim = new Vector();

/** Progress is the agent's projection on the route, and never falls, so that one pushed past its target walks on. */
function followLane(world: World, way: Way, i: number): void {
  const { x, z, progress, cruise } = world.agents;
  const { flow } = way.course;
  const k = stationAt(flow, progress[i]);
  const dx = x[i] - flow.x[k];
  const dz = z[i] - flow.z[k];
  const ahead = k * flow.step + dx * flow.tangentX[k] + dz * flow.tangentZ[k] - progress[i];
  progress[i] += clamp(ahead, 0, MOST_CATCH_UP + cruise[i] * STEP);
  const offset = offsetFrom(flow, k, x[i], z[i]) - world.agents.swerve[i];
  // From far outside the band a walker comes in at a slant.
  const astray = Math.max(0, way.course.left[k] - offset, offset - way.course.right[k]);
  const reach = aimDistance(cruise[i]);
  const distance = progress[i] + reach + Math.min(0.8 * astray, Math.max(3, -progress[i]));
  aimAlongLane(world, way, i, Math.min(distance, flow.length + (astray > 1 ? 0 : reach)), aim);
  // Where the lane doubles back, the aim comes to meet the walker, and must be sent on round the bend.
  const isBehind = (aim.x - x[i]) * flow.tangentX[k] + (aim.z - z[i]) * flow.tangentZ[k] < 0;
  const isClose = length(aim.x - x[i], aim.z - z[i]) < 0.6 * reach;
  if (isClose) progress[i] += MOST_CATCH_UP / 2;
  else if (isBehind && progress[i] + reach < flow.length) progress[i] += cruise[i] * STEP;
}

/** m/s: the fastest walk, and m/s² at which a runner slows to it. */
export const BRISK = 1.9;
export const PULLING_UP = 2;

/** Metres before the end from which a crowd that stops is among its places. */
export const gatheringDepth = (way: Way): number => way.gatheringGround[2] + 2;

/** A runner covers metres before its legs respond, so it slows for a bend, and for the end, ahead of time. */
function runningLimit(way: Way, progress: number, speed: number): number {
  const { flow } = way.course;
  const soon = progress + LAG * speed;
  const forBend = Math.max(BRISK, (1 + MOOD) * way.haste[0] * flow.speed[stationAt(flow, soon)]);
  if (way.crowd.arrival === 'leave') return forBend;
  return Math.min(
    forBend,
    Math.sqrt(BRISK * BRISK + 2 * PULLING_UP * Math.max(0, flow.length - gatheringDepth(way) - soon)),
  );
}

/** The trajectory-following force: a unit pull toward a point ahead, with the speed and spacing drawn there. */
export function followRoutes(world: World): void {
  const { agents, detours } = world;
  const { state, pullX, pullZ, cruise } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(state[i])) {
      if (isStanding(state[i])) cruise[i] = 0;
      continue;
    }
    const way = wayOf(world, i);
    const { flow, spacing } = way.course;
    if (detours.active[i]) {
      aim.x = detours.aimX[i];
      aim.z = detours.aimZ[i];
    } else {
      followLane(world, way, i);
    }
    const distance = length(aim.x - agents.x[i], aim.z - agents.z[i]);
    if (distance > 1e-6) {
      pullX[i] = (aim.x - agents.x[i]) / distance;
      pullZ[i] = (aim.z - agents.z[i]) / distance;
    }
    const k = stationAt(flow, agents.progress[i]);
    agents.routeX[i] = flow.tangentX[k];
    agents.routeZ[i] = flow.tangentZ[k];
    const irregularity = flow.irregularity[k];
    const drawn = flow.speed[k] * way.haste[0];
    cruise[i] = drawn * (1 + MOOD * irregularity * agents.mood[i]);
    agents.topSpeed[i] = Math.max(HURRY * drawn, 0.8);
    const closeness = 0.5 * irregularity * draw(agents.stream[i], DRAW.personalSpace);
    const least = 2 * agents.radius[i] + LEAST_ROOM;
    // A crowd that gives up part of its band closes ranks.
    const space = lerp(spacing[k] * (1 - closeness), least, Math.min(1, 2 * Math.abs(agents.sideShift[i])));
    agents.personalSpace[i] = Math.max(space, least);
    if (cruise[i] > BRISK) cruise[i] = Math.min(cruise[i], runningLimit(way, agents.progress[i], cruise[i]));
    if (state[i] === GATHERING) {
      const speed = length(agents.velocityX[i], agents.velocityZ[i]);
      cruise[i] = Math.min(
        cruise[i],
        Math.sqrt(2 * BRAKING * Math.max(0.03, detourToGo(world, way, i) - LAG * speed - 0.15)),
      );
      agents.personalSpace[i] = 2 * agents.radius[i] + 2 * LEAST_ROOM;
    }
  }
}
