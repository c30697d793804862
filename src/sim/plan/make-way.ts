import { length } from '../../geometry/portable.ts';
import { lerp, ramp } from '../../geometry/scalar.ts';
import { GLANCE, STEP } from '../clock.ts';
import { MOST_WALLS } from '../space/near-walls.ts';
import { isSimulated, isStanding, isUnderWay, SCRIPTED } from '../state/agents.ts';
import type { Memory } from '../state/memory.ts';
import { MOST_NEIGHBOURS } from '../state/neighbours.ts';
import { isDown, type Method, type World } from '../world.ts';

// Avoidance alone leaves standoffs: a stander in the only gap, two who meet in a door. Here the one who is held up asks
// for room, and whoever ranks lower steps out of the way, asking those behind it in turn.

/** Seconds of being held up before asking. */
const PATIENCE = 0.6;
/** The same among thick oncomers, where a step aside would block the next lane. */
const WARY_PATIENCE = 5;
/** Seconds for which a queue must have stood before its head asks those behind for room, and before anyone in it may. */
const WEDGED = 1.5;
const LONG_WAIT = 8;
/** Metres between bodies within which a request is heard. */
const EARSHOT = 0.45;
/** m/s. */
const STEP_ASIDE = 0.55;
/** Seconds for which one who was asked keeps making way. */
const COURTESY = 0.7;
/** A request is passed on through at most this many people. */
const MOST_RELAYS = 12;
const NOBODY = -1;

function createRequests(count: number, memory: Memory) {
  return {
    /** The walker for whom the room is wanted, or `NOBODY`. */
    forWhom: memory.ints(count),
    relays: memory.ints(count),
    /** The unit direction in which the agent needs to move. */
    x: memory.floats(count),
    z: memory.floats(count),
  };
}

function createMakeWay(count: number, memory: Memory) {
  return {
    /** What each agent asks of others at this glance, and what it has agreed to do. */
    asked: createRequests(count, memory),
    agreed: createRequests(count, memory),
    /** Seconds left of making way. */
    remaining: memory.floats(count),
    /** The last step at which it, or anyone whom it queues behind, got on: as it tells those behind, and as it has heard. */
    toldMoving: memory.ints(count),
    heardMoving: memory.ints(count),
  };
}

type MakeWay = ReturnType<typeof createMakeWay>;

/** A strict order that never changes during a standoff, so that one side always gets through. */
function outranks({ agents, troops }: World, a: number, b: number): boolean {
  if (agents.troop[a] !== agents.troop[b]) return troops[agents.troop[a]].rank > troops[agents.troop[b]].rank;
  const lead = agents.leastToGo[b] - agents.leastToGo[a];
  return lead > 0 || (lead === 0 && agents.stream[a] > agents.stream[b]);
}

function askForRoom(world: World, own: MakeWay): void {
  const { agents } = world;
  const { asked, agreed } = own;
  for (let i = world.from; i < world.to; i++) {
    asked.forWhom[i] = NOBODY;
    own.toldMoving[i] = Math.max(agents.gainedAt[i], own.heardMoving[i]);
    if (own.remaining[i] > 0) {
      const speed = agents.velocityX[i] * agreed.x[i] + agents.velocityZ[i] * agreed.z[i];
      if (speed > 0.4 * STEP_ASIDE || agreed.relays[i] >= MOST_RELAYS || own.remaining[i] < COURTESY) continue;
      asked.forWhom[i] = agreed.forWhom[i];
      asked.relays[i] = agreed.relays[i] + 1;
      asked.x[i] = agreed.x[i];
      asked.z[i] = agreed.z[i];
    } else if (
      isUnderWay(agents.state[i])
        ? agents.stall[i] > lerp(PATIENCE, WARY_PATIENCE, agents.opposed[i])
        : agents.state[i] === SCRIPTED && agents.cruise[i] > 0.2
    ) {
      asked.forWhom[i] = i;
      asked.relays[i] = 0;
      asked.x[i] = agents.pullX[i];
      asked.z[i] = agents.pullZ[i];
    }
  }
}

