import { clamp, square } from '../../geometry/scalar.ts';
import { valueAt } from '../../geometry/series.ts';
import { TIMED_PACE } from '../../sketch/sketch.ts';
import { GLANCE, STEP } from '../clock.ts';
import type { Way } from '../space/way.ts';
import { gatheringDepth } from '../space/way.ts';
import { ABSENT, NEVER, STRANDED, WAITING } from '../state/agents.ts';
import { FASTEST_WALK, PULLING_UP } from '../stride.ts';
import { type Method, type Troop, type World, wayOf } from '../world.ts';

/** The share by which a crowd's speed may change in a second, so that no correction shows. */
const STEEPEST_CHANGE = 0.05;
/** How far later corrections may go from the first estimate: a jam is not made good by a sprint. */
const MOST_CORRECTION = 1.5;
/** Seconds that setting off and coming to rest add to a walk. */
const STARTING = 0.4;
const STOPPING = 0.5;
/** Seconds that a crowd loses by closing up, for each m/s that it sheds. */
const BUNCHING = 0.15;

/** Seconds that an agent still has to walk, at its own share of the drawn speed. */
function drawnTimeLeft(world: World, i: number): number {
  const { flow, timeTo } = wayOf(world, i).course;
  const progress = world.agents.progress[i];
  const done = progress < 0 ? progress / flow.speed[0] : valueAt(timeTo, progress / flow.step);
  return (timeTo[timeTo.length - 1] - done) / world.agents.pace[i];
}

/** Seconds that coming to rest adds; for runners, with pulling up and walking the last stretch. */
function stoppingTime(way: Way): number {
  const speed = Math.max(FASTEST_WALK, way.course.flow.speed[way.course.flow.speed.length - 1] * way.haste[0]);
  return (
    STOPPING +
    BUNCHING * (speed - FASTEST_WALK) +
    square(speed - FASTEST_WALK) / (2 * PULLING_UP * speed) +
    gatheringDepth(way) * (1 / FASTEST_WALK - 1 / speed)
  );
}

/** The multiple of the drawn speed at which the crowd's mean arrival would be on time; undefined once half are there. */
function hasteNeeded(world: World, troop: Troop, arriveAt: number): number | undefined {
  const { agents } = world;
  const now = world.step * STEP;
  const stopping = troop.crowd.arrival === 'stop' ? stoppingTime(troop.ways[0]) : 0;
  let [walking, spare, pending] = [0, 0, 0];
  for (let i = troop.first; i < troop.end; i++) {
    if (agents.state[i] === STRANDED) continue;
    if (agents.arrived[i] !== NEVER) {
      spare += arriveAt - agents.arrived[i] * STEP;
      continue;
    }
    const waits = agents.state[i] === ABSENT || agents.state[i] === WAITING;
    const from = waits ? Math.max(now, agents.setOff[i]) + (agents.state[i] === WAITING ? STARTING : 0) : now;
    spare += arriveAt - from - stopping;
    walking += drawnTimeLeft(world, i);
    pending++;
  }
  if (pending <= troop.crowd.count / 2) return undefined;
  return spare > 0 ? walking / spare : Infinity;
}

/** Holds each crowd with an `arriveAt` to its time, by speeding or slowing all of it a little as it goes. */
function correctHaste(world: World): void {
  for (const troop of world.troops) {
    const { crowd, haste } = troop;
    const { course } = troop.ways[0];
    if (crowd.arriveAt === undefined || crowd.locked) continue;
    const needed = hasteNeeded(world, troop, crowd.arriveAt);
    if (needed === undefined) continue;
    const pace = course.flow.length / course.timeTo[course.timeTo.length - 1];
    const possible = clamp(needed, TIMED_PACE.slowest / pace, TIMED_PACE.fastest / pace);
    if (world.step === 0) haste[0] = troop.firstHaste = possible;
    const wanted = clamp(possible, troop.firstHaste / MOST_CORRECTION, troop.firstHaste * MOST_CORRECTION);
    const most = STEEPEST_CHANGE * GLANCE * haste[0];
    haste[0] += clamp(wanted - haste[0], -most, most);
  }
}

export const keepTime: Method = () => ({ atGlances: true, lead: correctHaste });
