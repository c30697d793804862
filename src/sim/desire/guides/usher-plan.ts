import { atan2 } from '../../../geometry/portable.ts';
import type { Ushers } from '../../../scene/schema/guide.ts';
import { fitField, type RouteField } from '../../../sketch/field/field.ts';
import type { Flow } from '../../../sketch/flow.ts';
import { offsetFrom, pointAt, stationAt } from '../../../sketch/lane.ts';
import { nearestStation, partingOf, sketchBranch, wholeRoutes } from '../../../sketch/routes.ts';
import type { Troop } from '../../world.ts';
import type { Post } from './usher-cost.ts';

/** What ushers work toward from a time on. */
export interface Stage {
  from: number;
  safe: Flow[];
  field: RouteField;
  /** Where each usher begins. */
  posts: Post[];
}

/** Metres from the safe routes at which a closed one has left them. */
const PARTED = 0.75;
/** Ushers stand at least this share of the band's width from a safe route's centre line: out of the stream. */
export const ASIDE = 0.45;
/** And at most this share from it: near enough to be seen. */
export const FARTHEST = 0.7;
/** Radians toward the safe side at which ushers first point, and band widths between them. */
const FIRST_TURN = 1;
const APART = 0.45;

/** The nearest of several flows to a place. */
export function nearestFlow(flows: readonly Flow[], x: number, z: number) {
  return flows.map((flow) => ({ flow, ...nearestStation(flow, x, z) })).reduce((a, b) => (b.gap < a.gap ? b : a));
}

/** The nth post for a closed route: on its side of the fork, each one further up the stream than the last. */
function postFor(closed: Flow, parting: number, safe: readonly Flow[], n: number): Post {
  const width = closed.width[stationAt(closed, parting)];
  const beyond = stationAt(closed, parting + width / 2);
  const { flow, station } = nearestFlow(safe, closed.x[beyond], closed.z[beyond]);
  const hand = offsetFrom(flow, station, closed.x[beyond], closed.z[beyond]) > 0 ? 1 : -1;
  const fork = stationAt(closed, parting);
  const distance = nearestStation(flow, closed.x[fork], closed.z[fork]).station * flow.step + (0.5 - n) * APART * width;
  const k = stationAt(flow, distance);
  const angle = atan2(flow.tangentZ[k], flow.tangentX[k]) - hand * FIRST_TURN;
  return { ...pointAt(flow, distance, hand * ASIDE * width, { x: 0, z: 0 }), angle };
}

/**
 * Ushers who pointed to both sides of a closed route would cancel each other. So where safe routes leave it on both
 * hands at one fork, they send everyone to the right.
 */
function onOneHand(all: readonly Flow[], open: Flow[]): Flow[] {
  let kept = open;
  for (const closed of all.filter((flow) => !open.includes(flow))) {
    const parting = partingOf(closed, kept, PARTED);
    if (parting === undefined) continue;
    const width = closed.width[stationAt(closed, parting)];
    const k = stationAt(closed, parting + width / 2);
    const handOf = (flow: Flow): number => {
      const there = stationAt(flow, k * closed.step);
      const isThisFork = (partingOf(closed, [flow], PARTED) ?? 0) > parting - width;
      return isThisFork ? Math.sign(offsetFrom(closed, k, flow.x[there], flow.z[there])) : 0;
    };
    if (kept.some((flow) => handOf(flow) > 0)) kept = kept.filter((flow) => handOf(flow) >= 0);
  }
  return kept;
}

function stageOf(from: number, all: readonly Flow[], open: Flow[], count: number): Stage[] {
  if (open.length === 0) return [];
  const safe = onOneHand(all, open);
  const forks = all.flatMap((flow) => {
    const parting = safe.includes(flow) ? undefined : partingOf(flow, safe, PARTED);
    return parting === undefined ? [] : [{ flow, parting }];
  });
  if (forks.length === 0) return [];
  const posts = Array.from({ length: count }, (_, n) => {
    const { flow, parting } = forks[n % forks.length];
    return postFor(flow, parting, safe, Math.floor(n / forks.length));
  });
  return [{ from, safe, field: fitField(safe), posts }];
}

/** In order of time. There is none while no route, or every route, is closed. */
export function planStages({ crowd, ways }: Troop, { routes, count }: Ushers): Stage[] {
  const all = ways.map(({ course }) => course.flow);
  if (routes) {
    const safe = wholeRoutes(crowd.main, routes).slice(1);
    return stageOf(
      0,
      all,
      safe.map((route) => sketchBranch(crowd, route)),
      count,
    );
  }
  const { closed = [] } = crowd;
  const times = [...new Set(closed.map(({ from }) => from))].sort((a, b) => a - b);
  return times.flatMap((time) => {
    const safe = all.filter((_, index) => !closed.some(({ route, from }) => route === index && from <= time));
    return stageOf(time, all, safe, count);
  });
}
