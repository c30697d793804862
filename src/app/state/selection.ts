import type { Crowd } from '../../scene/schema/crowd.ts';
import { guideCount } from '../../scene/schema/guide.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { linesOf, type Part } from '../strokes/crowd-lines.ts';

/** A crowd's `main` part stands for the whole crowd. */
export type Selection =
  | { kind: 'crowd'; crowd: string; part: Part }
  | { kind: 'agent'; crowd: string; index: number }
  | { kind: 'guide'; team: number; member?: number }
  | { kind: 'obstacle'; index: number }
  | { kind: 'camera'; name: string };

export const wholeCrowd = (crowd: string): Selection => ({ kind: 'crowd', crowd, part: 'main' });

export const crowdNamed = (scene: Scene, name: string): Crowd | undefined =>
  scene.crowds.find((crowd) => crowd.name === name);

/** The crowd that is selected, or whose stroke or agent is. */
export const crowdOf = (scene: Scene, selection: Selection | undefined): Crowd | undefined =>
  selection && 'crowd' in selection ? crowdNamed(scene, selection.crowd) : undefined;

/** The selection, or the nearest thing to it that the scene still has. */
export function surviving(scene: Scene, selection: Selection | undefined): Selection | undefined {
  if (!selection) return undefined;
  if (selection.kind === 'obstacle') return scene.obstacles[selection.index] && selection;
  if (selection.kind === 'camera') return scene.cameras.find(({ name }) => name === selection.name) && selection;
  if (selection.kind === 'guide') {
    const team = scene.guides[selection.team];
    return team && ((selection.member ?? 0) < guideCount(team) ? selection : { kind: 'guide', team: selection.team });
  }
  const crowd = crowdOf(scene, selection);
  if (!crowd) return undefined;
  if (selection.kind === 'agent') return selection.index < crowd.count ? selection : wholeCrowd(crowd.name);
  return linesOf(crowd).some(({ part }) => part === selection.part) ? selection : wholeCrowd(crowd.name);
}

export const isLocked = (scene: Scene, selection: Selection): boolean =>
  selection.kind === 'obstacle'
    ? !!scene.obstacles[selection.index].locked
    : selection.kind === 'crowd' && !!crowdOf(scene, selection)?.locked;
