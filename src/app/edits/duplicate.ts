import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { allSelected, changed, currentScene, edit } from '../state/document.ts';
import { crowdNamed, type Selection } from '../state/selection.ts';
import { addEdge, branchOf, branchPart, linesMovedWith } from '../strokes/crowd-lines.ts';
import { copyThings, transformThings, withPasted } from '../things/things.ts';

/** Metres between a copy and its original. */
export const COPY_OFFSET: Point = [2, 2];

/** An edge or a branch is copied within its crowd. */
const staysInCrowd = (it: Selection): boolean =>
  it.kind === 'crowd' && (typeof it.part === 'number' || branchOf(it.part) !== undefined);

function addLineCopy(draft: Scene, source: Scene, it: Selection): Selection[] {
  if (it.kind !== 'crowd') return [];
  const [crowd, original] = [crowdNamed(draft, it.crowd), crowdNamed(source, it.crowd)];
  if (!crowd || !original) return [];
  const [{ points }] = linesMovedWith(original, it.part);
  if (crowd.branches && branchOf(it.part)) return [{ ...it, part: branchPart(crowd.branches.push(points)) }];
  addEdge(crowd, points);
  return [{ ...it, part: crowd.auxiliary.length - 1 }];
}

/** Makes `grown` the scene, with its new things moved and selected. */
export function adopt(label: string, grown: Scene, added: Selection[], move: Point): boolean {
  const moved = move.some(Boolean) ? changed(grown, (draft) => transformThings(draft, grown, added, { move })) : grown;
  const now = currentScene();
  const isSameList = (a: unknown, b: unknown): boolean =>
    Array.isArray(a) && Array.isArray(b) && a.length === b.length && a.every((item, i) => item === b[i]);
  // A list that has not changed keeps its identity, so that the autosave does not write heavy data again.
  const fields = Object.entries(moved).filter(([field, value]) => !isSameList(value, now[field as keyof Scene]));
  return edit(label, (draft) => Object.assign(draft, Object.fromEntries(fields)), added);
}

export function duplicateSelected(): void {
  const [source, selected] = [currentScene(), allSelected()];
  const lines: Selection[] = [];
  const withLines = changed(source, (draft) => {
    for (const it of selected.filter(staysInCrowd)) lines.push(...addLineCopy(draft, source, it));
  });
  const clip = copyThings(
    source,
    selected.filter((it) => !staysInCrowd(it)),
  );
  const { scene, pasted } = clip ? withPasted(withLines, clip) : { scene: withLines, pasted: [] };
  if (scene !== source) adopt('Duplicate', scene, [...lines, ...pasted], COPY_OFFSET);
}
