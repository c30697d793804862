import { length } from '../../geometry/portable.ts';
import { clamp, ramp } from '../../geometry/scalar.ts';
import { offsetFrom, stationAt } from '../../sketch/lane.ts';
import { GLANCE } from '../clock.ts';
import { ownOffset } from '../space/lanes.ts';
import { WALKING } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { goSameWay } from '../state/queue.ts';
import type { World } from '../world.ts';
import { wayOf } from '../world.ts';

// Where crowds cross, each walker's pull back to its own lane packs the jam tighter. So one who is in a jam, or sees one
// coming, turns aside and takes its lane with it, and comes back to the lane only afterward.

/** The sine of the turn of one who is blocked by people going another way. */
const JAM_TURN = 0.8;
/** The share of its speed under which a walker starts to turn, and the share of a turn that those behind it copy: under 1, so that it dies out. */
const SLOWED = 0.85;
const QUEUE_SHARE = 0.95;
/** The cosine between two routes under which they run against each other. */
const HEAD_ON = -0.9;
/** The share of a change of turn that is taken up at each glance. */
const SMOOTHING = 0.35;
/** Metres across for each metre along, coming back to the lane: as a rule, and at most, near the goal. */
const RETURN_SLOPE = 0.3;
const STEEPEST_RETURN = 1;
/** Metres from a wall within which a walker does not swerve. */
const WALL_ROOM = 0.6;

/** Always to the right, so that a jam starts to revolve like a roundabout. */
function jamTurn({ agents, neighbours }: World, i: number): number {
  const { routeX, routeZ } = agents;
  if (agents.cruise[i] === 0 || (agents.sideShift[i] !== 0 && agents.stall[i] === 0)) return 0;
  const held = ramp(
    agents.velocityX[i] * routeX[i] + agents.velocityZ[i] * routeZ[i],
    SLOWED * agents.cruise[i],
    0.3 * agents.cruise[i],
  );
  if (held === 0) return 0;
  let copied = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const isAhead = (agents.x[j] - agents.x[i]) * routeX[i] + (agents.z[j] - agents.z[i]) * routeZ[i] > 0;
    if (!isAhead || agents.state[j] !== WALKING) continue;
    // Oncomers have streams of their own, and a turn would only lead into the next.
    if (agents.sideShift[i] !== 0 && routeX[i] * routeX[j] + routeZ[i] * routeZ[j] < HEAD_ON) continue;
    if (!goSameWay(agents, i, j)) return JAM_TURN * held;
    copied = Math.max(copied, QUEUE_SHARE * agents.deflection[j]);
  }
  return held * copied;
}

/** At each glance: the turn that each walker means to take. */
export function chooseSwerves(world: World): void {
  const { agents, nearWalls, detours } = world;
  for (let i = world.from; i < world.to; i++) {
    if (agents.state[i] !== WALKING) continue;
    const { course, roadmap } = wayOf(world, i);
    const toGo = course.flow.length - agents.progress[i];
    const isFree = !detours.active[i] && (world.scene.avoidance !== 'contact' || agents.foreseenTurn[i] !== 0);
    const room = roadmap.obstacles.count > 0 ? ramp(nearWalls.room[i], WALL_ROOM, 2 * WALL_ROOM) : 1;
    const wanted = isFree ? (agents.foreseenTurn[i] || jamTurn(world, i)) * room * ramp(toGo, 1, 4) : 0;
    agents.nextDeflection[i] = agents.deflection[i] + SMOOTHING * (wanted - agents.deflection[i]);
    if (wanted === 0 && Math.abs(agents.nextDeflection[i]) < 0.02) agents.nextDeflection[i] = 0;
  }
}

/** Takes up the chosen turn. The lane goes with a walker who turns, and drifts back once it does not. */
export function takeSwerves(world: World): void {
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    agents.deflection[i] = agents.state[i] === WALKING ? agents.nextDeflection[i] : 0;
    if (agents.deflection[i] === 0 && agents.swerve[i] === 0) continue;
    const way = wayOf(world, i);
    const { flow } = way.course;
    const toGo = Math.max(0, flow.length - agents.progress[i] - 2);
    if (Math.abs(agents.deflection[i]) > 0.1) {
      const offset = offsetFrom(flow, stationAt(flow, agents.progress[i]), agents.x[i], agents.z[i]);
      agents.swerve[i] = offset - ownOffset(world, way, i, agents.progress[i]);
    } else {
      const aside = Math.abs(agents.swerve[i]);
      const walked = GLANCE * length(agents.velocityX[i], agents.velocityZ[i]);
      agents.swerve[i] -=
        Math.sign(agents.swerve[i]) * Math.min(aside, Math.max(RETURN_SLOPE, aside / (toGo + 1)) * walked);
    }
    const most = world.detours.active[i] ? 0 : STEEPEST_RETURN * toGo;
    agents.swerve[i] = clamp(agents.swerve[i], -most, most);
  }
}

/** Turns each preferred velocity by the walker's deflection. */
export function swerve(world: World): void {
  const { deflection, wishX, wishZ } = world.agents;
  for (let i = world.from; i < world.to; i++) {
    const sine = deflection[i];
    if (sine === 0) continue;
    const cosine = Math.sqrt(1 - sine * sine);
    const x = wishX[i];
    wishX[i] = cosine * x - sine * wishZ[i];
    wishZ[i] = cosine * wishZ[i] + sine * x;
  }
}
