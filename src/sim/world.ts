import { substream } from '../geometry/random.ts';
import { agentHeight, type CastGuide, castGuides } from '../scene/cast.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { type Agents, createAgents, NEVER } from './agents.ts';
import { type Contact, createContact } from './avoid/contact-state.ts';
import { lineUp } from './entry/line-up.ts';
import type { Warning } from './events.ts';
import type { GuideTeam, Series } from './guides/team.ts';
import { createTeams } from './guides/teams.ts';
import { createLookAhead, type LookAhead } from './influence/look-ahead.ts';
import { createMakeWay, type MakeWay } from './influence/make-way.ts';
import { type Memory, privateMemory } from './memory.ts';
import { decodeMotions } from './motion.ts';
import { createMoves, type Moves } from './move/advance.ts';
import { type Replay, replay } from './move/replay.ts';
import { createNeighbours, type Neighbours } from './neighbours.ts';
import { createDetours, type Detours } from './route/detour.ts';
import { planGatherings } from './route/gathering.ts';
import type { Way } from './route/way.ts';
import { startingPhase } from './stride.ts';
import { createTroop, type Troop } from './troop.ts';
import { Obstacles } from './walls/obstacles.ts';
import { outlineOf } from './walls/outline.ts';
import { Roadmap } from './walls/roadmap.ts';
import { createNearWalls, type NearWalls } from './walls/touch.ts';

/** All that a step reads and writes. */
export interface World {
  scene: Scene;
  /** Steps done. */
  step: number;
  /** The slots that the phases work on, `to` not included. */
  from: number;
  to: number;
  troops: Troop[];
  ways: Way[];
  teams: GuideTeam[];
  /** The crowds' slots come first, and the guides' after them. */
  walkerCount: number;
  memory: Memory;
  series: Series;
  replays: Replay[];
  obstacles: Obstacles;
  widestRadius: number;
  agents: Agents;
  neighbours: Neighbours;
  nearWalls: NearWalls;
  detours: Detours;
  makeWay: MakeWay;
  lookAhead: LookAhead | undefined;
  contact: Contact;
  moves: Moves;
  warnings: Warning[];
}

export function createTroops(scene: Scene, obstacles: Obstacles, memory: Memory): Troop[] {
  const roadmaps = new Map<number, Roadmap>();
  let first = 0;
  return scene.crowds.map((crowd) => {
    const roadmap = roadmaps.get(crowd.bodyRadius) ?? new Roadmap(obstacles, crowd.bodyRadius);
    roadmaps.set(crowd.bodyRadius, roadmap);
    const troop = createTroop(scene, crowd, first, roadmap, memory);
    first = troop.end;
    return troop;
  });
}

function cast(agents: Agents, troops: readonly Troop[], guides: readonly CastGuide[]): void {
  for (const [index, { crowd, first, end, stream }] of troops.entries()) {
    agents.troop.fill(index, first, end);
    agents.radius.fill(crowd.bodyRadius, first, end);
    for (let i = first; i < end; i++) {
      agents.stream[i] = substream(stream, i - first);
      agents.height[i] = agentHeight(crowd, agents.stream[i]);
      agents.phase[i] = startingPhase(agents.stream[i]);
    }
  }
  for (const [n, { crowd, stream }] of guides.entries()) {
    const i = agents.count - guides.length + n;
    agents.troop[i] = troops.findIndex((troop) => troop.crowd === crowd);
    agents.radius[i] = crowd.bodyRadius;
    agents.stream[i] = stream;
    agents.height[i] = agentHeight(crowd, stream);
  }
  for (const { haste } of troops) haste[0] = 1;
  for (const steps of [agents.entered, agents.arrived, agents.left]) steps.fill(NEVER);
  agents.leastToGo.fill(Infinity);
  agents.topSpeed.fill(1);
  agents.setOff.fill(Infinity);
}

/** The scene at step 0, with everyone in place. */
export function createWorld(scene: Scene, memory: Memory = privateMemory): World {
  const obstacles = new Obstacles(scene.obstacles.map(outlineOf));
  const troops = createTroops(scene, obstacles, memory);
  const walkerCount = troops.at(-1)?.end ?? 0;
  const guides = castGuides(scene);
  const count = walkerCount + guides.length;
  const agents = createAgents(count, memory);
  const widestRadius = scene.crowds.reduce((most, crowd) => Math.max(most, crowd.bodyRadius), 0);
  const world: World = {
    scene,
    step: 0,
    from: 0,
    to: count,
    troops,
    ways: troops.flatMap(({ ways }) => ways),
    teams: [],
    walkerCount,
    memory,
    series: {},
    replays: troops.flatMap(({ crowd: { locked }, first, end }, index) =>
      locked ? [{ first, end, motions: decodeMotions(locked.motion, end - first, `crowds[${index}].locked`) }] : [],
    ),
    obstacles,
    widestRadius,
    agents,
    neighbours: createNeighbours(count, widestRadius, memory),
    nearWalls: createNearWalls(count, memory),
    detours: createDetours(count, memory),
    makeWay: createMakeWay(count, memory),
    lookAhead: scene.lookAhead ? createLookAhead(scene, count) : undefined,
    contact: createContact(agents, scene.avoidance === 'contact' ? count : 0, memory),
    moves: createMoves(count, memory),
    warnings: [],
  };
  world.teams = createTeams(world);
  cast(agents, troops, guides);
  replay(world, 0);
  lineUp(world);
  planGatherings(world);
  return world;
}
