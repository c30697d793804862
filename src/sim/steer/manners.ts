import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { STEP } from '../clock.ts';
import { isUnderWay } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import type { Method, World } from '../world.ts';

/** Seconds of standoff after which a yielder goes, on average, and for which it then keeps going. */
const STANDOFF = 1;
const NERVE = 1.2;
/** Waiting for those who walk past tries its patience this much as a standoff does. */
const PASSING_PATIENCE = 0.15;
/** A yielder stops for one who will cross within this many metres ahead, and this many seconds. */
const CROSSING_REACH = 1.4;
const CROSSING_NOTICE = 1;

/** The speed of the fastest who is crossing, or about to cross, just ahead of agent i; -1 if it need not stop. */
function crosserSpeed({ agents, neighbours }: World, i: number): number {
  let fastest = -1;
  const { x, z, pullX, pullZ } = agents;
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    const crossing = pullZ[j] * pullX[i] - pullX[j] * pullZ[i];
    if (agents.cruise[j] === 0 || agents.troop[j] === agents.troop[i] || Math.abs(crossing) < 0.5) continue;
    const bodies = agents.radius[i] + agents.radius[j];
    const along = (x[j] - x[i]) * pullX[i] + (z[j] - z[i]) * pullZ[i];
    const toMyLine = -Math.sign(crossing) * ((z[j] - z[i]) * pullX[i] - (x[j] - x[i]) * pullZ[i]);
    const speed = length(agents.velocityX[j], agents.velocityZ[j]);
    const isNear = along > bodies / 2 && along < bodies + CROSSING_REACH;
    const isComing = toMyLine > -bodies && toMyLine < bodies + CROSSING_NOTICE * speed;
    // One who is already in another's way had better get out of it.
    if (isComing && toMyLine > 0 && Math.abs(along) < 0.8 * bodies) return -1;
    if (isComing && isNear) fastest = Math.max(fastest, speed);
  }
  return fastest;
}

/** Oishi's manners: a yielder stops for someone who crosses ahead, an asserter walks on, and nobody steps backward. */
function yieldToCrossers(world: World, standoff: Float64Array): void {
  const { agents, troops } = world;
  for (let i = world.from; i < world.to; i++) {
    if (!isUnderWay(agents.state[i]) || troops[agents.troop[i]].asserts) continue;
    const crosser = crosserSpeed(world, i);
    if (standoff[i] < 0) {
      standoff[i] = Math.min(0, standoff[i] + STEP);
    } else if (crosser >= 0) {
      agents.wishX[i] = agents.wishZ[i] = agents.stall[i] = 0;
      if (length(agents.velocityX[i], agents.velocityZ[i]) < 0.3)
        standoff[i] += STEP * (crosser < 0.3 ? 1 : PASSING_PATIENCE);
      // Patience differs, so that two who wait for each other do not both go at once.
      if (standoff[i] > STANDOFF * (0.7 + 0.6 * draw(agents.stream[i], DRAW.patience))) standoff[i] = -NERVE;
    } else {
      standoff[i] = 0;
    }
  }
}

export const mindManners: Method = (world) => {
  if (world.scene.avoidance !== 'contact') return false;
  /** Seconds that a yielder has stood for others; negative while it presses on. */
  const standoff = world.memory.floats(world.agents.count);
  return { each: () => yieldToCrossers(world, standoff) };
};
