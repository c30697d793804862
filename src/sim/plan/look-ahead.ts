import { length } from '../../geometry/portable.ts';
import { clamp, ramp } from '../../geometry/scalar.ts';
import { laneShare, offsetFrom, stationAt } from '../../sketch/lane.ts';
import { GLANCE } from '../clock.ts';
import { offsetAt } from '../space/course.ts';
import type { Way } from '../space/way.ts';
import { isPresent, placeOf, WALKING } from '../state/agents.ts';
import { LoadGrid, lookAheadSettings } from '../state/load-grid.ts';
import { isOnLane, type Method, type World, wayOf } from '../world.ts';

// Density look-ahead (Long, Aranha and Kanoh): people see a jam coming and go round it.

/** The sine and the cosine of the published turn of 45°. */
const DIAGONAL = Math.SQRT1_2;

/** The share of the threshold under which a side is clearly free, and of a load that clearly crosses. */
const CLEARLY = 0.2;
/** The share of a change of turn that is taken up at each glance. */
const SMOOTHING = 0.35;
/** Metres across for each metre along, coming back to the lane: as a rule, and at most, near the goal. */
const RETURN_SLOPE = 0.3;
const STEEPEST_RETURN = 1;
/** Metres from a wall within which a walker does not swerve. */
const WALL_ROOM = 0.6;

function createLookAhead({ scene, agents: { count }, memory }: World) {
  const settings = lookAheadSettings(scene);
  return {
    ...settings,
    grid: new LoadGrid(count, settings.cell, scene.set !== undefined),
    /** Each agent's favoured side, 1 for the right. */
    side: memory.ints(count),
  };
}

type LookAhead = ReturnType<typeof createLookAhead>;

/** The height of the floor on which an agent will be. */
function levelAhead(world: World, { distance }: LookAhead, i: number): number {
  const { agents, scene } = world;
  if (!scene.set || agents.cruise[i] === 0 || !isOnLane(world, i)) return agents.y[i];
  const { flow, ground } = wayOf(world, i).course;
  return ground?.levels[stationAt(flow, agents.progress[i] + distance)] ?? agents.y[i];
}

function project(world: World, look: LookAhead, from: number, to: number, sign: number): void {
  const { agents } = world;
  const { grid, distance } = look;
  for (let i = from; i < to; i++) {
    if (!isPresent(agents.state[i])) continue;
    // One who stands will still be where it is, and is in everyone's way.
    const moving = agents.cruise[i] > 0 ? 1 : 0;
    const [headingX, headingZ] = [moving * agents.pullX[i], moving * agents.pullZ[i]];
    grid.add(
      agents.x[i] + distance * headingX,
      levelAhead(world, look, i),
      agents.z[i] + distance * headingZ,
      headingX,
      headingZ,
      sign,
    );
  }
}

/** The sine of the turn that agent i wants: 0 while the way ahead is free, or where no turn would help. */
function chooseTurn(world: World, look: LookAhead, way: Way, i: number): number {
  const { agents } = world;
  const { flow } = way.course;
  const k = stationAt(flow, agents.progress[i]);
  const [x, z, wayX, wayZ] = [agents.x[i], agents.z[i], flow.tangentX[k], flow.tangentZ[k]];
  const level = levelAhead(world, look, i);
  const loadToward = (sine: number): number => {
    const cosine = sine === 0 ? 1 : DIAGONAL;
    const thereX = x + look.distance * (cosine * wayX - sine * wayZ);
    const thereZ = z + look.distance * (cosine * wayZ + sine * wayX);
    if (sine !== 0 && !way.roadmap.sees(placeOf(agents, i), { x: (x + thereX) / 2, z: (z + thereZ) / 2 }))
      return Infinity;
    return look.grid.loadAt(thereX, level, thereZ, wayX, wayZ);
  };
  const ahead = loadToward(0);
  if (ahead < look.threshold) return 0;
  const { toRight } = look.grid;
  const favoured = loadToward(look.side[i] * DIAGONAL);
  if (favoured < look.threshold) return look.side[i] * DIAGONAL;
  // Two streams that each changed sides to run along with the other would carry each other off.
  const runsAlong = -look.side[i] * toRight > CLEARLY * ahead;
  if (!runsAlong && loadToward(-look.side[i] * DIAGONAL) < CLEARLY * look.threshold) look.side[i] *= -1;
  else if (favoured === Infinity) return 0;
  return look.side[i] * DIAGONAL;
}

/** The lane goes with a walker who turns, and drifts back once it does not. */
function carryLane({ agents, detours }: World, { course }: Way, i: number): void {
  const { flow } = course;
  const k = stationAt(flow, agents.progress[i]);
  const toGo = Math.max(0, flow.length - agents.progress[i] - 2);
  if (Math.abs(agents.deflection[i]) > 0.1) {
    const own = offsetAt(course, agents.progress[i], laneShare(flow, k, agents.lane[i]));
    agents.swerve[i] = offsetFrom(flow, k, agents.x[i], agents.z[i]) - own;
  } else {
    const aside = Math.abs(agents.swerve[i]);
    const walked = GLANCE * length(agents.velocityX[i], agents.velocityZ[i]);
    agents.swerve[i] -=
      Math.sign(agents.swerve[i]) * Math.min(aside, Math.max(RETURN_SLOPE, aside / (toGo + 1)) * walked);
  }
  const most = detours.active[i] ? 0 : STEEPEST_RETURN * toGo;
  agents.swerve[i] = clamp(agents.swerve[i], -most, most);
}

function foresee(world: World, look: LookAhead, i: number): void {
  const { agents } = world;
  const way = wayOf(world, i);
  let wanted = 0;
  if (agents.state[i] === WALKING && !world.detours.active[i]) {
    const toGo = way.course.flow.length - agents.progress[i];
    const room = ramp(world.nearWalls.room[i], WALL_ROOM, 2 * WALL_ROOM);
    wanted = chooseTurn(world, look, way, i) * ramp(toGo, look.distance, 2 * look.distance) * room;
  }
  agents.deflection[i] += SMOOTHING * (wanted - agents.deflection[i]);
  if (wanted === 0 && Math.abs(agents.deflection[i]) < 0.02) agents.deflection[i] = 0;
  if (agents.deflection[i] !== 0 || agents.swerve[i] !== 0) carryLane(world, way, i);
}

function foreseeAll(world: World, look: LookAhead): void {
  look.grid.clear();
  project(world, look, 0, world.agents.count, 1);
  for (const troop of world.troops) {
    // A crowd never swerves from itself.
    project(world, look, troop.first, troop.end, -1);
    for (let i = troop.first; i < troop.end; i++) foresee(world, look, i);
    project(world, look, troop.first, troop.end, 1);
  }
}

export const lookAhead: Method = (world) => {
  if (!world.scene.lookAhead) return false;
  const look = createLookAhead(world);
  return { atGlances: true, start: () => look.side.fill(1), lead: () => foreseeAll(world, look) };
};
