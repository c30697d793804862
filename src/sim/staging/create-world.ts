import { substream } from '../../geometry/random.ts';
import { agentHeight, type CastGuide, castGuides } from '../../scene/cast.ts';
import { createCounters, plugIn } from '../phase.ts';
import { createDetours } from '../space/detour.ts';
import { createNearWalls } from '../space/near-walls.ts';
import { createAgents, NEVER } from '../state/agents.ts';
import { ALONE } from '../state/crew.ts';
import { createHits } from '../state/events.ts';
import { type Memory, privateMemory } from '../state/memory.ts';
import { createNeighbours } from '../state/neighbours.ts';
import { CHANNELS, STEPS_PER_BLOCK } from '../state/samples.ts';
import { startingPhase } from '../stride.ts';
import type { Phases, Troop, World } from '../world.ts';
import { lineUp } from './line-up.ts';
import type { Staging } from './staging.ts';
import { createTroop } from './troop.ts';

function createTroops(staging: Staging, members: readonly number[], memory: Memory): Troop[] {
  let first = 0;
  return members.map((index) => {
    const troop = createTroop(staging, staging.scene.crowds[index], first, memory);
    first = troop.end;
    return troop;
  });
}

function cast({ agents, troops, walkerCount }: World, guides: readonly CastGuide[]): void {
  for (const [index, { crowd, first, end, stream, haste }] of troops.entries()) {
    haste[0] = 1;
    agents.troop.fill(index, first, end);
    for (let i = first; i < end; i++) agents.stream[i] = substream(stream, i - first);
    for (const [n, guide] of guides.entries()) {
      if (guide.crowd !== crowd) continue;
      agents.troop[walkerCount + n] = index;
      agents.stream[walkerCount + n] = guide.stream;
    }
  }
  for (let i = 0; i < agents.count; i++) {
    const { crowd } = troops[agents.troop[i]];
    agents.radius[i] = crowd.bodyRadius;
    agents.height[i] = agentHeight(crowd, agents.stream[i]);
    agents.phase[i] = startingPhase(agents.stream[i]);
  }
  for (const steps of [agents.entered, agents.arrived, agents.left]) steps.fill(NEVER);
  agents.leastToGo.fill(Infinity);
  agents.topSpeed.fill(1);
  agents.setOff.fill(Infinity);
}

/** Samples count from whole metres near where each agent begins; a locked crowd's from where they were recorded. */
function chooseOrigins({ agents, origins, replays }: World): void {
  for (let i = 0; i < agents.count; i++) {
    origins[2 * i] = Math.round(agents.x[i]);
    origins[2 * i + 1] = Math.round(agents.z[i]);
  }
  for (const { first, motions } of replays) {
    for (const [n, { originX, originZ }] of motions.entries()) origins.set([originX, originZ], 2 * (first + n));
  }
}

/** The crowds numbered `members` at step 0, with everyone in place. Only the lead's call writes to `memory`. */
export function createWorld(
  staging: Staging,
  members: readonly number[],
  phases: Phases,
  memory = privateMemory,
  crew = ALONE,
): World {
  const { scene } = staging;
  const troops = createTroops(staging, members, memory);
  const walkerCount = troops.at(-1)?.end ?? 0;
  const guides = castGuides(scene).filter(({ crowd }) => troops.some((troop) => troop.crowd === crowd));
  const count = walkerCount + guides.length;
  const agents = createAgents(count, memory);
  const widestRadius = troops.reduce((most, { crowd }) => Math.max(most, crowd.bodyRadius), 0);
  const world: World = {
    scene,
    step: 0,
    crew,
    counters: createCounters(crew.size, memory),
    rounds: 0,
    from: 0,
    to: count,
    troops,
    ways: troops.flatMap(({ ways }) => ways),
    walkerCount,
    memory,
    series: {},
    replays: troops.flatMap(({ crowd, first, end }) => {
      const motions = staging.motionsOf(crowd);
      return motions ? [{ first, end, motions }] : [];
    }),
    widestRadius,
    agents,
    neighbours: createNeighbours(count, widestRadius, memory),
    nearWalls: createNearWalls(count, memory),
    detours: createDetours(count, memory),
    hits: createHits(scene.avoidance === 'contact' ? count : 0, memory),
    origins: memory.floats(2 * count),
    block: memory.ints(count * STEPS_PER_BLOCK * CHANNELS),
    warnings: [],
    schedules: {} as World['schedules'],
  };
  const starts = plugIn(world, phases);
  if (crew.rank === 0) {
    cast(world, guides);
    for (const start of starts) start(world);
    lineUp(world);
    chooseOrigins(world);
  }
  return world;
}
