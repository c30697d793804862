import { LIMITS } from '../scene/limits.ts';
import { stands } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { isStance } from '../scene/schema/stage.ts';
import { cueEnd } from '../sketch/cues.ts';
import { STEP, STEPS_PER_SECOND } from './clock.ts';
import { entryRate } from './space/way.ts';
import { ABSENT, isUnderWay, NEVER, SCRIPTED, WAITING } from './state/agents.ts';
import { lastStep } from './state/motion.ts';
import type { Troop, World } from './world.ts';

/** The take runs on this long after the last arrival. */
const TAIL_STEPS = 1.5 * STEPS_PER_SECOND;
/** A bake in which nobody has got anywhere for this long is over. */
const STUCK_STEPS = 20 * STEPS_PER_SECOND;

/** Whether nobody in some crowds can ever move or turn, so that their first step serves for all time. */
export const isTableau = ({ movers = [] }: Scene, troops: readonly Troop[]): boolean =>
  troops.length > 0 &&
  troops.every(
    ({ crowd }) =>
      stands(crowd) && !crowd.locked && (crowd.seated || (movers.length === 0 && typeof crowd.watch !== 'string')),
  );

/** Seconds until which movers and cues may yet set someone going. */
function stagedUntil({ movers, troops }: World): number {
  const cues = troops.flatMap(({ crowd }) => crowd.cues?.filter(({ action }) => isStance(action)) ?? []);
  return Math.max(0, ...movers.map(({ to }) => to), ...cues.map(cueEnd));
}

/** Whether all have arrived or nobody is getting on, where something else was going on until the step `since`. */
export function isIdle({ agents, replays, step, walkerCount, preroll }: World, since = 0): boolean {
  let lastChange = Math.max(preroll, since);
  let lastMove = 0;
  let anyBusy = false;
  for (const { motions } of replays)
    for (const motion of motions) lastChange = Math.max(lastChange, preroll + lastStep(motion));
  for (let i = 0; i < walkerCount; i++) {
    const state = agents.state[i];
    const isDue = state === WAITING || (state === ABSENT && agents.setOff[i] < Infinity);
    lastMove = Math.max(lastMove, agents.movedAt[i]);
    if (isDue || isUnderWay(state)) anyBusy = true;
    if (state !== SCRIPTED) lastChange = Math.max(lastChange, isDue ? agents.setOff[i] / STEP : agents.gainedAt[i]);
  }
  return step >= lastChange + STUCK_STEPS || (!anyBusy && step >= Math.max(lastChange, lastMove) + TAIL_STEPS);
}

/** Whether a bake has reached its `duration`, or else whether it has nothing more to show. */
export function isOver(world: World): boolean {
  const { scene, step } = world;
  if (isTableau(scene, world.troops)) return true;
  if (scene.duration !== undefined) return step * STEP >= scene.duration;
  return step * STEP >= LIMITS.seconds || isIdle(world, stagedUntil(world) / STEP);
}

/** Whether a world's bake might be over before a step, if it was last idle at the step `lastIdle`. */
export function mayHaveEnded(world: World, step: number, lastIdle: number): boolean {
  const { scene } = world;
  if (isTableau(scene, world.troops) || (step - 1) * STEP >= (scene.duration ?? LIMITS.seconds)) return true;
  return scene.duration === undefined && lastIdle >= stagedUntil(world) / STEP + TAIL_STEPS;
}

/** The agents who have been stuck, as opposed to merely cut off by the scene's `duration`. */
export const isStuck = ({ agents, step }: World, i: number): boolean =>
  agents.arrived[i] === NEVER && step - Math.max(agents.gainedAt[i], agents.setOff[i] / STEP) >= STUCK_STEPS;

/** Seconds until the last would arrive if nobody were held up, from the world at step 0. */
export function unhinderedSeconds(world: World): number {
  const { troops, agents, replays, preroll } = world;
  const replayed = replays.flatMap(({ motions }) => motions.map((motion) => (preroll + lastStep(motion)) * STEP));
  const walked = troops.map((troop) => {
    const { crowd, course, first, end, haste } = troop.ways[0];
    if (crowd.locked || stands(crowd)) return 0;
    let longest = 0;
    for (let i = first; i < end; i++) {
      const behind = Math.max(0, -agents.progress[i] / course.flow.speed[0]);
      longest = Math.max(longest, (behind + course.timeTo[course.timeTo.length - 1]) / agents.pace[i]);
    }
    const entering =
      agents.state.subarray(first, end).filter((state) => state === ABSENT).length / entryRate(troop.ways[0]);
    return crowd.delay + entering + longest / haste[0];
  });
  return replayed.concat(walked).reduce((a, b) => Math.max(a, b), stagedUntil(world)) + TAIL_STEPS * STEP;
}
