import { length } from '../geometry/portable.ts';
import { agentId } from '../scene/cast.ts';
import { LIMITS } from '../scene/limits.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { TIMED_PACE } from '../sketch/sketch.ts';
import { STEP } from './clock.ts';
import { isStuck } from './ending.ts';
import { ABSENT, NEVER, STRANDED, WAITING } from './state/agents.ts';
import type { Warning } from './state/events.ts';
import { type Troop, type World, wayOf } from './world.ts';

/** Seconds, or the share of the time allowed, by which a mean arrival may miss `arriveAt` unremarked. */
const ON_TIME = 0.5;
const ON_TIME_SHARE = 0.02;
const MOST_NAMED = 4;

const slotsOf = ({ first, end }: Troop): number[] => Array.from({ length: end - first }, (_, index) => first + index);

export const describePlace = ([x, z]: Point): string => `(${x.toFixed(1)}, ${z.toFixed(1)})`;

export const nameSome = (ids: readonly string[]): string =>
  ids.slice(0, MOST_NAMED).join(', ') + (ids.length > MOST_NAMED ? ` and ${ids.length - MOST_NAMED} more` : '');

function stuckWarning(world: World, troop: Troop): Warning[] {
  const { agents } = world;
  const { name, count } = troop.crowd;
  const stuck = slotsOf(troop).filter((i) => agents.state[i] === STRANDED || isStuck(world, i));
  if (stuck.length === 0) return [];
  const isAhead = (a: number, b: number): boolean =>
    agents.state[a] !== ABSENT && agents.progress[a] > agents.progress[b];
  const foremost = stuck.reduce((best, i) => (isAhead(i, best) ? i : best));
  const way = wayOf(world, foremost);
  const { deadEnd } = way.planOf(way.laneAt(0, 0.5));
  const place: Point = deadEnd ? [deadEnd.x, deadEnd.z] : [agents.x[foremost], agents.z[foremost]];
  const ids = stuck.map((i) => agentId(name, i - troop.first));
  const hasNoWay = deadEnd !== undefined || agents.state[foremost] === STRANDED;
  const who = `${stuck.length} of ${count} in "${name}" ${stuck.length === 1 ? 'is' : 'are'} stuck`;
  const why = hasNoWay ? ', where there is no way through' : '';
  const message = `${who} near ${describePlace(place)}${why}: ${nameSome(ids)}.`;
  const time = agents.gainedAt[foremost] * STEP;
  return [{ kind: hasNoWay ? 'no-way' : 'stuck', message, crowd: name, agents: ids, place, time }];
}

function timingWarning({ agents, step, preroll }: World, troop: Troop): Warning[] {
  const { name, arriveAt, delay, count } = troop.crowd;
  if (arriveAt === undefined) return [];
  const slots = slotsOf(troop);
  const mean =
    (STEP * slots.reduce((sum, i) => sum + (agents.arrived[i] === NEVER ? step : agents.arrived[i]), 0)) / count;
  const isWhole = slots.every((i) => agents.arrived[i] !== NEVER);
  const miss = isWhole ? Math.abs(mean - arriveAt) : mean - arriveAt;
  if (miss <= Math.max(ON_TIME, ON_TIME_SHARE * (arriveAt - delay))) return [];
  const { flow, timeTo } = troop.ways[0].course;
  const pace = (troop.firstHaste * flow.length) / timeTo[timeTo.length - 1];
  const reason =
    mean < arriveAt
      ? `legs cannot walk slower than ${TIMED_PACE.slowest} m/s, so give it a delay`
      : pace > 0.99 * TIMED_PACE.fastest
        ? `legs cannot keep up more than ${TIMED_PACE.fastest} m/s`
        : 'it is held up on the way';
  const when = `${isWhole ? 'at' : 'after'} ${(mean - STEP * preroll).toFixed(1)} s on average, not at ${+(arriveAt - STEP * preroll).toFixed(6)} s`;
  return [{ kind: 'timing', message: `"${name}" arrives ${when}: ${reason}.`, crowd: name, time: arriveAt }];
}

/** Those who still wait at the end, for a stop that opens after it. */
function closedStopWarnings({ scene, agents, step, preroll, walkerCount }: World): Warning[] {
  const end = step * STEP;
  return (scene.stops ?? []).flatMap(({ line: [a, b], closed }, n): Warning[] => {
    const isClosedThroughout = closed.some(([from, to]) => from <= preroll * STEP && to >= end);
    const place: Point = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const reach = 2 + length(a[0] - place[0], a[1] - place[1]);
    const waitsThere = (state: number, i: number): boolean =>
      state === WAITING && i < walkerCount && length(agents.x[i] - place[0], agents.z[i] - place[1]) < reach;
    if (!isClosedThroughout || !agents.state.some(waitsThere)) return [];
    const message = `Stop ${n + 1}, at ${describePlace(place)}, never opens in this take: end its closed time sooner, or raise the duration.`;
    return [{ kind: 'never-opens', message, place, time: end }];
  });
}

/** What a set's floors have to say of the routes drawn over them. */
export const floorWarnings = ({ troops }: World): Warning[] =>
  troops.flatMap(({ floor, crowd: { name } }) =>
    (floor?.notes ?? []).map(
      ({ message, place }): Warning => ({
        kind: 'floor',
        message: `"${name}" ${message}`,
        crowd: name,
        place,
        time: 0,
      }),
    ),
  );

/** What went wrong, judged when the bake is over. */
export function closingWarnings(world: World): Warning[] {
  const time = world.step * STEP;
  const warnings = world.troops
    .filter(({ crowd }) => !crowd.locked)
    .flatMap((troop) => [...stuckWarning(world, troop), ...timingWarning(world, troop)])
    .concat(closedStopWarnings(world));
  if (world.scene.duration !== undefined || time < LIMITS.seconds) return warnings;
  const message = `The take ends at the limit of ${LIMITS.seconds / 3600} hours, before everyone has arrived.`;
  return [...warnings, { kind: 'cut-short', message, time }];
}
