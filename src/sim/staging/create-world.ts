import { draw, namedStream, substream } from '../../geometry/random.ts';
import { largest } from '../../geometry/series.ts';
import { agentHeight, type CastGuide, castGuides } from '../../scene/cast.ts';
import { isTableau } from '../ending.ts';
import { createKernel, heapBytes } from '../kernel.ts';
import { createCounters, plugIn } from '../phase.ts';
import { createDetours } from '../space/detour.ts';
import { createNearWalls } from '../space/near-walls.ts';
import type { Agents } from '../state/agents.ts';
import { createAgents, NEVER } from '../state/agents.ts';
import { ALONE } from '../state/crew.ts';
import { createHits } from '../state/events.ts';
import { arraysOf, listing, type Memory, privateMemory, type StateArray } from '../state/memory.ts';
import { createNeighbours } from '../state/neighbours.ts';
import { CHANNELS, STEPS_PER_BLOCK } from '../state/samples.ts';
import { Touched } from '../state/touched.ts';
import { startingPhase } from '../stride.ts';
import type { Phases, Troop, World } from '../world.ts';
import { lineUp } from './line-up.ts';
import { prerollSteps } from './preroll.ts';
import type { Staging } from './staging.ts';
import { createTroop } from './troop.ts';

function createTroops(staging: Staging, members: readonly number[], memory: Memory, fixed: Memory): Troop[] {
  let first = 0;
  return members.map((index) => {
    const troop = createTroop(staging, staging.scene.crowds[index], first, memory, fixed);
    first = troop.end;
    return troop;
  });
}

/** Between recorded passers-by, the deviation of speed over its mean: 0.17 to 0.20 in four streets. */
const PACE_SPREAD = 0.19;
/** The share of its speed that a party loses for each member: 0.04 to 0.08 m/s in Moussaïd and others, 2010. */
const PARTY_DRAG = 0.045;

/** Gives each party its pace. They come in twos, one as quick as the other is slow, so that a small crowd keeps its mean too. */
function castParties(agents: Agents, { crowd, first, stream, parties }: Troop): void {
  const paces = namedStream(stream, 'pace');
  // A person's party has this many on average, if it has company.
  const usualSize = 1 + 1.55 * crowd.companions;
  for (const [n, party] of parties.entries()) {
    const pair = (n + 1) >> 1;
    // The sum of two draws has a deviation of 1 ÷ √6.
    const luck =
      n === 0 ? 0 : (draw(paces, 2 * pair) + draw(paces, 2 * pair + 1) - 1) * Math.sqrt(6) * (n % 2 ? 1 : -1);
    const [from, to] = [first + party.first, first + party.first + party.size];
    agents.party.fill(from, from, to);
    agents.partySize.fill(party.size, from, to);
    const quicker = PACE_SPREAD * crowd.independence * luck;
    // The square makes good half of the time that the slow lose and the quick do not win back.
    agents.pace.fill(1 + quicker + (quicker * quicker) / 2 + PARTY_DRAG * (usualSize - party.size), from, to);
  }
}

const fastestOf = ({ crowd, ways }: Troop): number =>
  (1 + 2 * PACE_SPREAD * crowd.independence) *
  ways.reduce((most, { course }) => Math.max(most, largest(course.flow.speed)), 0);

function cast({ agents, troops, walkerCount }: World, guides: readonly CastGuide[]): void {
  for (let i = 0; i < agents.count; i++) agents.party[i] = i;
  agents.partySize.fill(1);
  for (const [index, troop] of troops.entries()) {
    const { crowd, first, end, stream, haste } = troop;
    castParties(agents, troop);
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
  agents.toAim.fill(1);
  agents.seat.fill(Number.NaN);
  agents.restYaw.fill(Number.NaN);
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

/** The crowds numbered `members` at step 0, with everyone in place. Only the lead's call writes to `source`. */
export function createWorld(
  staging: Staging,
  members: readonly number[],
  phases: Phases,
  source = privateMemory,
  crew = ALONE,
): World {
  const { scene } = staging;
  const arrays: StateArray[] = [];
  const memory = listing(source, arrays);
  const troops = createTroops(staging, members, memory, source);
  const walkerCount = troops.at(-1)?.end ?? 0;
  const guides = castGuides(scene).filter(({ crowd }) => troops.some((troop) => troop.crowd === crowd));
  const count = walkerCount + guides.length;
  const heap = source.heap(heapBytes(count, troops, crew));
  const inHeap = arraysOf(heap);
  const forKernel = listing(inHeap, arrays);
  const widestRadius = troops.reduce((most, { crowd }) => Math.max(most, crowd.bodyRadius), 0);
  const parts = {
    scene,
    crew,
    troops,
    widestRadius,
    agents: createAgents(count, forKernel),
    neighbours: createNeighbours(count, widestRadius, forKernel),
    nearWalls: createNearWalls(count, forKernel),
    detours: createDetours(count, forKernel),
  };
  const world: World = {
    ...parts,
    kernel: createKernel(parts, heap, inHeap),
    heap: inHeap,
    step: 0,
    preroll: isTableau(scene, troops) ? 0 : prerollSteps(scene),
    counters: createCounters(crew.size, source),
    rounds: 0,
    from: 0,
    to: count,
    ways: troops.flatMap(({ ways }) => ways),
    walkerCount,
    memory: source,
    series: {},
    replays: troops.flatMap(({ crowd, first, end }) => {
      const motions = staging.motionsOf(crowd);
      return motions ? [{ first, end, motions }] : [];
    }),
    movers: staging.movers,
    fastest: troops.reduce((most, troop) => Math.max(most, fastestOf(troop)), 0),
    flight: memory.floats(1),
    hits: createHits(scene.avoidance === 'contact' ? count : 0, memory),
    origins: memory.floats(2 * count),
    block: memory.ints(count * STEPS_PER_BLOCK * CHANNELS),
    warnings: [],
    touched: Touched.in(source),
    owners: new Map([['world', { arrays }]]),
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
