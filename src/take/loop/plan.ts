// What each crowd is in a loop, from the scene alone.
import { squaredGap } from '../../geometry/polyline.ts';
import { clamp, square } from '../../geometry/scalar.ts';
import { mean } from '../../geometry/series.ts';
import { goesRound } from '../../scene/laps.ts';
import { type Crowd, stands } from '../../scene/schema/crowd.ts';
import { crowdsServed } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { isStance, type Stop } from '../../scene/schema/stage.ts';
import { STEP } from '../../sim/clock.ts';
import type { Staging } from '../../sim/staging/staging.ts';
import { NEVER } from '../../sim/state/agents.ts';
import type { Flow } from '../../sketch/flow.ts';
import { firstLap } from '../../sketch/ring.ts';
import { sketchCrowd, TIMED_PACE } from '../../sketch/sketch.ts';
import { within } from './within.ts';

/** A crowd whose people enter and leave, or go round, the same ones in every loop. */
export interface Flowing {
  kind: 'stream' | 'ring';
  /** Those who set off in one loop, as a stream that leaves. */
  cohort: Crowd;
  /** Seconds that each is expected to walk. */
  journey: number;
  /** For a ring: the loops after which each is back where it began, and the metres that it walks in them. */
  loops: number;
  metres: number;
  /** What the animator should know of it. */
  caveat?: string;
}

export type Part = Flowing | { kind: 'standing' | 'locked stream' } | { kind: 'once'; reason: string };

/** The share of what a band can carry that a loop asks of it, so that no queue grows from loop to loop. */
const STEADY_LOAD = 0.8;
/** Metres that those on a ring walk on past their start, so that their ends overlap. */
const OVERLAP = 4;
/** On a ring all must take equally long, so little of their own paces is kept. */
const OWN_PACE_KEPT = 0.3;
/** The share by which a pace may be changed without a word. */
const UNNOTICED = 0.2;

const secondsAlong = ({ length, speed }: Flow): number => length * mean(speed.map((value) => 1 / value));

/** People a second. */
const capacityOf = ({ width, spacing, speed }: Flow): number =>
  (Math.floor(width[0] / spacing[0] + 1) * speed[0]) / (1.3 * spacing[0]);

const asStream = (crowd: Crowd, count: number, rate: number, seconds: number): Crowd => ({
  ...crowd,
  count,
  rate,
  entry: 'stream',
  arrival: 'leave',
  delay: within(crowd.delay, seconds),
  arriveAt: undefined,
  endArea: undefined,
  starts: crowd.starts?.slice(0, count),
  seedName: crowd.seedName ?? crowd.name,
});

/** With a rate, that many enter. Without one, `count` are on the route at a time. */
function planStream(crowd: Crowd, flows: readonly Flow[], seconds: number): Flowing {
  const [flow] = flows;
  const usual = secondsAlong(flow);
  const ownRate = crowd.entry === 'stream' ? crowd.rate : undefined;
  const rate = ownRate ?? Math.min(crowd.count / usual, STEADY_LOAD * capacityOf(flow));
  const count = clamp(Math.round(rate * seconds), 1, crowd.count);
  const pace = crowd.arriveAt === undefined ? crowd.pace : flow.length / usual;
  const waited = (crowd.waits ?? []).reduce((sum, wait) => sum + wait.for, 0);
  return {
    kind: 'stream',
    cohort: { ...asStream(crowd, count, count / seconds, seconds), pace },
    journey: Math.max(...flows.map(secondsAlong)) + waited,
    loops: 0,
    metres: 0,
  };
}

/** The whole number near a ratio by which it is changed least. */
function nearestWhole(ratio: number): number {
  const below = Math.max(1, Math.floor(ratio));
  return ratio * ratio > below * (below + 1) ? below + 1 : below;
}

const bars = ({ line: [a, b], closed }: Stop, { x, z, width }: Flow, seconds: number): boolean =>
  closed.some(([from, to]) => from < seconds && to > 0) &&
  x.some((at, k) => squaredGap(at - a[0], z[k] - a[1], b[0] - a[0], b[1] - a[1]) < square(width[k] / 2 + 0.25));

