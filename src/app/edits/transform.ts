import { currentScene, edit, useDocument } from '../state/document.ts';
import { isLocked, type Selection } from '../state/selection.ts';
import type { Transform } from '../things/mapping.ts';
import { transformThings } from '../things/things.ts';

function labelOf({ turn, scale, mirror }: Transform): string {
  if (mirror) return 'Mirror';
  return turn !== undefined ? 'Rotate' : scale !== undefined ? 'Scale' : 'Move';
}

/** What is locked stays where it is. A locked crowd that is all there is to move is left to `edit`, which says why. */
export function transformSelection(selected: readonly Selection[], transform: Transform): void {
  const source = useDocument.getState().drag?.scene ?? currentScene();
  const free = selected.filter((it) => !isLocked(source, it));
  const moved = free.length > 0 ? free : selected.filter(({ kind }) => kind === 'crowd');
  if (moved.length > 0) edit(labelOf(transform), (draft) => transformThings(draft, source, moved, transform));
}
