import type { Scene } from '../scene/schema/scene.ts';
import type { Agents } from './agents.ts';
import type { Contact } from './avoid/contact-state.ts';
import type { Crew } from './crew.ts';
import type { Warning } from './events.ts';
import type { GuideTeam, Series } from './guides/team.ts';
import type { LookAhead } from './influence/look-ahead.ts';
import type { MakeWay } from './influence/make-way.ts';
import type { Memory } from './memory.ts';
import type { Moves } from './move/advance.ts';
import type { Replay } from './move/replay.ts';
import type { Neighbours } from './neighbours.ts';
import type { Detours } from './route/detour.ts';
import type { Way } from './route/way.ts';
import type { Troop } from './troop.ts';
import type { NearWalls } from './walls/touch.ts';

/** All that a step reads and writes, for a group of crowds that may meet. Each thread has its own, over shared arrays. */
export interface World {
  scene: Scene;
  /** Steps done. */
  step: number;
  crew: Crew;
  /** How the threads share out slots: their counters, and how often they have done so. */
  counters: Int32Array;
  rounds: number;
  /** The slots that a method is to work on, `to` not included. */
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
  widestRadius: number;
  agents: Agents;
  neighbours: Neighbours;
  nearWalls: NearWalls;
  detours: Detours;
  makeWay: MakeWay;
  lookAhead: LookAhead | undefined;
  contact: Contact;
  moves: Moves;
  /** The x and z that each agent's samples count from, and the last few steps' samples. */
  origins: Float64Array;
  block: Int32Array;
  warnings: Warning[];
}
