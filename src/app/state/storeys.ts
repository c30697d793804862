import { layingOf } from '../../ground/laying.ts';
import { remembered } from '../../ground/remembered.ts';
import type { Route } from '../../ground/route.ts';
import { type Storey, slicesOf, storeysIn } from '../../ground/storeys.ts';
import { InputError } from '../../scene/input-error.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { useDraft } from './draft.ts';
import { usableSet } from './imported.ts';
import { useWorkspace } from './workspace.ts';

const found = remembered<Storey[]>(1);

/** The set's storeys, from the lowest; none if it has only one. */
export function storeysOf(scene: Scene): Storey[] {
  const mesh = usableSet(scene)?.mesh;
  const storeys = mesh ? found([mesh], () => storeysIn(slicesOf(mesh))) : [];
  return storeys.length > 1 ? storeys : [];
}

export const isOn = (storey: Storey | undefined, y: number | undefined): boolean =>
  !storey || y === undefined || (y >= storey.from && y < storey.to);

/** The one that the views show with the others faded, and on which tools draw. */
export function pickedStorey(scene: Scene): Storey | undefined {
  const { storey: level } = useWorkspace.getState();
  return level === undefined ? undefined : storeysOf(scene).find((storey) => isOn(storey, level));
}

/** A crowd's routes as they lie on the set. None without one, nor for strokes that are refused, of which the bake tells. */
export function routesOnSet(scene: Scene, crowd: Crowd): readonly Route[] {
  const set = usableSet(scene)?.set;
  try {
    return set && crowd.main.length > 0 ? layingOf(set, crowd, 'view').routes : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Where the pen has been on the set in the 3D view, since it was last put down. */
export const penTrail: { x: number; y: number; z: number }[] = [];

/** Milliseconds. */
const A_MOMENT = 250;
let markedAt = -Infinity;

export function markPen(place: (typeof penTrail)[number]): void {
  penTrail.push(place);
  markedAt = performance.now();
}

// A line that is begun on the plan has no trail, and must not take the last one for its own.
useDraft.subscribe(({ draft }, before) => {
  if (draft && !before.draft && performance.now() - markedAt > A_MOMENT) penTrail.length = 0;
});
