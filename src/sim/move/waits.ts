import { draw } from '../../geometry/random.ts';
import { waitsOf } from '../../scene/laps.ts';
import { STEP } from '../clock.ts';
import { WAITING, WALKING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { type Method, type World, wayOf } from '../world.ts';

// Where the pen rested, the crowd waits. A group halts as one when its first gets there. A stream has no such moment, so each
// of it waits on getting there.

/** Seconds over which a group's halts are spread, and metres over which a stream's are. Choices. */
const RAGGED = 0.5;
const STRUNG_OUT = 2;
/** Seconds that one goes on for, once it has decided to halt. */
const HALTING = 0.5;

/** Metres along its route at which agent i is to halt for a wait, less those that it needs for that. */
function markOf(world: World, i: number, along: number): number {
  const { length } = world.troops[world.agents.troop[i]].ways[0].course.flow;
  return Math.min(along * length, wayOf(world, i).course.flow.length) - HALTING * world.agents.cruise[i];
}

export const keepWaits: Method = (world) => {
  const { agents, troops, memory } = world;
  if (!troops.some(({ crowd }) => crowd.waits?.length && !crowd.locked)) return false;
  const waits = troops.map(({ crowd }) => waitsOf(crowd).toSorted((a, b) => a.along - b.along));
  /** For each crowd's waits, the step at which its first got there, or 0; and for each agent, the waits that are behind it. */
  const reachedAt = waits.map(({ length }) => memory.ints(length));
  const done = memory.ints(agents.count);

  function lead(): void {
    for (const [t, { first, end, crowd }] of troops.entries()) {
      const next = reachedAt[t].indexOf(0);
      if (next < 0 || crowd.entry !== 'group') continue;
      for (let i = first; i < end && reachedAt[t][next] === 0; i++) {
        const isThere = agents.state[i] === WALKING && agents.progress[i] >= markOf(world, i, waits[t][next].along);
        if (isThere && done[i] === next) reachedAt[t][next] = world.step + 1;
      }
    }
  }

  function each(): void {
    for (let i = world.from; i < Math.min(world.to, world.walkerCount); i++) {
      const t = agents.troop[i];
      const wait = waits[t][done[i]];
      if (!wait || agents.state[i] !== WALKING) continue;
      const luck = draw(agents.stream[agents.party[i]], DRAW.firstStep) * +!troops[t].ways[0].course.flow.parade;
      const isGroup = troops[t].crowd.entry === 'group';
      const since = (world.step + 1 - reachedAt[t][done[i]]) * STEP;
      const past = agents.progress[i] - markOf(world, i, wait.along);
      if (isGroup ? reachedAt[t][done[i]] === 0 || since < RAGGED * luck : past < -STRUNG_OUT * luck) continue;
      done[i]++;
      // One who began beyond the place, or was held up elsewhere meanwhile, has nothing to wait for.
      if (isGroup ? since > RAGGED + wait.for : past > STRUNG_OUT) continue;
      agents.state[i] = WAITING;
      agents.setOff[i] = world.step * STEP + wait.for;
    }
  }

  return { lead, each };
};
