import { substream } from '../geometry/random.ts';
import { agentHeight, type CastGuide, castGuides } from '../scene/cast.ts';
import { createAgents, NEVER } from './agents.ts';
import { createContact } from './avoid/contact-state.ts';
import { ALONE } from './crew.ts';
import { lineUp } from './entry/line-up.ts';
import { createTeams } from './guides/teams.ts';
import { createLookAhead } from './influence/look-ahead.ts';
import { createMakeWay } from './influence/make-way.ts';
import { type Memory, privateMemory } from './memory.ts';
import { createMoves } from './move/advance.ts';
import { replay } from './move/replay.ts';
import { createNeighbours } from './neighbours.ts';
import { createDetours } from './route/detour.ts';
import { planGatherings } from './route/gathering.ts';
import { CHANNELS, STEPS_PER_BLOCK } from './samples.ts';
import { createCounters } from './share-out.ts';
import type { Staging } from './staging.ts';
import { startingPhase } from './stride.ts';
import { createTroop, type Troop } from './troop.ts';
import { createNearWalls } from './walls/touch.ts';
import type { World } from './world.ts';
import { chooseOrigins } from './write-samples.ts';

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

/** The crowds numbered `members` at step 0, with everyone in place. Only the lead's call writes to `memory`. */
export function createWorld(staging: Staging, members: readonly number[], memory = privateMemory, crew = ALONE): World {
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
    teams: [],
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
    makeWay: createMakeWay(count, memory),
    lookAhead: scene.lookAhead ? createLookAhead(scene, count) : undefined,
    contact: createContact(agents, scene.avoidance === 'contact' ? count : 0, memory),
    moves: createMoves(count, memory),
    origins: memory.floats(2 * count),
    block: memory.ints(count * STEPS_PER_BLOCK * CHANNELS),
    warnings: [],
  };
  world.teams = createTeams(world);
  if (crew.rank === 0) {
    cast(world, guides);
    replay(world);
    lineUp(world);
    planGatherings(world);
    chooseOrigins(world);
  }
  return world;
}
