import { draw, drift, substream } from '../../geometry/random.ts';
import { clamp } from '../../geometry/scalar.ts';
import { laneShare, offsetFrom, stationAt } from '../../sketch/lane.ts';
import { GLANCE, GLANCE_STEPS, STEP } from '../clock.ts';
import { aimDistance, reflected } from '../space/course.ts';
import type { Way } from '../space/way.ts';
import { isUnderWay, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { type Method, type World, wayOf } from '../world.ts';

// A walker's lane is its home lane, plus how far it strays, plus what it has given way. That last stays with it for a while,
// so one who has found a gap keeps to it and others follow: lanes form by themselves.

/** At full irregularity: how far an agent wanders, as a share of the spacing. */
const WANDER = 0.4;
/** Seconds for an agent's wander, and for its changes of speed, to take a new value. */
const WANDER_PERIOD = 6;
const MOOD_PERIOD = 7;
/** At full independence: metres that one drifts to either side, and metres between turns. Chosen for the bow of recorded walks. */
const DRIFT = 0.9;
const DRIFT_LENGTH = 7;
/** The tangent of a dodge from which the lane goes with the walker. */
const DODGING = 0.1;
/** Metres across for each metre along, at which it comes back once nobody opposes it. */
const RETURN_SLOPE = 0.1;

/** Metres to the right by which agent i's party has drifted at a distance along the route. */
function driftAt({ agents }: World, { crowd }: Way, i: number, distance: number): number {
  if (crowd.independence === 0) return 0;
  const stream = substream(agents.stream[agents.party[i]], DRAW.drift);
  const length = DRIFT_LENGTH * Math.max(1, crowd.pace / 1.35);
  return crowd.independence * DRIFT * drift(stream, distance / length + draw(stream, -1e6));
}

function chooseLane(world: World, home: Float64Array, givenWay: Float64Array, i: number): void {
  const { agents } = world;
  const way = wayOf(world, i);
  const { flow, left, right } = way.course;
  const k = stationAt(flow, agents.progress[i]);
  const room = right[k] - left[k];
  if (room < agents.radius[i]) return;
  const half = Math.min(0.5, agents.girth[i] / room);
  const middle =
    (offsetFrom(flow, k, agents.x[i] + agents.toMiddleX[i], agents.z[i] + agents.toMiddleZ[i]) -
      agents.swerve[i] -
      left[k]) /
    room;
  const ahead = agents.progress[i] + aimDistance(agents, i);
  let share: number;
  if (world.troops[agents.troop[i]].field) {
    share = middle + (driftAt(world, way, i, ahead) - driftAt(world, way, i, agents.progress[i])) / room;
  } else {
    const stream = agents.stream[agents.party[i]];
    const wander = drift(substream(stream, DRAW.wander), ownTime(world, stream) / WANDER_PERIOD);
    const own = laneShare(flow, k, home[i]) + (wander * WANDER * flow.irregularity[k] * flow.spacing[k]) / room;
    const usual = reflected(clamp(own, 0, 1) + driftAt(world, way, i, ahead) / room);
    if (Math.abs(agents.dodge[i]) > DODGING) {
      givenWay[i] = clamp(middle, 0, 1) - usual;
    } else {
      const back = ((1 - agents.opposed[i]) * RETURN_SLOPE * 2 * GLANCE * agents.cruise[i]) / room;
      givenWay[i] -= clamp(givenWay[i], -back, back);
    }
    share = usual + givenWay[i];
  }
  agents.lane[i] = way.laneAt(k, clamp(share, half, 1 - half));
}

/** The stream's low bits put each agent's turning points at times of its own. */
const ownTime = ({ step }: World, stream: number): number => step * STEP + (stream & 255) / 16;

export const keepOwnLine: Method = (world) => {
  const { agents, detours, memory } = world;
  /** The lane that each set off in, once `isHomed`; and the share of the band by which it has given way. */
  const [home, isHomed, givenWay] = [
    memory.floats(agents.count),
    memory.ints(agents.count),
    memory.floats(agents.count),
  ];
  function each(): void {
    for (let i = world.from; i < world.to; i++) {
      if (!isUnderWay(agents.state[i])) continue;
      const stream = agents.stream[agents.party[i]];
      // Mood and lane change slowly, so every second glance will do for one who is not dodging.
      if (isHomed[i] && Math.abs(agents.dodge[i]) <= DODGING && world.step % (2 * GLANCE_STEPS) !== 0) continue;
      agents.mood[i] = drift(substream(stream, DRAW.mood), ownTime(world, stream) / MOOD_PERIOD);
      if (!isHomed[i]) home[i] = agents.lane[i];
      isHomed[i] = 1;
      if (agents.state[i] === WALKING && !detours.active[i]) chooseLane(world, home, givenWay, i);
    }
  }
  return { atGlances: true, each };
};
