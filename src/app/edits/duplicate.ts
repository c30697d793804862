import type { Scene } from '../../scene/schema/scene.ts';
import type { Point } from '../../scene/schema/shapes.ts';
import { currentScene, currentSelection, edit } from '../state/document.ts';
import { crowdOf, type Selection, wholeCrowd } from '../state/selection.ts';
import { addEdge, branchOf, branchPart, linesMovedWith } from '../strokes/crowd-lines.ts';
import { freshCrowdName } from './crowds.ts';
import { freshName } from './names.ts';
import { ushersOf } from './teams.ts';
import { applyTransform } from './transform.ts';

/** Adds a copy in the same place, and gives what selects it. */
function addCopy(scene: Scene, selection: Selection): Selection | undefined {
  if (selection.kind === 'obstacle') {
    const { name, locked, ...shape } = scene.obstacles[selection.index];
    return { kind: 'obstacle', index: scene.obstacles.push(structuredClone(shape)) - 1 };
  }
  if (selection.kind === 'camera') {
    const name = freshName(
      selection.name,
      scene.cameras.map((camera) => camera.name),
    );
    const original = scene.cameras.find((camera) => camera.name === selection.name);
    if (original) scene.cameras.push({ ...structuredClone(original), name });
    return { kind: 'camera', name };
  }
  const crowd = crowdOf(scene, selection);
  if (!crowd || selection.kind !== 'crowd') return undefined;
  if (branchOf(selection.part)) {
    const branches = [...(crowd.branches ?? []), linesMovedWith(crowd, selection.part)[0].points];
    scene.crowds[scene.crowds.indexOf(crowd)] = { ...crowd, branches };
    return { ...selection, part: branchPart(branches.length) };
  }
  if (typeof selection.part === 'number') {
    const copy = { ...crowd, auxiliary: [...crowd.auxiliary] };
    addEdge(copy, linesMovedWith(crowd, selection.part)[0].points);
    scene.crowds[scene.crowds.indexOf(crowd)] = copy;
    return { ...selection, part: crowd.auxiliary.length };
  }
  const { locked, seedName, ...rest } = crowd;
  const name = freshCrowdName(scene, crowd.name);
  scene.crowds.push({ ...structuredClone(rest), name, edits: [] });
  scene.guides.push(...ushersOf(scene, crowd.name).map((team) => ({ ...structuredClone(team), crowd: name })));
  return wholeCrowd(name);
}

/** Metres between a copy and its original. */
const COPY_OFFSET: Point = [2, 2];

export function duplicateSelected(): void {
  const [scene, selection] = [currentScene(), currentSelection()];
  const lists = {
    crowds: [...scene.crowds],
    obstacles: [...scene.obstacles],
    cameras: [...scene.cameras],
    guides: [...scene.guides],
  };
  const grown = { ...scene, ...lists };
  const copy = selection && addCopy(grown, selection);
  if (!copy) return;
  applyTransform(grown, grown, copy, { move: COPY_OFFSET });
  edit('Duplicate', (draft) => Object.assign(draft, lists), copy);
}
