import { aimDistance, offsetFrom, stationOf } from '../../space/band.kernel';
import { asserts, isUnderWay } from '../../state/agents.kernel';
import { Floats, Ints } from '../../state/arrays.kernel';
import { GLANCE_STEPS, STEP } from '../../state/constants.kernel';
import { agents, detours, FITTED, scratch, view, world } from '../../state/given.kernel';
import { clamp, higher, length, lerp, ramp } from '../../state/maths.kernel';
import { Station } from '../../state/tables.kernel';
import { betterToRight, blocked, isAnyoneComing, lookFar, thickness } from './far.kernel';
import { lookNear } from './view.kernel';

// One rule for oncomers, crossers, standers and the slow: turn away from where they will be. The turn is chosen at each glance.

/** The least and the most of its speed that a walker keeps in order to pass behind or before someone. */
const LEAST_KEPT = 0.3;
const MOST_KEPT = 1.1;
/** The share of the bias that is left for those who do not come head-on: enough to break an exact tie. */
const LEAST_BIAS = 0.1;

/** What a model makes of the view: the tangent of the turn to the right, and the share of the speed that is kept. */
let modelTurn: f64 = 0;
let modelKept: f64 = 1;

/** Another model, for comparison. It leaves its answer in `scratch.axis`. */
declare function askRival(count: i32, speed: f64, bias: f64): void;

/**
 * For each who would pass too near, the least change of velocity that makes up the distance in the time that is left.
 * `bias` is the share of the passing distance by which the walker would rather pass an oncomer on the right.
 */
function clearTheMiss(count: i32, speed: f64, bias: f64): void {
  const foresight = FITTED.foresight;
  let forward: f64 = 0;
  let right: f64 = 0;
  for (let n = 0; n < count; n++) {
    const closingAlong = speed - view.speedAlong[n];
    const closingAcross = -view.speedAcross[n];
    const squared = closingAlong * closingAlong + closingAcross * closingAcross;
    const seconds = (view.along[n] * closingAlong + view.across[n] * closingAcross) / squared;
    if (!(seconds > 0 && seconds < foresight)) continue;
    const closing = sqrt(squared);
    const miss = (view.across[n] * closingAlong - view.along[n] * closingAcross) / closing;
    if (abs(miss) >= view.passing[n]) continue;
    const lacking =
      miss > bias * view.passing[n] * higher(LEAST_BIAS, view.opposition[n])
        ? miss - view.passing[n]
        : miss + view.passing[n];
    const change =
      (view.weight[n] * lacking * ramp(seconds, foresight, foresight / 2)) / higher(seconds, FITTED.soonest) / closing;
    forward -= change * closingAcross;
    right += change * closingAlong;
  }
  modelTurn = (FITTED.turnGain * right) / speed;
  modelKept = clamp(1 + (FITTED.speedGain * forward) / speed, LEAST_KEPT, MOST_KEPT);
}

/** The tangent of the sharpest turn of one who walks freely. */
const SHARPEST = 0.8;
/** Metres outside its lanes at which a walker begins to turn no further out, and at which it does not at all. */
const EDGE = 0.1;
const BEYOND = 0.5;
/** Metres more for one who is held up, or who meets a crowd in a band with less room than `ONE_LANE` metres. */
const WAY_ROUND = 2.2;
const ONE_LANE = 1.5;
/** Metres of band up to which everyone keeping right makes two lanes, and from which it would only shear two crowds past each other. */
const TWO_LANES: f64 = 5;
const MANY_LANES: f64 = 10;
/** The shares of its speed between which a walker comes to count as held up. */
const UNHINDERED = 0.85;
const HELD_UP = 0.3;
/** Steps between looks down the way, while anyone comes and while nobody does. */
const ALERT_STEPS = 6;
const IDLE_STEPS = 12;

/** Seconds in which one forgets a crowd of oncomers. */
const WARINESS = 6.5;

