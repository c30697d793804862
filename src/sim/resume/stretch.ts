import { length } from '../../geometry/portable.ts';
import { Vector } from '../../geometry/vector.ts';
import { laneShare, offsetFrom, pointAt, stationAt } from '../../sketch/lane.ts';
import { STEP } from '../clock.ts';
import { offsetAt } from '../space/course.ts';
import { ABSENT, isPresent, isUnderWay, WAITING } from '../state/agents.ts';
import { STEPS_PER_BLOCK } from '../state/samples.ts';
import { Touched } from '../state/touched.ts';
import { type World, wayOf } from '../world.ts';

/** What went on from one checkpoint to the next. */
export interface Stretch {
  /** Steps. */
  from: number;
  to: number;
  touched: Touched;
  /** m/s: the most that anyone went, or wanted to. */
  fastest: number;
  /** The last step so far at which only a cue, a mover or a duration kept the bake going, or `NEVER`. */
  lastIdle: number;
}

/** Seconds between notes of where people are. */
export const UNNOTED = STEPS_PER_BLOCK * STEP;

const onLane = new Vector();

/** Marks the ground between agent i and the part of its lane that it makes for. */
function touchLane(world: World, i: number): void {
  const { agents, touched } = world;
  const { course } = wayOf(world, i);
  const { flow, left, right } = course;
  const [x, z, progress] = [agents.x[i], agents.z[i], agents.progress[i]];
  const k = stationAt(flow, progress);
  const offset = offsetFrom(flow, k, x, z);
  const astray = Math.max(0, left[k] - offset, offset - right[k]) + Math.abs(agents.swerve[i]);
  for (let n = astray > 0 ? 1 : 0; n >= 0; n--) {
    const along = progress + n * Math.min(astray, Math.max(3, -progress));
    pointAt(flow, along, offsetAt(course, along, laneShare(flow, k, agents.lane[i])), onLane);
    touched.mark(x, z, onLane.x, onLane.z, 0);
  }
}

/** Marks where everyone is who is in the shot or about to be, and gives the highest speed. */
export function touchGround(world: World): number {
  const { agents, touched, step } = world;
  let fastest = 0;
  for (let i = 0; i < agents.count; i++) {
    const state = agents.state[i];
    const isDue = state === ABSENT && agents.setOff[i] < step * STEP + 2 * UNNOTED;
    if (isDue || state === WAITING || isUnderWay(state)) touchLane(world, i);
    else if (isPresent(state)) touched.mark(agents.x[i], agents.z[i], agents.x[i], agents.z[i], 0);
    else continue;
    const speed = length(agents.velocityX[i], agents.velocityZ[i]);
    fastest = Math.max(fastest, agents.topSpeed[i], agents.cruise[i], speed);
  }
  return fastest;
}

export function joinStretches(first: Stretch, second: Stretch): Stretch {
  const touched = new Touched(first.touched.bits.map((bits, n) => bits | second.touched.bits[n]));
  return { ...second, from: first.from, touched, fastest: Math.max(first.fastest, second.fastest) };
}
