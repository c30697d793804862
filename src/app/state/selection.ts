import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';

/** One of a crowd's drawn lines. A number is an auxiliary stroke. */
export type Part = 'main' | 'startArea' | number;

/** A crowd's `main` part stands for the whole crowd. */
export type Selection =
  | { kind: 'crowd'; crowd: string; part: Part }
  | { kind: 'agent'; crowd: string; index: number }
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
  const crowd = crowdOf(scene, selection);
  if (!crowd) return undefined;
  if (selection.kind === 'agent') return selection.index < crowd.count ? selection : wholeCrowd(crowd.name);
  const line = typeof selection.part === 'number' ? crowd.auxiliary[selection.part] : crowd[selection.part];
  return line ? selection : wholeCrowd(crowd.name);
}
