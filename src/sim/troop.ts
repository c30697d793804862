import { largest } from '../geometry/series.ts';
import type { Floor } from '../ground/floor.ts';
import { crowdStream } from '../scene/cast.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Memory } from './memory.ts';
import { createForks, type Forks } from './route/forks.ts';
import { type Company, createWay, type Way } from './route/way.ts';
import type { Staging } from './staging.ts';
import type { World } from './world.ts';

/** A crowd as the simulation holds it. */
export interface Troop extends Company {
  /** The main stroke's way first. */
  ways: Way[];
  /** Only for a crowd with `routes`. */
  forks: Forks | undefined;
  /** Only in a scene with a set. */
  floor: Floor | undefined;
  asserts: boolean;
  /** In a standoff between crowds, the higher rank goes first. */
  rank: number;
  /** Metres within which its agents heed others. */
  sightRange: number;
  firstHaste: number;
  /** The first slot that may still be waiting to enter. */
  nextToEnter: number;
}

export function createTroop(staging: Staging, crowd: Crowd, first: number, memory: Memory): Troop {
  const { scene } = staging;
  const flows = staging.flowsOf(crowd);
  const roadmap = staging.roadmapOf(crowd);
  const stream = crowdStream(scene.seed, crowd);
  const company = { crowd, first, end: first + crowd.count, stream, roadmap, haste: memory.floats(1) };
  const asserts = crowd.manner === 'assert';
  const closing = 2 * Math.max(1.2, ...flows.map(({ speed }) => largest(speed))) * Math.max(1, scene.horizon);
  return {
    ...company,
    ways: flows.map((flow, route) => createWay(company, route, flow, memory)),
    forks: crowd.branches && createForks(flows),
    floor: staging.floorOf(crowd),
    asserts,
    rank: (asserts ? 1 : 0) + (stream >>> 0) / 4294967296,
    sightRange: 2 * crowd.bodyRadius + closing + 0.5,
    firstHaste: 1,
    nextToEnter: company.end,
  };
}

/** The route that an agent is on. */
export const wayOf = ({ troops, agents }: World, i: number): Way => troops[agents.troop[i]].ways[agents.route[i]];
