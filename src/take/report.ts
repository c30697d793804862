import { layingOf } from '../ground/laying.ts';
import { type Crowd, stands } from '../scene/schema/crowd.ts';
import type { Scene } from '../scene/schema/scene.ts';
import { speedsOver } from '../sim/space/slopes.ts';
import type { Flow } from '../sketch/flow.ts';
import { sketchRoutes } from '../sketch/routes.ts';
import {
  type Finding,
  followingFindings,
  overlapFindings,
  unfinishedFindings,
  warningFindings,
} from './report/findings.ts';
import { Following } from './report/following.ts';
import { Footing } from './report/footing.ts';
import { Overlaps } from './report/overlaps.ts';
import { Struck, stageFindings, unseenArrivals } from './report/stage.ts';
import { snapshots } from './snapshot.ts';
import type { Take, Track } from './take.ts';
import { isHalted } from './track.ts';

export type { Finding };

export interface CrowdReport {
  name: string;
  /** Only for a crowd that stands or sits. Those of it who have a place count as arrived. */
  stands?: true;
  count: number;
  arrived: number;
  /** Seconds, or null if nobody arrived. */
  firstArrival: number | null;
  meanArrival: number | null;
  lastArrival: number | null;
  /** The share of the time on the route spent inside the drawn band. */
  insideBand: number;
  /** m/s over the time on the route: as walked, and as drawn at the same places. */
  meanSpeed: number;
  drawnSpeed: number;
  /** How many arrived by each route, the main stroke's first, and their share of those who arrived. */
  exits: { route: number; count: number; share: number; closed: boolean }[];
  arrivals: { id: string; time: number }[];
}

/** How well a take follows its drawing. Hidden agents are left out. */
export interface Report {
  seconds: number;
  agents: number;
  arrived: number;
  /** The share of the time that an agent is more than 5 cm inside another, and the deepest case in metres. */
  overlapShare: number;
  deepestOverlap: number;
  collisions: number;
  crowds: CrowdReport[];
  /** Warnings first. */
  findings: Finding[];
}

const SAMPLES_PER_SECOND = 12;

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

function exitsOf({ recording }: Take, { branches = [], closed = [] }: Crowd, tracks: Track[]): CrowdReport['exits'] {
  const taken = tracks.filter(({ arrival }) => arrival !== undefined).map(({ slot }) => recording.routes[slot]);
  return Array.from({ length: branches.length + 1 }, (_, route) => {
    const count = taken.filter((other) => other === route).length;
    return { route, count, share: rounded(count / (taken.length || 1)), closed: closed.some((c) => c.route === route) };
  });
}

function reportOnCrowd(take: Take, crowd: Crowd, tracks: Track[], following: Following): CrowdReport {
  const arrivals = tracks
    .flatMap(({ id, arrival }) =>
      arrival !== undefined && arrival * take.fps <= take.frameCount ? [{ id, time: rounded(arrival) }] : [],
    )
    .sort((a, b) => a.time - b.time);
  const samples = following.samples || 1;
  return {
    name: crowd.name,
    ...(stands(crowd) && { stands: true as const }),
    count: crowd.count - crowd.edits.filter(({ agent, hidden }) => hidden && agent < crowd.count).length,
    arrived: arrivals.length,
    firstArrival: arrivals.at(0)?.time ?? null,
    meanArrival: arrivals.length ? rounded(arrivals.reduce((sum, { time }) => sum + time, 0) / arrivals.length) : null,
    lastArrival: arrivals.at(-1)?.time ?? null,
    insideBand: following.samples ? rounded(following.inside / samples) : 1,
    meanSpeed: rounded(following.speed / samples),
    drawnSpeed: rounded(following.drawnSpeed / samples),
    exits: exitsOf(take, crowd, tracks),
    arrivals,
  };
}

/** On a set, what stairs and slopes take off the speed is as it should be. */
function walkedFlows({ set }: Scene, crowd: Crowd): Flow[] {
  const routes = set && layingOf(set, crowd).routes;
  return sketchRoutes(crowd).map((flow, n) => (routes ? { ...flow, speed: speedsOver(flow, routes[n].levels) } : flow));
}

/** Measures a take against the scene that it was baked from. */
export function reportOn(scene: Scene, take: Take): Report {
  const shown = scene.crowds.filter(({ hidden }) => !hidden);
  const members = new Map(shown.map(({ name }) => [name, [] as number[]]));
  for (const [i, track] of take.tracks.entries()) if (track.role === 'walker') members.get(track.crowd)?.push(i);
  const membersOf = ({ name }: Crowd): number[] => members.get(name) ?? [];
  const followings = shown.map((crowd) =>
    stands(crowd)
      ? new Following(take, [], [])
      : new Following(take, walkedFlows(scene, crowd), membersOf(crowd), isHalted(scene, crowd)),
  );
  const overlaps = new Overlaps(take, scene.avoidance === 'contact');
  const struck = new Struck(take);
  const footing = scene.set && new Footing(take, scene.set);
  for (const snapshot of snapshots(take, SAMPLES_PER_SECOND)) {
    overlaps.add(snapshot);
    struck.add(snapshot);
    footing?.add(snapshot);
    for (const following of followings) following.add(snapshot);
  }
  const tracksOf = (crowd: Crowd): Track[] => membersOf(crowd).map((i) => take.tracks[i]);
  const crowds = shown.map((crowd, n) => reportOnCrowd(take, crowd, tracksOf(crowd), followings[n]));
  const findings = [
    ...warningFindings(take),
    ...shown.flatMap((crowd) => footing?.findingsFor(crowd) ?? []),
    ...overlapFindings(overlaps),
    ...stageFindings(scene, take, struck),
    ...crowds.flatMap(({ name, count, arrived }, n) => [
      ...followingFindings(name, followings[n]),
      ...unfinishedFindings(take, name, take.recording.loop ? 0 : count - arrived - unseenArrivals(scene, take, name)),
    ]),
  ];
  return {
    seconds: rounded(take.frameCount / take.fps),
    agents: crowds.reduce((sum, { count }) => sum + count, 0),
    arrived: crowds.reduce((sum, { arrived }) => sum + arrived, 0),
    overlapShare: overlaps.overlapping / (overlaps.samples || 1),
    deepestOverlap: rounded(overlaps.deepest),
    collisions: take.collisions.length,
    crowds,
    findings: findings.sort((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning')),
  };
}
