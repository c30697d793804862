import { cos, sin } from '../../geometry/portable.ts';
import { substream } from '../../geometry/random.ts';
import { type MoverPath, moverAt, newMoverPose } from '../../ground/mover.ts';
import { agentHeight, crowdStream } from '../../scene/cast.ts';
import { NEVER } from '../../sim/state/agents.ts';
import { keepInStep, refit } from './footwork.ts';
import { keepApart, type Walker } from './keep-apart.ts';
import { type Making, numbersFrom, SIMULATING } from './making.ts';
import { isStill } from './meetings.ts';
import { isFlowing } from './plan.ts';
import type { Walk } from './walk.ts';
import { crushWarnings } from './warnings.ts';

/** A mover as a row of discs, each no wider than a few people, so that nobody is eased into it. */
function moverBodies(path: MoverPath, { seconds, steps }: Making): Walker[] {
  const { length, width } = path.mover;
  const radius = Math.min(width / 2, 0.5);
  const spread = (metres: number): number[] => {
    const count = Math.min(24, Math.ceil(metres / (2 * radius)));
    return numbersFrom(0, count).map((n) => (count > 1 ? (n / (count - 1) - 0.5) * (metres - 2 * radius) : 0));
  };
  const start = Math.max(0, Math.ceil((path.from / seconds) * steps));
  const count = Math.min(steps - 1, Math.floor((path.to / seconds) * steps)) - start + 1;
  const poses = numbersFrom(start, Math.max(0, count)).map((step) =>
    moverAt(path, (step * seconds) / steps, newMoverPose()),
  );
  return (count > 0 ? spread(length) : []).flatMap((along) =>
    spread(width).map((across): Walker => {
      const values = Float64Array.from(
        poses.flatMap(({ x, y, z, yaw }) => [
          x + along * sin(yaw) + across * cos(yaw),
          z + along * cos(yaw) - across * sin(yaw),
          yaw,
          0,
          y,
        ]),
      );
      return { walk: { start, values, arrived: NEVER, route: 0, ending: 'leaves' }, radius, yields: false };
    }),
  );
}

/** Keeps everyone apart, and fits their steps to that. */
export function* settle(making: Making): Generator<number> {
  const { staging, parts, steps } = making;
  if (![...parts.values()].some(isFlowing)) return;
  const people = [...parts].flatMap(([crowd, part]) => {
    const mayYield = isFlowing(part) || (part.kind === 'standing' && !crowd.locked && !staging.isPerched(crowd));
    const obstacles = mayYield ? staging.roadmapOf(crowd).obstacles : undefined;
    return (making.walks.get(crowd) ?? []).flatMap((walk, index) => {
      if (!walk) return [];
      const yields = mayYield && !isStill(walk);
      return { walk, crowd, index, radius: crowd.bodyRadius, yields, obstacles, before: yields && walk.values.slice() };
    });
  });
  const bodies = [...people, ...staging.movers.flatMap((path) => moverBodies(path, making))];
  for (const share of keepApart(bodies, steps)) yield SIMULATING + (1 - SIMULATING) * share;
  for (const { walk, crowd, index, before, obstacles } of people) {
    const height = agentHeight(crowd, substream(crowdStream(staging.scene.seed, crowd), index));
    if (before) refit(walk, before, height, obstacles?.floor);
  }
  for (const [crowd, part] of parts)
    if (crowd.inStep && isFlowing(part)) keepInStep(making.walks.get(crowd) as Walk[], steps);
  making.warnings.push(...crushWarnings(people, steps));
}
