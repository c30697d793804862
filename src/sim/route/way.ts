import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Flow } from '../../sketch/flow.ts';
import { laneFinder } from '../../sketch/lane.ts';
import { createTraffic, STRETCH } from '../influence/keep-right.ts';
import type { Memory } from '../memory.ts';
import type { Roadmap } from '../walls/roadmap.ts';
import { type Course, fitCourse } from './course.ts';
import type { Gathering } from './gathering.ts';
import { type LanePlan, lanePlanner } from './lane-plans.ts';

/** What all of a crowd's ways have in common. */
export interface Company {
  crowd: Crowd;
  /** Its agents' slots, `end` not included. */
  first: number;
  end: number;
  stream: number;
  roadmap: Roadmap;
  /** One value: the multiple of the drawn speed that keeps the crowd to its time. */
  haste: Float64Array;
}

/** One route of a crowd, from its start to an exit. */
export interface Way extends Company {
  /** Which of the crowd's routes this is; 0 for the main stroke. */
  route: number;
  course: Course;
  laneAt(station: number, share: number): number;
  planOf(lane: number): LanePlan;
  /** For each stretch of the route: who is on it, and the share of the band to give up there. */
  traffic: Float64Array;
  giveWay: Float64Array;
  /** For each stretch, the offset from which a wide band's streams are counted. */
  stripeAnchor: Float64Array;
  /** Only the lead thread has the places. All have the x, z and radius of the ground that they cover. */
  gathering: Gathering | undefined;
  gatheringGround: Float64Array;
}

export function createWay(company: Company, route: number, flow: Flow, memory: Memory): Way {
  const course = fitCourse(flow, company.roadmap.obstacles, company.crowd.bodyRadius);
  return {
    ...company,
    route,
    course,
    laneAt: laneFinder(flow),
    planOf: lanePlanner(course, company.roadmap),
    traffic: createTraffic(flow.length),
    giveWay: memory.floats(Math.floor(flow.length / STRETCH) + 1),
    stripeAnchor: memory.floats(Math.floor(flow.length / STRETCH) + 1),
    gathering: undefined,
    gatheringGround: memory.floats(3),
  };
}
