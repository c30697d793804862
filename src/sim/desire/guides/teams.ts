import { crowdsServed, guideCount } from '../../../scene/schema/guide.ts';
import type { Keeper, Method, Work, World } from '../../world.ts';
import { createMarshals } from './marshals.ts';
import type { GuideTeam } from './team.ts';
import { createUshers } from './ushers.ts';

export function createTeams(world: World): GuideTeam[] {
  let end = world.walkerCount;
  return world.scene.guides.flatMap((guide, index) => {
    if (!world.troops.some(({ crowd }) => crowd.name === crowdsServed(guide)[0])) return [];
    const first = end;
    end += guideCount(guide);
    if (guide.kind === 'marshal') return createMarshals(world, guide, first, index);
    return createUshers(world, guide, first, index);
  });
}

export function workOf(teams: readonly GuideTeam[]): Work | false {
  const all =
    (task: 'lineUp' | 'direct' | 'sway') =>
    (world: World): void => {
      for (const team of teams) team[task](world);
    };
  const keeper: Keeper<unknown[]> = {
    keep: () => teams.map((team) => team.keep()),
    restore(kept) {
      for (const [n, team] of teams.entries()) team.restore(kept[n]);
    },
  };
  return teams.length > 0 && { start: all('lineUp'), lead: all('direct'), each: all('sway'), keeper };
}

export const heedGuides: Method = (world) => workOf(createTeams(world));
