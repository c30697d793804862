import { length } from '../../geometry/portable.ts';
import { clamp, ramp, square } from '../../geometry/scalar.ts';
import { stationAt } from '../../sketch/lane.ts';
import { aimDistance } from '../space/course.ts';
import { abreastPitch, WALKING } from '../state/agents.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { type Method, type World, wayOf } from '../world.ts';

// Companions share one lane and one pace. Here each takes its place beside the others, after Moussaïd, Perozo, Garnier,
// Helbing and Theraulaz (2010): abreast where there is room, in a V as it fills, and in file in a crush. All are choices.

/** Metres beyond which a companion is lost, and not waited for. */
const LOST = 10;
/** Seconds in which one means to be back in its place, along the way and across it. */
const CATCH_UP = 1.2;
const CLOSE_IN = 0.8;
/** The most that this adds to its speed, takes from it, and adds across it, as shares of that speed. */
const [MOST_HURRY, MOST_WAIT, MOST_SLANT] = [0.2, 0.45, 0.4];
/** Metres within which strangers crowd a party; and the sums of their nearness, from 0 to 1 each, between which it folds. */
const CROWDING_REACH = 1.5;
const [ROOMY, CRUSH] = [0.5, 2];
/** Metres by which the middle of a V hangs back, and by which those in a file may be from its middle, for each member. */
const V_DEPTH = 0.5;
const FILE_SLACK = 0.3;
/** Metres from the party's middle, beyond its own place, at which one no longer counts as of one body with it. */
const STRAGGLING = 1.5;

/** 1 for a party with room to walk abreast, down to 0 for one that must go in file. */
function openness(world: World, i: number, breadth: number): number {
  const { agents, neighbours, detours, nearWalls } = world;
  const { course } = wayOf(world, i);
  let crowding = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const squared = square(agents.x[j] - agents.x[i]) + square(agents.z[j] - agents.z[i]);
    if (agents.party[j] !== agents.party[i]) crowding += Math.max(0, 1 - squared / square(CROWDING_REACH)) / 2;
  }
  const k = stationAt(course.flow, agents.progress[i] + aimDistance(agents, i));
  const room = detours.active[i] ? 2 * nearWalls.room[i] : course.right[k] - course.left[k];
  return Math.min(ramp(crowding, CRUSH, ROOMY), ramp(room, 0, breadth));
}

function keepPlace(world: World, i: number): void {
  const { agents } = world;
  const { x, z, pullX, pullZ, routeX, routeZ, cruise } = agents;
  let size = 1;
  let toTheLeft = 0;
  let sumX = 0;
  let sumZ = 0;
  for (let j = agents.party[i], end = j + agents.partySize[i]; j < end; j++) {
    const dx = x[j] - x[i];
    const dz = z[j] - z[i];
    if (j === i || agents.state[j] !== WALKING || dx * dx + dz * dz > LOST * LOST) continue;
    size++;
    sumX += dx;
    sumZ += dz;
    // Places go by who is where, so that nobody has to cross over.
    const across = dz * routeX[i] - dx * routeZ[i];
    if (across < 0 || (across === 0 && j < i)) toTheLeft++;
  }
  if (size === 1) return;
  const breadth = (size - 1) * abreastPitch(agents.radius[i]);
  const open = openness(world, i, breadth);
  const side = toTheLeft / (size - 1) - 0.5;
  const beside = side * breadth * open;
  const hangsBack = size > 2 ? V_DEPTH * (1 - open) * (0.6 - 4 * side * side) : 0;
  const behind = (sumX * routeX[i] + sumZ * routeZ[i]) / size - hangsBack;
  const across = (sumZ * routeX[i] - sumX * routeZ[i]) / size + beside;
  const slack = FILE_SLACK * size * square(1 - open);
  const speed = cruise[i];
  cruise[i] += clamp((behind - clamp(behind, -slack, slack)) / CATCH_UP, -MOST_WAIT * speed, MOST_HURRY * speed);
  // The lane is the party's middle, so its pull on one who walks beside that is made good.
  const offLane = world.troops[agents.troop[i]].field ? 0 : beside / aimDistance(agents, i);
  const turn = clamp(offLane + (open * across) / (CLOSE_IN * speed), -MOST_SLANT, MOST_SLANT);
  const turnedX = pullX[i] - turn * pullZ[i];
  pullZ[i] = (pullZ[i] + turn * pullX[i]) / length(1, turn);
  pullX[i] = turnedX / length(1, turn);
  const asOne = ramp(length(behind, across), STRAGGLING, STRAGGLING / 3) * open;
  agents.toMiddleX[i] = (asOne * sumX) / size;
  agents.toMiddleZ[i] = (asOne * sumZ) / size;
  agents.girth[i] = (asOne * breadth) / 2;
}

function keepPlaces(world: World): void {
  const { agents } = world;
  for (let i = world.from; i < world.to; i++) {
    if (agents.partySize[i] === 1) continue;
    agents.toMiddleX[i] = agents.toMiddleZ[i] = agents.girth[i] = 0;
    if (agents.state[i] === WALKING && agents.cruise[i] > 0) keepPlace(world, i);
  }
}

export const keepCompany: Method = ({ troops }) =>
  troops.some(({ crowd }) => crowd.companions > 0) && { each: keepPlaces };
