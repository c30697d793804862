import { length } from '../../../geometry/portable.ts';
import { clamp, lerp, ramp } from '../../../geometry/scalar.ts';
import { offsetFrom, stationAt } from '../../../sketch/lane.ts';
import { GLANCE_STEPS, STEP } from '../../clock.ts';
import { aimDistance } from '../../space/course.ts';
import { isUnderWay } from '../../state/agents.ts';
import { FITTED } from '../../state/fitted.ts';
import { type Method, type World, wayOf } from '../../world.ts';
import { lookFar } from './far.ts';
import { biasFor, lookNear, View } from './view.ts';

// One rule for oncomers, crossers, standers and the slow: turn away from where they will be. The turn is chosen at each glance.

/** Sets `turn` and `kept` from what is in the view. */
export type Model = (view: View) => void;

/** The least and the most of its speed that a walker keeps in order to pass behind or before someone. */
export const LEAST_KEPT = 0.3;
export const MOST_KEPT = 1.1;

/** For each who would pass too near, the least change of velocity that makes up the distance in the time that is left. */
export const clearTheMiss: Model = (view) => {
  const { foresight, soonest } = FITTED;
  let forward = 0;
  let right = 0;
  for (let n = 0; n < view.count; n++) {
    const closingAlong = view.speed - view.speedAlong[n];
    const closingAcross = -view.speedAcross[n];
    const squared = closingAlong * closingAlong + closingAcross * closingAcross;
    const seconds = (view.along[n] * closingAlong + view.across[n] * closingAcross) / squared;
    if (!(seconds > 0 && seconds < foresight)) continue;
    const closing = Math.sqrt(squared);
    const miss = (view.across[n] * closingAlong - view.along[n] * closingAcross) / closing;
    if (Math.abs(miss) >= view.passing[n]) continue;
    const lacking = miss > biasFor(view, n) ? miss - view.passing[n] : miss + view.passing[n];
    const change =
      (view.weight[n] * lacking * ramp(seconds, foresight, foresight / 2)) / Math.max(seconds, soonest) / closing;
    forward -= change * closingAcross;
    right += change * closingAlong;
  }
  view.turn = (FITTED.turnGain * right) / view.speed;
  view.kept = clamp(1 + (FITTED.speedGain * forward) / view.speed, LEAST_KEPT, MOST_KEPT);
};

/** With contact, an asserter steps aside for nobody. */
const walkOn: Model = (view) => {
  view.turn = 0;
  view.kept = 1;
};

/** The tangent of the sharpest turn of one who walks freely. */
const SHARPEST = 0.8;
/** Metres outside its lanes at which a walker begins to turn no further out, and at which it does not at all. */
const [EDGE, BEYOND] = [0.1, 0.5];
/** Metres more for one who is held up, or who meets a crowd in a band with less room than `ONE_LANE` metres. */
const WAY_ROUND = 2.2;
const ONE_LANE = 1.5;
/** Metres of band up to which everyone keeping right makes two lanes, and from which it would only shear two crowds past each other. */
const [TWO_LANES, MANY_LANES] = [5, 10];
/** The shares of its speed between which a walker comes to count as held up. */
const [UNHINDERED, HELD_UP] = [0.85, 0.3];
/** Steps between looks down the way, while anyone comes and while nobody does. */
const [ALERT_STEPS, IDLE_STEPS] = [6, 12];

/** Seconds in which one forgets a crowd of oncomers. */
const WARINESS = 6.5;

const view = new View();

function createLooks({ agents: { count }, memory }: World) {
  return {
    /** The step of each agent's next look down the way, and the tangent of the turn that the last one asked for. */
    due: memory.ints(count),
    turn: memory.floats(count),
    /** The share of its speed that it keeps until the next glance. */
    kept: memory.floats(count),
  };
}

type Looks = ReturnType<typeof createLooks>;

