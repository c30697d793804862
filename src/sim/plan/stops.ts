import { length } from '../../geometry/portable.ts';
import { draw } from '../../geometry/random.ts';
import { lerp } from '../../geometry/scalar.ts';
import { comfortableAcceleration } from '../../sketch/speed.ts';
import { GLANCE, STEP } from '../clock.ts';
import { StopLine } from '../space/stop-lines.ts';
import { isUnderWay, NEVER, WAITING } from '../state/agents.ts';
import { DRAW } from '../state/draws.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { type Method, strengthOfLegs, type World } from '../world.ts';

// One halts at a line that will be closed, or behind someone who waits at it. Until then those who wait are walked round like
// anyone who stands, and so the crowd fills the band from the line backward. All constants are choices.

/** Metres that people leave before the line, and before the one in front: the least and the most. */
const [KERB, QUEUE] = [
  [0.02, 0.6],
  [0.08, 0.4],
];
/** Metres past its ends for which a line still counts, so that nobody slips round. */
const OVERHANG = 0.6;
/** Seconds before it closes from which people no longer step over. */
const AMBER = 0.5;
/** Seconds until one sets off, the least and the most; and more for each metre back. */
const [QUICKEST, SLOWEST, PER_METRE] = [0.15, 1.1, 0.3];
/** Seconds ahead for which one reckons its own arrival. */
const RECKONED = 2;
/** The least sine between one's way and a line that is reckoned with. */
const LEAST_SLANT = 0.3;
const NONE = 0;

/** Seconds before it closes from which a line makes a difference. */
export const STOP_FORESIGHT = RECKONED + AMBER;

/** Metres within which one may halt for it: to either side, and past its ends. */
export function stopSight(speed: number, radius: number): { across: number; along: number } {
  const halting = (speed * speed) / (2 * comfortableAcceleration(0)) + GLANCE * speed;
  return { across: halting + KERB[1] + radius, along: halting + (KERB[1] + radius) / LEAST_SLANT + OVERHANG };
}

/** Metres in which agent i can halt, if it decides to at the next glance. */
function haltingDistance(world: World, i: number): number {
  const speed = length(world.agents.velocityX[i], world.agents.velocityZ[i]);
  return (speed * speed) / (2 * strengthOfLegs(world, i, 0)) + GLANCE * speed;
}

function isAtLine(world: World, line: StopLine, i: number, room: number): boolean {
  const { x, z, pullX, pullZ, radius } = world.agents;
  const metres = -line.across(x[i] - line.x, z[i] - line.z) / line.across(pullX[i], pullZ[i]);
  const along = line.along(x[i] + metres * pullX[i] - line.x, z[i] + metres * pullZ[i] - line.z);
  if (!(metres > 0 && along > -OVERHANG && along < line.length + OVERHANG)) return false;
  const slant = Math.max(LEAST_SLANT, Math.abs(line.across(pullX[i], pullZ[i])));
  return metres < haltingDistance(world, i) + (radius[i] + lerp(KERB[0], KERB[1], room)) / slant;
}

function isBehindOthers(world: World, heldBy: Int32Array, nth: number, i: number, room: number): boolean {
  const { agents, neighbours } = world;
  const { x, z, radius } = agents;
  // One who is stepping round them goes on.
  const wayX = agents.velocityX[i] + 0.2 * agents.pullX[i];
  const wayZ = agents.velocityZ[i] + 0.2 * agents.pullZ[i];
  const size = length(wayX, wayZ);
  const reach = 0.8 * haltingDistance(world, i) + lerp(QUEUE[0], QUEUE[1], room);
  for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
    const j = neighbours.list[n];
    if (agents.state[j] !== WAITING || heldBy[j] !== nth) continue;
    if (agents.routeX[i] * agents.routeX[j] + agents.routeZ[i] * agents.routeZ[j] < 0.35) continue;
    const along = ((x[j] - x[i]) * wayX + (z[j] - z[i]) * wayZ) / size;
    const across = ((z[j] - z[i]) * wayX - (x[j] - x[i]) * wayZ) / size;
    const bodies = radius[i] + radius[j];
    const isInTheWay = Math.abs(across) < bodies || agents.stall[i] > 0 || agents.party[j] === agents.party[i];
    if (along > 0 && isInTheWay && length(along, across) < bodies + reach) return true;
  }
  return false;
}

export const heedStops: Method = (world) => {
  const { agents, memory, scene } = world;
  if (!scene.stops?.length) return false;
  const crowds = world.troops.map(({ crowd }) => crowd);
  const lines = scene.stops.map((stop) => new StopLine(stop, crowds));
  /** The stop at which each last waited, from 1; the one at which it has decided to; and until when. */
  const [heldBy, decided, until] = [memory.ints(agents.count), memory.ints(agents.count), memory.floats(agents.count)];

  function decide(): void {
    const now = world.step * STEP;
    for (let i = world.from; i < world.to; i++) {
      decided[i] = NONE;
      if (!isUnderWay(agents.state[i]) || agents.arrived[i] !== NEVER) continue;
      const room = draw(agents.stream[i], DRAW.personalSpace);
      for (let n = 0; n < lines.length && decided[i] === NONE; n++) {
        const line = lines[n];
        if (!line.holds(agents.troop[i], agents.y[i])) continue;
        const back = Math.abs(line.across(agents.x[i] - line.x, agents.z[i] - line.z));
        const arrival = now + Math.min(back / Math.max(0.5, agents.cruise[i]), RECKONED);
        const opens = line.opensAfter(now, arrival + AMBER);
        if (opens === 0) continue;
        if (!isAtLine(world, line, i, room) && !isBehindOthers(world, heldBy, n + 1, i, room)) continue;
        const luck = draw(agents.stream[agents.party[i]], DRAW.patience);
        decided[i] = n + 1;
        until[i] = opens + lerp(QUICKEST, SLOWEST, luck * luck) + PER_METRE * back;
      }
    }
  }

  function halt(): void {
    for (let i = world.from; i < world.to; i++) {
      if (decided[i] === NONE) continue;
      heldBy[i] = decided[i];
      agents.state[i] = WAITING;
      agents.setOff[i] = until[i];
    }
  }

  return { atGlances: true, after: [decide, halt] };
};
