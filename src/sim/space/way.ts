import type { Party } from '../../scene/parties.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Flow } from '../../sketch/flow.ts';
import { laneFinder, type Spot } from '../../sketch/lane.ts';
import type { Memory } from '../state/memory.ts';
import { type Course, fitCourse } from './course.ts';
import { type LanePlan, lanePlanner, plannedLanes } from './lane-plans.ts';
import type { Roadmap } from './roadmap.ts';

/** What all of a crowd's ways have in common. */
export interface Company {
  crowd: Crowd;
  /** Its agents' slots, `end` not included. */
  first: number;
  end: number;
  stream: number;
  parties: Party[];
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
  /** A lane for each plan that there is. */
  plannedLanes(): number[];
  /** For a crowd that stops: the x, z and radius of the ground on which it gathers. */
  gatheringGround: Float64Array;
  /** The middle of that ground and its places, which only the lead knows. */
  places: Spot[];
}

export function createWay(company: Company, route: number, flow: Flow, memory: Memory): Way {
  const course = fitCourse(flow, route, company.roadmap.obstacles, company.crowd.bodyRadius);
  return {
    ...company,
    route,
    course,
    laneAt: laneFinder(flow),
    planOf: lanePlanner(course, company.roadmap),
    plannedLanes: () => plannedLanes(course),
    gatheringGround: memory.floats(3),
    places: [],
  };
}

/** Metres before the end from which a crowd that stops is among its places. */
export const gatheringDepth = (way: Way): number => way.gatheringGround[2] + 2;

/** How many walk abreast at the start of a route, `pitch` metres apart. */
export const abreast = ({ course }: Way, pitch: number): number =>
  Math.floor((course.right[0] - course.left[0]) / pitch + 1.001);

/** People a second: the crowd's own rate, or as many as its band carries at its spacing. */
export function entryRate(way: Way): number {
  const { course, crowd } = way;
  return crowd.rate ?? (abreast(way, course.spacing[0]) * course.speeds[0]) / (1.3 * course.spacing[0]);
}

/** Metres before a dead end within which those who queue there give up. */
export const deadEndQueue = ({ crowd }: Way): number => 3 + Math.sqrt(crowd.count);
