import { agentId } from '../scene/cast.ts';
import { LIMITS } from '../scene/limits.ts';
import type { Point } from '../scene/schema/shapes.ts';
import { TIMED_PACE } from '../sketch/sketch.ts';
import { STEP } from './clock.ts';
import { isStuck } from './ending.ts';
import { ABSENT, NEVER, STRANDED } from './state/agents.ts';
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

function timingWarning({ agents, step }: World, troop: Troop): Warning[] {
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
  const when = `${isWhole ? 'at' : 'after'} ${mean.toFixed(1)} s on average, not at ${arriveAt} s`;
  return [{ kind: 'timing', message: `"${name}" arrives ${when}: ${reason}.`, crowd: name, time: arriveAt }];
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
    .flatMap((troop) => [...stuckWarning(world, troop), ...timingWarning(world, troop)]);
  if (world.scene.duration !== undefined || time < LIMITS.seconds) return warnings;
  const message = `The take ends at the limit of ${LIMITS.seconds / 3600} hours, before everyone has arrived.`;
  return [...warnings, { kind: 'cut-short', message, time }];
}
