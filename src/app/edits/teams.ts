import { type Guide, guideCount, type Ushers } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { Track } from '../../take/take.ts';
import type { Selection } from '../state/selection.ts';

// Guides name their crowds, and tracks number guides by kind. This file keeps both straight.

export type GuideSelection = Extract<Selection, { kind: 'guide' }>;

export const teamName = (team: Guide): string =>
  team.kind === 'usher' ? `Ushers of ${team.crowd}` : `Marshals of ${team.crowds.join(' and ')}`;

const membersOf = ({ guides }: Scene, role: Track['role']): GuideSelection[] =>
  guides.flatMap((guide, team) =>
    Array.from({ length: guide.kind === role ? guideCount(guide) : 0 }, (_, member) => ({
      kind: 'guide' as const,
      team,
      member,
    })),
  );

export const guideOfTrack = (scene: Scene, { role, index }: Track): GuideSelection | undefined =>
  membersOf(scene, role)[index];

/** The id of a selected guide's track. */
export function trackIdOf(scene: Scene, { team, member }: GuideSelection): string {
  const role = scene.guides[team]?.kind;
  return `${role}:${membersOf(scene, role).findIndex((it) => it.team === team && it.member === member)}`;
}

export const ushersOf = ({ guides }: Scene, crowd: string): Ushers[] =>
  guides.filter((team): team is Ushers => team.kind === 'usher' && team.crowd === crowd);

export const pinOf = (team: Guide | undefined, member: number | undefined) =>
  team?.kind === 'usher' ? team.pins.find(({ usher }) => usher === member) : undefined;

export function renameInTeams({ guides }: Scene, from: string, to: string): void {
  for (const team of guides) {
    if (team.kind === 'usher' && team.crowd === from) team.crowd = to;
    if (team.kind === 'marshal' && team.crowds.includes(from)) team.crowds[team.crowds.indexOf(from)] = to;
  }
}