/** A lap takes a whole number of loops, or a loop a whole number of laps. In the first case each has that many doubles. */
function planRing({ stops = [] }: Scene, crowd: Crowd, seconds: number): Part {
  const { name, count, waits = [] } = crowd;
  const lap = firstLap(sketchCrowd({ ...crowd, laps: 2, arriveAt: undefined }));
  const stop = stops.findIndex((it) => (it.crowds?.includes(name) ?? true) && bars(it, lap, seconds));
  if (stop >= 0)
    return { kind: 'once', reason: `stop ${stop + 1} would make some laps longer than others. Let this crowd pass it` };
  const [walked, waited] = [secondsAlong(lap), waits.reduce((sum, wait) => sum + wait.for, 0)];
  const usual = walked + waited;
  const [loops, laps] = usual > seconds ? [nearestWhole(usual / seconds), 1] : [1, nearestWhole(seconds / usual)];
  const advice = `make the loop ${usual.toFixed(1)} s`;
  if (count < loops)
    return { kind: 'once', reason: `a lap takes ${loops} loops, and so needs ${loops} people. Add some, or ${advice}` };
  const haste = walked / Math.max(STEP, (loops * seconds) / laps - waited);
  const pace = clamp(crowd.pace * haste, Math.min(crowd.pace, TIMED_PACE.slowest), 1.5 * crowd.pace);
  const size = Math.round(count / loops);
  // A group stays together, and any other crowd is spread all round.
  const rate = Math.max(size / seconds, crowd.entry === 'group' ? capacityOf(lap) : 0);
  const cohort = {
    ...asStream({ ...crowd, starts: undefined, startArea: undefined }, size, rate, seconds),
    pace,
    laps: laps + OVERLAP / lap.length,
    independence: OWN_PACE_KEPT * crowd.independence,
  };
  const change = `${Math.round(100 * Math.abs(haste - 1))}% ${haste > 1 ? 'faster' : 'slower'}`;
  const caveat = `"${name}" goes ${change} than its pace, so that its laps fit the loop: ${advice} to keep it.`;
  const times = { journey: loops * seconds + OVERLAP / pace, loops, metres: laps * lap.length };
  return { kind: 'ring', cohort, ...times, caveat: Math.abs(haste - 1) > UNNOTICED ? caveat : undefined };
}

function planLocked({ motionsOf }: Staging, crowd: Crowd, seconds: number): Part {
  const seen = (motionsOf(crowd) ?? []).filter(({ entered }) => entered !== NEVER);
  const fits = seen.every(({ entered, left }) => left !== NEVER && entered * STEP <= seconds);
  return fits ? { kind: 'locked stream' } : { kind: 'once', reason: 'it was locked with another timing. Unlock it' };
}

/** Whether it goes round and round in a loop. */
export const circles = (crowd: Crowd): boolean =>
  goesRound(crowd) && ((crowd.laps ?? 1) > 1 || crowd.entry === 'group' || crowd.arrival === 'stop');

/** Whether only its entry or its ending keeps a crowd from looping. */
export const needsStreaming = (crowd: Crowd): boolean =>
  !stands(crowd) && !crowd.locked && !circles(crowd) && (crowd.entry === 'group' || crowd.arrival === 'stop');

function hindrance(crowd: Crowd): string | undefined {
  if (needsStreaming(crowd)) {
    const fault = crowd.entry === 'group' ? 'it sets off as a group' : 'it stays at the end of its route';
    return `${fault}. Let it enter as a stream and leave, or close its route`;
  }
  const halt = crowd.cues?.find(({ action }) => isStance(action));
  if (halt) return `its cue "${halt.action}" halts it. Remove that, or use a gesture`;
  if (crowd.closed?.some(({ from }) => from > 0)) return 'one of its routes closes for good. Close it from 0 s';
  return undefined;
}

export function partIn(staging: Staging, crowd: Crowd, seconds: number): Part {
  if (stands(crowd)) return { kind: 'standing' };
  if (staging.scene.guides.some((guide) => crowdsServed(guide).includes(crowd.name)))
    return { kind: 'once', reason: 'its ushers or marshals act on what has gone before. Remove them' };
  if (crowd.locked) return planLocked(staging, crowd, seconds);
  const reason = hindrance(crowd);
  if (reason) return { kind: 'once', reason };
  return circles(crowd) ? planRing(staging.scene, crowd, seconds) : planStream(crowd, staging.flowsOf(crowd), seconds);
}

export const isFlowing = (part: Part): part is Flowing => 'cohort' in part;