/** `due` has the step of each agent's next look down the way, and `turns` the tangent of the turn that the last one asked for. */
function lookAgain(i: i32, step: i32, due: Ints, turns: Floats): void {
  const keepRight = ramp(stationOf(i).width, MANY_LANES, TWO_LANES);
  lookFar(i, keepRight);
  const steps = isAnyoneComing || agents.opposed[i] > 0 ? ALERT_STEPS : IDLE_STEPS;
  due[i] = step + steps;
  agents.opposed[i] = higher(thickness, agents.opposed[i] - (f64(steps) * STEP) / WARINESS);
  turns[i] = lerp(FITTED.farTurn, FITTED.narrowTurn, keepRight) * agents.opposed[i] * blocked * betterToRight;
}

/** The band rules: a turn fades at its edge. Only one who has no other way goes beyond, and then against the pull of its lane. */
function withinBand(i: i32, station: Station, turn: f64, held: f64): f64 {
  const left = station.left;
  const right = station.right;
  const offset =
    offsetFrom(station, agents.x[i] + agents.toMiddleX[i], agents.z[i] + agents.toMiddleZ[i]) - agents.swerve[i];
  const outside = (turn > 0 ? offset - right : left - offset) + agents.girth[i];
  const leeway = WAY_ROUND * higher(ramp(held, 0.5, 1), agents.opposed[i] * ramp(right - left, ONE_LANE, 0));
  const faded = turn * ramp(outside - leeway, BEYOND, EDGE);
  return faded + (clamp(4 * faded, -1, 1) * clamp(outside, 0, leeway)) / aimDistance(i);
}

function applyModel(i: i32, count: i32, speed: f64, bias: f64, byRival: bool): void {
  // With contact, an asserter steps aside for nobody.
  if (world.hasContact && asserts(i)) clearTheMiss(0, speed, bias);
  else if (!byRival) clearTheMiss(count, speed, bias);
  else {
    askRival(count, speed, bias);
    modelTurn = scratch.axis[0];
    modelKept = scratch.axis[1];
  }
}

/** Sets agent i's dodge, and gives the share of its speed that it keeps. */
function chooseDodge(i: i32, farTurn: f64, byRival: bool): f64 {
  const wanted = length(agents.wishX[i], agents.wishZ[i]);
  if (wanted < 0.05) return 1;
  const count = lookNear(i, agents.wishX[i] / wanted, agents.wishZ[i] / wanted);
  if (count === 0 && farTurn === 0) return 1;
  const station = stationOf(i);
  const making = agents.velocityX[i] * agents.pullX[i] + agents.velocityZ[i] * agents.pullZ[i];
  const held = ramp(making, UNHINDERED * agents.cruise[i], HELD_UP * agents.cruise[i]);
  const bias = FITTED.bias + FITTED.heldBias * held * ramp(station.width, MANY_LANES, TWO_LANES);
  applyModel(i, count, wanted, bias, byRival);
  const sharpest = SHARPEST + FITTED.heldTurn * held;
  const turn = clamp(modelTurn + farTurn, -sharpest, sharpest);
  agents.dodge[i] = detours.active[i] ? turn : withinBand(i, station, turn, held);
  // One who slows among oncomers starts a jam, so there nobody does; and half of a dodge is a step aside that costs no ground.
  return lerp(modelKept, 1, agents.opposed[i]) / length(1, agents.dodge[i] / 2);
}

/** `kept` has the share of its speed that each keeps until the next glance. */
export function steerRound(from: i32, to: i32, step: i32, due: Ints, turns: Floats, kept: Floats, byRival: bool): void {
  for (let i = from; i < to; i++) {
    if (step % GLANCE_STEPS === 0) {
      agents.dodge[i] = 0;
      kept[i] = 1;
      if (!isUnderWay(agents.state[i])) continue;
      if (step >= due[i]) lookAgain(i, step, due, turns);
      kept[i] = chooseDodge(i, turns[i], byRival);
    }
    const turnedX = agents.wishX[i] - agents.dodge[i] * agents.wishZ[i];
    agents.wishZ[i] = (agents.wishZ[i] + agents.dodge[i] * agents.wishX[i]) * kept[i];
    agents.wishX[i] = turnedX * kept[i];
  }
}
