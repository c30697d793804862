import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Flow } from '../../sketch/flow.ts';
import { laneFinder } from '../../sketch/lane.ts';
import { createTraffic, type Traffic } from '../influence/traffic.ts';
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
  traffic: Traffic;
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
    traffic: createTraffic(flow.length, company.crowd.count, memory),
    gathering: undefined,
    gatheringGround: memory.floats(3),
  };
}