function lookAgain(world: World, looks: Looks, i: number): void {
  const { agents } = world;
  const { flow } = wayOf(world, i).course;
  const keepRight = ramp(flow.width[stationAt(flow, agents.progress[i])], MANY_LANES, TWO_LANES);
  const far = lookFar(world, i, keepRight);
  const steps = far.isMet || agents.opposed[i] > 0 ? ALERT_STEPS : IDLE_STEPS;
  looks.due[i] = world.step + steps;
  agents.opposed[i] = Math.max(far.thickness, agents.opposed[i] - (steps * STEP) / WARINESS);
  looks.turn[i] = lerp(FITTED.farTurn, FITTED.narrowTurn, keepRight) * agents.opposed[i] * far.blocked * far.toRight;
}

/** The band rules: a turn fades at its edge. Only one who has no other way goes beyond, and then against the pull of its lane. */
function withinBand(world: World, i: number, turn: number, held: number): number {
  const { agents } = world;
  const { flow, left, right } = wayOf(world, i).course;
  const k = stationAt(flow, agents.progress[i]);
  const offset =
    offsetFrom(flow, k, agents.x[i] + agents.toMiddleX[i], agents.z[i] + agents.toMiddleZ[i]) - agents.swerve[i];
  const outside = (turn > 0 ? offset - right[k] : left[k] - offset) + agents.girth[i];
  const leeway = WAY_ROUND * Math.max(ramp(held, 0.5, 1), agents.opposed[i] * ramp(right[k] - left[k], ONE_LANE, 0));
  const faded = turn * ramp(outside - leeway, BEYOND, EDGE);
  return faded + (clamp(4 * faded, -1, 1) * clamp(outside, 0, leeway)) / aimDistance(agents, i);
}

function chooseDodge(world: World, model: Model, looks: Looks, i: number): void {
  const { agents } = world;
  const { wishX, wishZ, cruise } = agents;
  const wanted = length(wishX[i], wishZ[i]);
  if (wanted < 0.05) return;
  const wayX = wishX[i] / wanted;
  const wayZ = wishZ[i] / wanted;
  lookNear(world, i, wayX, wayZ, view);
  if (view.count === 0 && looks.turn[i] === 0) return;
  const { flow } = wayOf(world, i).course;
  const k = stationAt(flow, agents.progress[i]);
  const making = agents.velocityX[i] * agents.pullX[i] + agents.velocityZ[i] * agents.pullZ[i];
  const held = ramp(making, UNHINDERED * cruise[i], HELD_UP * cruise[i]);
  view.speed = wanted;
  view.bias = FITTED.bias + FITTED.heldBias * held * ramp(flow.width[k], MANY_LANES, TWO_LANES);
  model(view);
  const sharpest = SHARPEST + FITTED.heldTurn * held;
  const turn = clamp(view.turn + looks.turn[i], -sharpest, sharpest);
  agents.dodge[i] = world.detours.active[i] ? turn : withinBand(world, i, turn, held);
  // One who slows among oncomers starts a jam, so there nobody does; and half of a dodge is a step aside that costs no ground.
  looks.kept[i] = lerp(view.kept, 1, agents.opposed[i]) / length(1, agents.dodge[i] / 2);
}

function steerRound(world: World, model: Model, looks: Looks): void {
  const { agents, troops, scene, step } = world;
  const { wishX, wishZ, dodge } = agents;
  for (let i = world.from; i < world.to; i++) {
    if (step % GLANCE_STEPS === 0) {
      dodge[i] = 0;
      looks.kept[i] = 1;
      if (!isUnderWay(agents.state[i])) continue;
      if (step >= looks.due[i]) lookAgain(world, looks, i);
      chooseDodge(world, scene.avoidance === 'contact' && troops[agents.troop[i]].asserts ? walkOn : model, looks, i);
    }
    const turnedX = wishX[i] - dodge[i] * wishZ[i];
    wishZ[i] = (wishZ[i] + dodge[i] * wishX[i]) * looks.kept[i];
    wishX[i] = turnedX * looks.kept[i];
  }
}

/** The method, with any model for those who are near. */
export const anticipateBy =
  (model: Model): Method =>
  (world) => {
    const looks = createLooks(world);
    return { each: () => steerRound(world, model, looks) };
  };

export const anticipate = anticipateBy(clearTheMiss);