/** Whether agent i stands in the way of j's request, and should yield to it. */
function mustYield(world: World, { asked, toldMoving }: MakeWay, i: number, j: number): boolean {
  const { agents } = world;
  const walker = asked.forWhom[j];
  if (walker === NOBODY || walker === i) return false;
  const dx = agents.x[i] - agents.x[j];
  const dz = agents.z[i] - agents.z[j];
  const bodies = agents.radius[i] + agents.radius[j];
  const along = dx * asked.x[j] + dz * asked.z[j];
  const across = dz * asked.x[j] - dx * asked.z[j];
  if (along <= 0 || Math.abs(across) > bodies + 0.05 || length(dx, dz) > bodies + EARSHOT) return false;
  if (!isUnderWay(agents.state[i])) return true;
  if (agents.arrived[i] !== agents.arrived[walker]) return agents.arrived[i] > agents.arrived[walker];
  // Walkers avoid a locked crowd by themselves.
  if (agents.state[walker] === SCRIPTED) return agents.stall[i] > 0;
  // Those who go the walker's own way are a queue. It is no standoff, unless its head is wedged or all wait for each other.
  if (walker === j && world.kernel.goSameWay(i, j)) {
    const stood = (world.step - toldMoving[j]) * STEP;
    if (!agents.queued[j]) return stood > WEDGED && world.kernel.leadOf(j, i) > 0;
    if (stood < LONG_WAIT) return false;
  }
  return outranks(world, walker, i);
}

/** Sideways out of j's line where there is room for that, and otherwise back along it. */
function agree({ agents, nearWalls }: World, own: MakeWay, i: number, j: number): void {
  const { asked, agreed } = own;
  const across = (agents.z[i] - agents.z[j]) * asked.x[j] - (agents.x[i] - agents.x[j]) * asked.z[j];
  const hand = across > 0 ? 1 : -1;
  const sideX = -hand * asked.z[j];
  const sideZ = hand * asked.x[j];
  let hemmed = 0;
  for (let n = i * MOST_WALLS, end = n + nearWalls.count[i]; n < end; n++) {
    const facing = -(nearWalls.normalX[n] * sideX + nearWalls.normalZ[n] * sideZ);
    hemmed = Math.max(hemmed, facing * ramp(nearWalls.gap[n], 0.25, 0.05));
  }
  const back = (isStanding(agents.state[i]) ? 0.3 : 0.7) + 2 * hemmed;
  const size = length(1, back);
  agreed.x[i] = (sideX + back * asked.x[j]) / size;
  agreed.z[i] = (sideZ + back * asked.z[j]) / size;
  agreed.forWhom[i] = asked.forWhom[j];
  agreed.relays[i] = asked.relays[j];
  own.remaining[i] = COURTESY;
}

const queuesBehind = ({ agents, kernel }: World, i: number, j: number): boolean =>
  isUnderWay(agents.state[j]) &&
  kernel.goSameWay(i, j) === 1 &&
  kernel.leadOf(j, i) > 0 &&
  length(agents.x[j] - agents.x[i], agents.z[j] - agents.z[i]) < agents.radius[i] + agents.radius[j] + EARSHOT;

function hearRequests(world: World, own: MakeWay): void {
  const { agents, neighbours } = world;
  const { asked, toldMoving, heardMoving } = own;
  for (let i = world.from; i < world.to; i++) {
    own.remaining[i] = Math.max(0, own.remaining[i] - GLANCE);
    if (!isSimulated(agents.state[i])) continue;
    const isHeld = agents.stall[i] > 0 && agents.queued[i] === 1;
    let heeded = NOBODY;
    for (let n = i * MOST_NEIGHBOURS, end = n + neighbours.count[i]; n < end; n++) {
      const j = neighbours.list[n];
      if (isHeld && toldMoving[j] > heardMoving[i] && queuesBehind(world, i, j)) heardMoving[i] = toldMoving[j];
      if (asked.forWhom[j] === NOBODY) continue;
      if (mustYield(world, own, i, j) && (heeded === NOBODY || asked.relays[j] < asked.relays[heeded])) heeded = j;
    }
    if (heeded !== NOBODY && !isDown(world, i)) agree(world, own, i, heeded);
    const speed = own.remaining[i] > 0 ? STEP_ASIDE : 0;
    agents.asideX[i] = speed * own.agreed.x[i];
    agents.asideZ[i] = speed * own.agreed.z[i];
  }
}

export const makeWay: Method = (world) => {
  const own = createMakeWay(world.agents.count, world.memory);
  return { atGlances: true, each: () => askForRoom(world, own), after: [() => hearRequests(world, own)] };
};
