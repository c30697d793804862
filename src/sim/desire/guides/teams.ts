import { crowdsServed, guideCount } from '../../../scene/schema/guide.ts';
import type { Method, Work, World } from '../../world.ts';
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
    (task: keyof GuideTeam) =>
    (world: World): void => {
      for (const team of teams) team[task](world);
    };
  return teams.length > 0 && { start: all('lineUp'), lead: all('direct'), each: all('sway') };
}

export const heedGuides: Method = (world) => workOf(createTeams(world));
