import { largest } from '../geometry/series.ts';
import { crowdStream } from '../scene/cast.ts';
import type { Crowd } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { laneFinder } from '../sketch/lane.ts';
import { sketchCrowd } from '../sketch/sketch.ts';
import { createTraffic, STRETCH } from './influence/keep-right.ts';
import type { Memory } from './memory.ts';
import { type Course, fitCourse } from './route/course.ts';
import type { Gathering } from './route/gathering.ts';
import { type LanePlan, lanePlanner } from './route/lane-plans.ts';
import type { Roadmap } from './walls/roadmap.ts';

/** A crowd as the simulation holds it. */
export interface Troop {
  crowd: Crowd;
  /** Its agents' slots, `end` not included. */
  first: number;
  end: number;
  stream: number;
  course: Course;
  roadmap: Roadmap;
  laneAt(station: number, share: number): number;
  planOf(lane: number): LanePlan;
  asserts: boolean;
  /** In a standoff between crowds, the higher rank goes first. */
  rank: number;
  /** Metres within which its agents heed others. */
  sightRange: number;
  /** One value: the multiple of the drawn speed that keeps it to its time. */
  haste: Float64Array;
  firstHaste: number;
  /** For each stretch of the route: who is on it, and the share of the band to give up there. */
  traffic: Float64Array;
  giveWay: Float64Array;
  gathering: Gathering | undefined;
  /** The first slot that may still be waiting to enter. */
  nextToEnter: number;
}

export function createTroop(scene: Scene, crowd: Crowd, first: number, roadmap: Roadmap, memory: Memory): Troop {
  const flow = sketchCrowd(crowd);
  const course = fitCourse(flow, roadmap.obstacles, crowd.bodyRadius);
  const stream = crowdStream(scene.seed, crowd);
  const asserts = crowd.manner === 'assert';
  const closing = 2 * Math.max(1.2, largest(flow.speed)) * Math.max(1, scene.horizon);
  return {
    crowd,
    first,
    end: first + crowd.count,
    stream,
    course,
    roadmap,
    laneAt: laneFinder(flow),
    planOf: lanePlanner(course, roadmap),
    asserts,
    rank: (asserts ? 1 : 0) + (stream >>> 0) / 4294967296,
    sightRange: 2 * crowd.bodyRadius + closing + 0.5,
    haste: memory.floats(1).fill(1),
    firstHaste: 1,
    traffic: createTraffic(flow.length),
    giveWay: memory.floats(Math.floor(flow.length / STRETCH) + 1),
    gathering: undefined,
    nextToEnter: first + crowd.count,
  };
}
