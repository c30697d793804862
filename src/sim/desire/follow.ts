import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { Vector } from '../../geometry/vector.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { STEP } from '../clock.ts';
import { aimAlongLane, aimDistance } from '../space/course.ts';
import { detourToGo } from '../space/detour.ts';
import type { Way } from '../space/way.ts';
import { gatheringDepth } from '../space/way.ts';
import { GATHERING, isStanding, isUnderWay } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { FASTEST_WALK, PULLING_UP } from '../stride.ts';
import { type Method, type World, wayOf } from '../world.ts';

/** At full irregularity: how much an agent's speed varies. */
const MOOD = 0.2;
/** The share of a walker's speed by which it may hurry. A runner has no more to spare than a fast walker. */
const HURRY = 0.22;
/** m/s². How gently a walker comes to a stop at its place. */
const BRAKING = 0.8;
/** Seconds by which legs lag behind the wish. */
const LAG = 0.35;
/** Metres that progress may gain in a step, besides what the agent walks. */
const MOST_CATCH_UP = 0.5;
/** Metres between bodies that even a mob keeps. */
const LEAST_ROOM = 0.1;
/** Metres more that passers-by keep. */
const STRANGERS_ROOM = 0.25;

/** Metres. */
const FEW_STEPS = 1.2;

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
  const reach = aimDistance(world.agents, i);
  const distance = progress[i] + reach + Math.min(0.8 * astray, Math.max(3, -progress[i]));
  aimAlongLane(world.agents, way.course, i, Math.min(distance, flow.length + (astray > 1 ? 0 : reach)), aim);
  // Where the lane doubles back, the aim comes to meet the walker, and must be sent on round the bend.
  const isBehind = (aim.x - x[i]) * flow.tangentX[k] + (aim.z - z[i]) * flow.tangentZ[k] < 0;
  const isClose = length(aim.x - x[i], aim.z - z[i]) < 0.6 * reach;
  if (isClose) progress[i] += MOST_CATCH_UP / 2;
  else if (isBehind && progress[i] + reach < flow.length) progress[i] += cruise[i] * STEP;
}

/** A runner covers metres before its legs respond, so it slows for a bend, and for the end, ahead of time. */
function runningLimit(way: Way, pace: number, progress: number, speed: number): number {
  const { flow } = way.course;
  const soon = progress + LAG * speed;
  const forBend = Math.max(FASTEST_WALK, way.haste[0] * pace * flow.speed[stationAt(flow, soon)]);
  if (way.crowd.arrival === 'leave') return forBend;
  return Math.min(
    forBend,
    Math.sqrt(FASTEST_WALK * FASTEST_WALK + 2 * PULLING_UP * Math.max(0, flow.length - gatheringDepth(way) - soon)),
  );
}

/** The trajectory-following force: a unit pull toward a point ahead, with the speed and spacing drawn there. */
function followRoutes(world: World): void {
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
    agents.toAim[i] = Math.min(distance, FEW_STEPS);
    if (distance > 1e-6) {
      pullX[i] = (aim.x - agents.x[i]) / distance;
      pullZ[i] = (aim.z - agents.z[i]) / distance;
    }
    const k = stationAt(flow, agents.progress[i]);
    agents.routeX[i] = flow.tangentX[k];
    agents.routeZ[i] = flow.tangentZ[k];
    const irregularity = flow.irregularity[k];
    const drawn = flow.speed[k] * way.haste[0] * agents.pace[i];
    const mood = 1 + MOOD * irregularity * agents.mood[i];
    cruise[i] = drawn * mood;
    agents.topSpeed[i] = Math.max(drawn + HURRY * Math.min(drawn, FASTEST_WALK), 0.8);
    const closeness = 0.5 * irregularity * draw(agents.stream[i], DRAW.personalSpace);
    const least = 2 * agents.radius[i] + LEAST_ROOM;
    // The drawn spacing is for those who move as one body.
    const kept = lerp(spacing[k], Math.min(spacing[k], least + STRANGERS_ROOM), way.crowd.independence);
    agents.personalSpace[i] = Math.max(lerp(kept * (1 - closeness), least, agents.opposed[i]), least);
    if (cruise[i] > FASTEST_WALK)
      cruise[i] = Math.min(cruise[i], runningLimit(way, agents.pace[i] * mood, agents.progress[i], cruise[i]));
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

export const followRoute: Method = () => ({ each: followRoutes });
