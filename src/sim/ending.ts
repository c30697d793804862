import { LIMITS } from '../scene/limits.ts';
import { STEP, STEPS_PER_SECOND } from './clock.ts';
import { entryRate } from './space/way.ts';
import { ABSENT, isUnderWay, NEVER, SCRIPTED, WAITING } from './state/agents.ts';
import { lastStep } from './state/motion.ts';
import type { World } from './world.ts';

/** The take runs on this long after the last arrival. */
const TAIL_STEPS = 1.5 * STEPS_PER_SECOND;
/** A bake in which nobody has got anywhere for this long is over. */
const STUCK_STEPS = 20 * STEPS_PER_SECOND;

/** Whether a bake has reached its `duration`, or else whether all have arrived or nobody is getting on. */
export function isOver({ scene, agents, replays, step, walkerCount }: World): boolean {
  if (scene.duration !== undefined) return step * STEP >= scene.duration;
  if (step * STEP >= LIMITS.seconds) return true;
  let lastChange = 0;
  let lastMove = 0;
  let anyBusy = false;
  for (const { motions } of replays) for (const motion of motions) lastChange = Math.max(lastChange, lastStep(motion));
  for (let i = 0; i < walkerCount; i++) {
    const state = agents.state[i];
    const isDue = state === WAITING || (state === ABSENT && agents.setOff[i] < Infinity);
    lastMove = Math.max(lastMove, agents.movedAt[i]);
    if (isDue || isUnderWay(state)) anyBusy = true;
    if (state !== SCRIPTED) lastChange = Math.max(lastChange, isDue ? agents.setOff[i] / STEP : agents.gainedAt[i]);
  }
  return step >= lastChange + STUCK_STEPS || (!anyBusy && step >= Math.max(lastChange, lastMove) + TAIL_STEPS);
}

/** The agents who have been stuck, as opposed to merely cut off by the scene's `duration`. */
export const isStuck = ({ agents, step }: World, i: number): boolean =>
  agents.arrived[i] === NEVER && step - Math.max(agents.gainedAt[i], agents.setOff[i] / STEP) >= STUCK_STEPS;

/** Seconds until the last would arrive if nobody were held up, from the world at step 0. */
export function unhinderedSeconds({ troops, agents, replays }: World): number {
  const replayed = replays.flatMap(({ motions }) => motions.map((motion) => lastStep(motion) * STEP));
  const walked = troops.map((troop) => {
    const { crowd, course, first, end, haste } = troop.ways[0];
    if (crowd.locked) return 0;
    let longest = 0;
    for (let i = first; i < end; i++) {
      const behind = Math.max(0, -agents.progress[i] / course.flow.speed[0]);
      longest = Math.max(longest, (behind + course.timeTo[course.timeTo.length - 1]) / agents.pace[i]);
    }
    const entering =
      agents.state.subarray(first, end).filter((state) => state === ABSENT).length / entryRate(troop.ways[0]);
    return crowd.delay + entering + longest / haste[0];
  });
  return replayed.concat(walked).reduce((a, b) => Math.max(a, b), 0) + TAIL_STEPS * STEP;
}
