import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { crowdNamed, wholeCrowd } from '../things/crowds.ts';
import type { Selection } from '../things/kind.ts';
import { isLocked, keyOf } from '../things/things.ts';

export { crowdNamed, isLocked, type Selection, wholeCrowd };

/** The crowd that is selected, or whose stroke or agent is. */
export const crowdOf = (scene: Scene, selection: Selection | undefined): Crowd | undefined =>
  selection && 'crowd' in selection ? crowdNamed(scene, selection.crowd) : undefined;

/** The crowds among several things, each once. */
export const crowdsOf = (scene: Scene, selected: readonly Selection[]): Crowd[] => [
  ...new Set(selected.flatMap((it) => crowdOf(scene, it) ?? [])),
];

const keys = new WeakMap<readonly Selection[], Set<string>>();

/** Quick for a long list, which each row of the outliner asks about. */
export function holds(selected: readonly Selection[], it: Selection): boolean {
  const known = keys.get(selected) ?? new Set(selected.map(keyOf));
  keys.set(selected, known);
  return known.has(keyOf(it));
}
