import { floorsAt } from '../../ground/drape.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import type { StrokePoint } from '../../scene/schema/shapes.ts';
import { nearestStation } from '../../sketch/routes.ts';
import { currentScene } from '../state/document.ts';
import { usableSet } from '../state/imported.ts';
import { penTrail, pickedStorey, routesOnSet } from '../state/storeys.ts';
import { flowOf } from '../strokes/flows.ts';
import { distance } from '../strokes/line-geometry.ts';

/** Metres within which the pen's trail in 3D is of the line in hand. */
const NEAR = 0.3;

/** The height at which the pen passed a place in the 3D view, the first time or the last. */
function drawnHeight(place: Readonly<StrokePoint>, which: 'find' | 'findLast'): number | undefined {
  const y = penTrail[which](({ x, z }) => distance([x, z], place) < NEAR)?.y;
  return y === undefined ? undefined : Math.round(100 * y) / 100 + 0;
}

/** The `level` of what has just been drawn from a place: the surface under the pen, or the picked storey. None if there is no choice. */
export function drawnLevel(start: Readonly<StrokePoint>): { level?: number } {
  const scene = currentScene();
  const set = usableSet(scene)?.set;
  const storey = pickedStorey(scene);
  if (!set || (!storey && floorsAt(set, start[0], start[1]).length < 2)) return {};
  const level = drawnHeight(start, 'find') ?? storey?.level;
  return level === undefined ? {} : { level };
}

/** A new crowd on the floor that it was drawn on. If its route would not end where the pen did, it is told to. */
export function onDrawnFloors(crowd: Crowd): Crowd {
  const [start, end] = [crowd.main[0], crowd.main[crowd.main.length - 1]];
  const begun = { ...crowd, ...drawnLevel(start) };
  const scene = currentScene();
  const endLevel = drawnHeight(end, 'findLast');
  if (!scene.set || endLevel === undefined) return begun;
  const reached = routesOnSet(scene, begun)[0]?.levels.at(-1) ?? endLevel;
  const hasChoice = floorsAt(scene.set, end[0], end[1]).length > 1;
  return hasChoice && Math.abs(reached - endLevel) > scene.set.headroom / 2 ? { ...begun, endLevel } : begun;
}

/** The height of a crowd's main route where it is nearest to a place; undefined without a set. */
export function levelOfRoute(scene: Scene, crowd: Crowd, [x, z]: Readonly<StrokePoint>): number | undefined {
  const flow = flowOf(crowd);
  return flow && routesOnSet(scene, crowd)[0]?.levels[nearestStation(flow, x, z).station];
}

export const areStoreysApart = ({ set }: Scene, a: number | undefined, b: number | undefined): boolean =>
  !!set && a !== undefined && b !== undefined && Math.abs(a - b) >= set.headroom;

/** Whether a line that has just been drawn from a place is on another floor than a crowd's route is there. */
export const isDrawnElsewhere = (crowd: Crowd, start: Readonly<StrokePoint>): boolean =>
  areStoreysApart(currentScene(), drawnLevel(start).level, levelOfRoute(currentScene(), crowd, start));
