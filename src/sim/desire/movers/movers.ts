import { length } from '../../../geometry/portable.ts';
import { Vector } from '../../../geometry/vector.ts';
import type { Mover } from '../../../scene/schema/stage.ts';
import { STEPS_PER_SECOND } from '../../clock.ts';
import { MoverSweep } from '../../space/mover-sweep.ts';
import { GATHERING, isStanding, isUnderWay, NEVER, RESTING, STILL } from '../../state/agents.ts';
import { FLIGHT } from '../../stride.ts';
import { isDown, type Method, type World } from '../../world.ts';
import { createFright, runOn, takeFright, WARY } from './flee.ts';
import { LONG_SIGHT, partFor, STRAIGHT_ON } from './part.ts';

/** Seconds between the places of a mover that people reckon with. */
const INTERVAL = 0.25;
/** Metres that cover a body and the widest berth. */
const REACH = 2.2;

/** Seconds before it comes, and metres from a body, beyond which a mover makes no difference. */
export const MOVER_FORESIGHT = LONG_SIGHT + 2 * INTERVAL;
export const moverSight = ({ length, width, scare }: Mover, speed: number): number =>
  (length + width) / 2 + Math.max(scare + WARY, REACH + STRAIGHT_ON * speed);

const wish = new Vector();

/** Makes the wish what agent i wants. Whoever was on the way back to its place stands, and tries again when all is calm. */
function adopt({ agents, detours, step }: World, i: number): void {
  const speed = length(wish.x, wish.z);
  if (agents.state[i] === STILL || (agents.state[i] === GATHERING && agents.arrived[i] !== NEVER))
    agents.state[i] = RESTING;
  if (agents.state[i] === RESTING)
    detours.baffledUntil[i] = Math.max(detours.baffledUntil[i], step + STEPS_PER_SECOND / 2);
  agents.cruise[i] = speed < 0.05 ? 0 : speed;
  agents.topSpeed[i] = Math.max(isUnderWay(agents.state[i]) ? agents.topSpeed[i] : 1, 1.1 * speed);
  // Making way is no way of being stuck.
  agents.gainedAt[i] = step;
  if (agents.cruise[i] === 0) return;
  agents.pullX[i] = wish.x / speed;
  agents.pullZ[i] = wish.z / speed;
}

/** People part for movers, and run from those with a scare. */
export const heedMovers: Method = (world) => {
  const { agents, troops } = world;
  if (world.movers.length === 0) return false;
  const sweeps = world.movers.map((path) => new MoverSweep(path, INTERVAL, Math.ceil(LONG_SIGHT / INTERVAL) + 1));
  const fright = createFright(world);
  /** 1 once anyone has made way, and 1 once anyone has run. */
  const stirred = world.memory.ints(2);

  function lead(): void {
    world.flight[0] = stirred[1] ? FLIGHT.fastest : stirred[0] * FLIGHT.slowest;
  }

  function each(): void {
    for (let i = world.from; i < world.to; i++) {
      const isFree = isUnderWay(agents.state[i]) || isStanding(agents.state[i]);
      if (!isFree || troops[agents.troop[i]].isPerched || isDown(world, i)) continue;
      wish.x = agents.cruise[i] * agents.pullX[i];
      wish.z = agents.cruise[i] * agents.pullZ[i];
      let heeds = fright.left[i] > 0;
      for (const sweep of sweeps) {
        const { scare } = sweep.path.mover;
        if (scare === 0 || !sweep.from(world.step)) continue;
        if (sweep.comesNear(agents.x[i], agents.y[i], agents.z[i], scare + WARY))
          heeds = takeFright(world, fright, sweep, i, wish) || heeds;
      }
      if (fright.left[i] > 0) runOn(world, fright, i, wish);
      const reach = REACH + STRAIGHT_ON * length(wish.x, wish.z);
      for (const sweep of sweeps) {
        if (sweep.from(world.step) && sweep.comesNear(agents.x[i], agents.y[i], agents.z[i], reach))
          heeds = partFor(world, sweep, i, wish) || heeds;
      }
      if (!heeds) continue;
      adopt(world, i);
      stirred[fright.left[i] > 0 ? 1 : 0] = 1;
    }
  }

  return { lead, each };
};
