import { isStance } from '../../scene/schema/stage.ts';
import { onsetsOf } from '../../sketch/cues.ts';
import { STEP, stepFrom } from '../clock.ts';
import { GATHERING, isPresent, isUnderWay, NEVER, RESTING, WAITING } from '../state/agents.ts';
import type { Method, Troop } from '../world.ts';

/** The cues of the whole body, earliest first. `nth` counts a crowd's cues of one action. */
export function stancesOf(troops: readonly Troop[]) {
  const all = troops.flatMap(({ crowd: { cues = [], seated, locked }, first, end }) => {
    const stances = seated || locked ? [] : cues.filter(({ action }) => isStance(action));
    return onsetsOf(stances).map((onsetOf, n) => {
      const nth = stances.slice(0, n).filter(({ action }) => action === stances[n].action).length;
      return { cue: stances[n], nth, first, end, onsetOf };
    });
  });
  return all.sort((a, b) => a.cue.at - b.cue.at);
}

/** Those who are cued to an action of the whole body halt for it. */
export const takeStances: Method = (world) => {
  const { agents, memory } = world;
  const cues = stancesOf(world.troops).map(({ cue, first, end, onsetOf }) => ({
    ...cue,
    first,
    end,
    onsetOf,
    onsets: memory.floats(end - first),
  }));

  function goDown(i: number, until: number): void {
    const state = agents.state[i];
    agents.downUntil[i] = Math.max(agents.downUntil[i], until);
    if (state === GATHERING && agents.arrived[i] !== NEVER) agents.state[i] = RESTING;
    else if (isUnderWay(state) || state === WAITING) {
      agents.setOff[i] = state === WAITING ? Math.max(agents.setOff[i], until) : until;
      agents.state[i] = WAITING;
    }
  }

  function each(): void {
    const now = world.step * STEP;
    for (const { at, for: seconds, first, end, onsetOf, onsets } of cues) {
      if (world.step < stepFrom(at)) continue;
      for (let i = Math.max(first, world.from); i < Math.min(end, world.to); i++) {
        if (world.step === stepFrom(at)) onsets[i - first] = onsetOf(agents.stream[i], agents.x[i], agents.z[i]);
        const until = onsets[i - first] + seconds;
        if (now >= onsets[i - first] - STEP && now < until && isPresent(agents.state[i])) goDown(i, until);
      }
    }
  }

  return cues.length > 0 && { each };
};
