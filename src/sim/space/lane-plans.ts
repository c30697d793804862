import { largest } from '../../geometry/series.ts';
import { type Course, lanePoint } from './course.ts';
import { findRejoin, type Goal, PROBE, slide } from './rejoin.ts';
import type { Roadmap } from './roadmap.ts';

export interface Detour {
  /** Where the walker leaves its lane, and where it rejoins it. */
  from: Goal;
  to: Goal;
}

export interface LanePlan {
  detours: Detour[];
  /** The last point that can be reached, on a lane with no way through. */
  deadEnd?: Goal;
}

/** Metres between the lanes that are planned for, and the most of them. Each walker takes the nearest plan. */
const PLAN_SPACING = 0.4;
const MOST_PLANS = 48;
const OPEN_GROUND: LanePlan = { detours: [] };

function planLane(course: Course, map: Roadmap, lane: number): LanePlan {
  const end = course.flow.length;
  const at = (progress: number): Goal => Object.assign(lanePoint(course, progress, lane, { x: 0, z: 0 }), { progress });
  const detours: Detour[] = [];
  let here = at(0);
  while (here.progress < end && !map.isFree(here)) here = at(Math.min(end, here.progress + PROBE));
  const earliest = here.progress;
  while (here.progress < end) {
    const next = at(Math.min(end, here.progress + PROBE));
    if (map.sees(here, next)) {
      here = next;
      continue;
    }
    const to = findRejoin(course, map, lane, here, next.progress);
    if (!to) return { detours, deadEnd: here };
    const previous = detours.at(-1);
    const from = { ...here };
    slide(course, map, lane, to, from, -1, previous?.to.progress ?? earliest);
    if (previous && from.progress <= previous.to.progress && weaves(map, previous, to)) previous.to = to;
    else detours.push({ from, to });
    here = to;
  }
  return { detours };
}

/** Whether rejoining the lane between two detours costs so much more than carrying on that nobody would. */
function weaves(map: Roadmap, { from, to: between }: Detour, to: Goal): boolean {
  const inTwo = map.findWay(from, between) + map.findWay(between, to);
  return map.findWay(from, to, inTwo) < inTwo - 1;
}

const plansPerRail = ({ flow: { rails, width } }: Course): number =>
  Math.ceil(Math.min(MOST_PLANS, largest(width) / PLAN_SPACING + 1) / (rails.length - 1));

export function plannedLanes(course: Course): number[] {
  const perRail = plansPerRail(course);
  return Array.from({ length: perRail * (course.flow.rails.length - 1) + 1 }, (_, n) => n / perRail);
}

/** Gives the detours along a lane. They are worked out when first asked for, and are a pure function of the scene. */
export function lanePlanner(course: Course, map: Roadmap): (lane: number) => LanePlan {
  if (map.obstacles.count === 0) return () => OPEN_GROUND;
  const perRail = plansPerRail(course);
  const plans: LanePlan[] = [];
  return (lane) => {
    const nearest = Math.round(lane * perRail);
    if (plans[nearest]) return plans[nearest];
    // A plan looks down the whole route, but matters only where people have got to.
    const { touched } = map;
    map.touched = undefined;
    plans[nearest] = planLane(course, map, nearest / perRail);
    map.touched = touched;
    return plans[nearest];
  };
}
