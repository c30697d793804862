import { readScene } from '../../scene/read.ts';
import { SCENE_FORMAT, type Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { writeScene } from '../../scene/write.ts';
import { adopt, COPY_OFFSET } from '../edits/duplicate.ts';
import { deleteSelected } from '../edits/selected.ts';
import { checkImportsFit } from '../sets/files.ts';
import { allSelected, currentScene } from '../state/document.ts';
import { frameBothViews } from '../state/framing.ts';
import { complainOf, notify } from '../state/notices.ts';
import { toPixel, usePlanWindow } from '../state/plan-window.ts';
import { useWorkspace } from '../state/workspace.ts';
import { middleOf } from '../strokes/line-geometry.ts';
import type { Selection } from '../things/kind.ts';
import { allThings, boundsOfThings, copyThings, linesOfThing, withPasted } from '../things/things.ts';

// What is copied is a scene file's text, so it can be pasted in another tab, and any scene's text can be pasted here.

/** For where the browser keeps its clipboard from the page, as it does over plain HTTP. */
let lastCopied: string | undefined;

export function copySelected(): boolean {
  const clip = copyThings(currentScene(), allSelected());
  if (!clip) {
    notify('Select a crowd, an obstacle or a camera to copy.');
    return false;
  }
  lastCopied = writeScene(clip);
  navigator.clipboard?.writeText(lastCopied).catch(() => {});
  return true;
}

export function cutSelected(): void {
  if (copySelected()) deleteSelected();
}

/** Things come back where they were, unless they would then hide their like. */
function clearOffset(before: Scene, after: Scene, pasted: Selection[]): Point {
  const startOf = (scene: Scene, it: Selection) => linesOfThing(scene, it)[0]?.[0];
  const starts = allThings(before).flatMap((it) => [startOf(before, it)].filter((start) => !!start));
  const [x, z] = (pasted[0] && startOf(after, pasted[0])) ?? [];
  const offset: Point = [0, 0];
  while (starts.some((start) => Math.hypot(start[0] - (x ?? 0) - offset[0], start[1] - (z ?? 0) - offset[1]) < 0.01)) {
    offset[0] += COPY_OFFSET[0];
    offset[1] += COPY_OFFSET[1];
  }
  return offset;
}

function keepInSight(): void {
  const [bounds, plan] = [boundsOfThings(currentScene(), allSelected()), usePlanWindow.getState()];
  const [x, y] = bounds ? toPixel(plan, middleOf(bounds)) : [0, 0];
  if (plan.width > 0 && (x < 0 || y < 0 || x > plan.width || y > plan.height)) frameBothViews();
}

/** `text` is the clipboard's, if the browser gave it. */
export function pasteText(text: string | undefined): void {
  const file = text?.includes(SCENE_FORMAT) ? text : lastCopied;
  if (file === undefined) {
    notify('There is nothing to paste. Copy a crowd, an obstacle or a camera first.');
    return;
  }
  try {
    const { scene, pasted } = withPasted(currentScene(), readScene(file));
    checkImportsFit(scene);
    if (!adopt('Paste', scene, pasted, clearOffset(currentScene(), scene, pasted))) return;
    useWorkspace.setState({ tab: 'inspector', soloCrowds: [] });
    keepInSight();
  } catch (error) {
    complainOf('Could not paste', error);
  }
}

/** For a menu. The key needs no leave to read the clipboard, since the browser answers it with a paste event. */
export async function pasteFromClipboard(): Promise<void> {
  pasteText(await navigator.clipboard?.readText?.().catch(() => undefined));
}
