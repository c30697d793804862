import { length } from '../../geometry/portable.ts';
import { clamp, lerp } from '../../geometry/scalar.ts';
import { STEP } from '../clock.ts';
import { isUnderWay } from '../state/agents.ts';
import { cadence } from '../stride.ts';
import type { Method } from '../world.ts';

// A level stride is longer than a tread, and would take now one step and now two. So on stairs the treads set the beat.

/** Metres: the lowest riser, the usual tread, and the shortest and the longest that are taken one at a time. Chosen. */
const [LOWEST_RISER, USUAL_TREAD, SHORTEST_TREAD, LONGEST_TREAD] = [0.09, 0.3, 0.2, 0.5];
/** Steps a second above which one takes them as they come. */
const QUICKEST = 3.2;
/** Where in a half of the walk cycle the body passes over a riser, midway between two prints. */
const OVER_RISER = 0.05;
/** The share of being off the beat that is made good at each step of the simulation. */
const FALLING_IN = 0.3;

export const takeStairs: Method = ({ scene, agents, troops, memory }) => {
  if (!scene.set) return false;
  /** Each one's height a moment ago, the metres that it has walked since the last riser, and those between risers. */
  const [wasAt, pastRiser, treads] = [0, 1, 2].map(() => memory.floats(agents.count));

  function noteRiser(i: number, rise: number, moved: number): void {
    pastRiser[i] += moved;
    if (rise < LOWEST_RISER || rise < 1.7 * moved * length(agents.slopeX[i], agents.slopeZ[i])) return;
    // Heights are a step behind, and the riser was somewhere in the step before that.
    const tread = pastRiser[i] - 1.5 * moved;
    treads[i] = treads[i] > 0 ? lerp(treads[i], clamp(tread, SHORTEST_TREAD, LONGEST_TREAD), 0.3) : USUAL_TREAD;
    pastRiser[i] = 1.5 * moved;
  }

  return {
    each({ from, to, step }) {
      for (let i = from; i < to; i++) {
        const rise = agents.entered[i] === step ? 0 : Math.abs(agents.y[i] - wasAt[i]);
        wasAt[i] = agents.y[i];
        if (rise < LOWEST_RISER && treads[i] === 0) continue;
        if (!isUnderWay(agents.state[i]) || troops[agents.troop[i]].crowd.inStep) continue;
        const moved = length(agents.moveX[i], agents.moveZ[i]);
        noteRiser(i, rise, moved);
        if (pastRiser[i] > LONGEST_TREAD + 1.5 * moved) treads[i] = 0;
        if (treads[i] === 0 || moved > QUICKEST * STEP * treads[i]) continue;
        const gain = moved / treads[i] / 2;
        agents.phase[i] += gain - STEP * cadence(moved / STEP, agents.turn[i], agents.height[i]);
        const late = 2 * (OVER_RISER - agents.phase[i]) + pastRiser[i] / treads[i];
        agents.phase[i] += clamp((FALLING_IN * (late - Math.floor(late + 0.5))) / 2, -0.4 * gain, 0.4 * gain);
      }
    },
  };
};
