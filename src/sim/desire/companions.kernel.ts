import { aimDistance, stationAt } from '../space/band.kernel';
import { ELBOW_ROOM, MOST_NEIGHBOURS, WALKING } from '../state/constants.kernel';
import { agents, detours, nearWalls, neighbours } from '../state/given.kernel';
import { clamp, higher, length, lower, ramp, square } from '../state/maths.kernel';
import { troopOf, wayOf } from '../state/tables.kernel';

// Companions share one lane and one pace. Here each takes its place beside the others, after Moussaïd, Perozo, Garnier,
// Helbing and Theraulaz (2010): abreast where there is room, in a V as it fills, and in file in a crush. All are choices.

/** Metres beyond which a companion is lost, and not waited for. */
const LOST: f64 = 10;
/** Seconds in which one means to be back in its place, along the way and across it. */
const CATCH_UP = 1.2;
const CLOSE_IN = 0.8;
/** The most that this adds to its speed, takes from it, and adds across it, as shares of that speed. */
const MOST_HURRY = 0.2;
const MOST_WAIT = 0.45;
const MOST_SLANT = 0.4;
/** Metres within which strangers crowd a party; and the sums of their nearness, from 0 to 1 each, between which it folds. */
const CROWDING_REACH = 1.5;
const ROOMY = 0.5;
const CRUSH: f64 = 2;
/** Metres by which the middle of a V hangs back, and by which those in a file may be from its middle, for each member. */
const V_DEPTH = 0.5;
const FILE_SLACK = 0.3;
/** Metres from the party's middle, beyond its own place, at which one no longer counts as of one body with it. */
const STRAGGLING = 1.5;

/** 1 for a party with room to walk abreast, down to 0 for one that must go in file. */
function openness(i: i32, breadth: f64): f64 {
  let crowding: f64 = 0;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const squared = square(agents.x[j] - agents.x[i]) + square(agents.z[j] - agents.z[i]);
    const isStranger = f64(agents.party[j] !== agents.party[i]);
    crowding += (isStranger * higher(0, 1 - squared / square(CROWDING_REACH))) / 2;
  }
  const station = stationAt(wayOf(i), agents.progress[i] + aimDistance(i));
  const room = detours.active[i] ? 2 * nearWalls.room[i] : station.right - station.left;
  return lower(ramp(crowding, CRUSH, ROOMY), ramp(room, 0, breadth));
}

function keepPlace(i: i32): void {
  let size: f64 = 1;
  let toTheLeft: f64 = 0;
  let sumX: f64 = 0;
  let sumZ: f64 = 0;
  for (let j = agents.party[i], end = j + agents.partySize[i]; j < end; j++) {
    const dx = agents.x[j] - agents.x[i];
    const dz = agents.z[j] - agents.z[i];
    if (j === i || agents.state[j] !== WALKING || dx * dx + dz * dz > LOST * LOST) continue;
    size++;
    sumX += dx;
    sumZ += dz;
    // Places go by who is where, so that nobody has to cross over.
    const across = dz * agents.routeX[i] - dx * agents.routeZ[i];
    toTheLeft += f64(i32(across < 0) | (i32(across === 0) & i32(j < i)));
  }
  if (size === 1) return;
  const breadth = (size - 1) * (2 * agents.radius[i] + ELBOW_ROOM);
  const open = openness(i, breadth);
  const side = toTheLeft / (size - 1) - 0.5;
  const beside = side * breadth * open;
  const hangsBack = size > 2 ? V_DEPTH * (1 - open) * (0.6 - 4 * side * side) : 0;
  const behind = (sumX * agents.routeX[i] + sumZ * agents.routeZ[i]) / size - hangsBack;
  const across = (sumZ * agents.routeX[i] - sumX * agents.routeZ[i]) / size + beside;
  const slack = FILE_SLACK * size * square(1 - open);
  const speed = agents.cruise[i];
  agents.cruise[i] += clamp((behind - clamp(behind, -slack, slack)) / CATCH_UP, -MOST_WAIT * speed, MOST_HURRY * speed);
  // The lane is the party's middle, so its pull on one who walks beside that is made good.
  const offLane = troopOf(i).hasField !== 0 ? 0.0 : beside / aimDistance(i);
  const turn = clamp(offLane + (open * across) / (CLOSE_IN * speed), -MOST_SLANT, MOST_SLANT);
  const turnedX = agents.pullX[i] - turn * agents.pullZ[i];
  agents.pullZ[i] = (agents.pullZ[i] + turn * agents.pullX[i]) / length(1, turn);
  agents.pullX[i] = turnedX / length(1, turn);
  const asOne = ramp(length(behind, across), STRAGGLING, STRAGGLING / 3) * open;
  agents.toMiddleX[i] = (asOne * sumX) / size;
  agents.toMiddleZ[i] = (asOne * sumZ) / size;
  agents.girth[i] = (asOne * breadth) / 2;
}

export function keepCompany(from: i32, to: i32): void {
  for (let i = from; i < to; i++) {
    if (agents.partySize[i] === 1) continue;
    agents.toMiddleX[i] = 0;
    agents.toMiddleZ[i] = 0;
    agents.girth[i] = 0;
    if (agents.state[i] === WALKING && agents.cruise[i] > 0) keepPlace(i);
  }
}
