import type { Floor } from '../ground/floor.ts';
import type { MoverPath } from '../ground/mover.ts';
import type { Scene } from '../scene/schema/scene.ts';
import type { RouteField } from '../sketch/field/field.ts';
import { comfortableAcceleration } from '../sketch/speed.ts';
import { STEP } from './clock.ts';
import type { Kernel } from './kernel.ts';
import type { Detours } from './space/detour.ts';
import type { NearWalls } from './space/near-walls.ts';
import type { Company, Way } from './space/way.ts';
import type { Agents } from './state/agents.ts';
import { WALKING } from './state/agents.ts';
import type { Crew } from './state/crew.ts';
import type { Hits, Series, Warning } from './state/events.ts';
import type { Memory, StateArray } from './state/memory.ts';
import type { Replay } from './state/motion.ts';
import type { Neighbours } from './state/neighbours.ts';
import type { Touched } from './state/touched.ts';

/** A crowd as the simulation holds it. */
export interface Troop extends Company {
  /** The main stroke's way first. */
  ways: Way[];
  /** Only for a crowd with `branches`: the one field that all its routes make. */
  field: RouteField | undefined;
  /** Only in a scene with a set. */
  floor: Floor | undefined;
  asserts: boolean;
  /** In a standoff between crowds, the higher rank goes first. */
  rank: number;
  /** Metres within which its agents heed others. */
  sightRange: number;
  /** m/s: the mean drawn speed. Runners keep their strong legs where they slow for a bend. */
  meanSpeed: number;
  firstHaste: number;
  /** Its people go back to their very places after making way, movers or none; and those places are steps, which they do not leave. */
  keepsPlaces: boolean;
  isPerched: boolean;
}

/** All that a step reads and writes, for a group of crowds that may meet. Each thread has its own, over shared arrays. */
export interface World {
  scene: Scene;
  /** Steps done, and those of the pre-roll. The scene's times count from step 0. */
  step: number;
  preroll: number;
  crew: Crew;
  /** How the threads share out slots: their counters, and how often they have done so. */
  counters: Int32Array;
  rounds: number;
  /** The slots that a method is to work on, `to` not included. */
  from: number;
  to: number;
  troops: Troop[];
  ways: Way[];
  /** The crowds' slots come first, and the guides' after them. */
  walkerCount: number;
  memory: Memory;
  /** As `memory`, for arrays that are passed to the kernel. */
  heap: Memory;
  kernel: Kernel;
  series: Series;
  replays: Replay[];
  movers: MoverPath[];
  widestRadius: number;
  /** m/s: about the most that anyone in it goes, movers aside. */
  fastest: number;
  /** One value: the m/s at which people may be getting away from a mover, or 0 until someone has had to. */
  flight: Float64Array;
  agents: Agents;
  neighbours: Neighbours;
  nearWalls: NearWalls;
  detours: Detours;
  hits: Hits;
  /** The x and z that each agent's samples count from, and the last few steps' samples. */
  origins: Float64Array;
  block: Int32Array;
  warnings: Warning[];
  touched: Touched;
  /** Who holds the state that changes: `world`, and each method by its phase and its place in that. */
  owners: Map<string, { arrays: StateArray[]; keeper?: Keeper }>;
  /** What its methods do in each phase, at a glance and between glances. */
  schedules: Record<Phase, { glance: Schedule; between: Schedule }>;
}

/** The route that an agent is on. */
export const wayOf = ({ troops, agents }: World, i: number): Way => troops[agents.troop[i]].ways[agents.route[i]];

export type Phase = 'plan' | 'desire' | 'steer' | 'avoid' | 'move' | 'index';

/** Works on the slots from `world.from` to `world.to`. It writes only those, and reads of others only what an earlier pass wrote. */
export type Pass = (world: World) => void;

/** What a method does in its phase. Within a phase all `lead`s run first, then all `each`es, then all `after`s. */
export interface Work {
  /** Only at every second step. */
  atGlances?: true;
  /** Once, on one thread, before the crowds line up. */
  start?: Pass;
  /** On one thread, for work on whole crowds. */
  lead?: Pass;
  /** One pass with the phase's other methods, in their order. */
  each?: Pass;
  /** Passes of its own, each of which may read all that went before. */
  after?: Pass[];
  keeper?: Keeper;
}

/** For state of the lead's that is not in `world.memory`: gives a copy of it for a checkpoint, and takes that back. */
export interface Keeper<Kept = unknown> {
  keep(): Kept;
  restore(kept: Kept): void;
}

/**
 * Called once for each world on each thread. A method declares its private state here, taking from `world.memory` whatever
 * the threads share or a later step reads. It gives `false` where the scene has no use for it.
 */
export type Method = (world: World) => Work | false;

export type Phases = Record<Phase, Method[]>;

/** The threads meet after the lead's passes, and after each list of shared ones. */
export interface Schedule {
  lead: Pass[];
  shared: Pass[][];
}

/** Whether agent i goes back to its very place after making way. */
export const keepsPlace = ({ troops, agents, flight }: World, i: number): boolean =>
  flight[0] > 0 || troops[agents.troop[i]].keepsPlaces;

/** Sitting, cowering or playing a clip. */
export const isDown = ({ agents, step }: World, i: number): boolean => step * STEP < agents.downUntil[i];

/** Past its route's start, and on no detour. */
export const isOnLane = ({ agents, detours }: World, i: number): boolean =>
  agents.state[i] === WALKING && !detours.active[i] && agents.progress[i] > 0;

/** m/s² that an agent's legs give with ease. */
export const strengthOfLegs = ({ troops, agents }: World, i: number, speed: number): number =>
  comfortableAcceleration(0.8 * Math.max(speed, agents.cruise[i], troops[agents.troop[i]].meanSpeed));
