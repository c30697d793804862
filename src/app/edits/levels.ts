import { floorsAt } from '../../ground/drape.ts';
import type { Crowd } from '../../scene/schema/crowd.ts';
import type { StrokePoint } from '../../scene/schema/shapes.ts';
import { currentScene } from '../state/document.ts';
import { usableSet } from '../state/imported.ts';
import { penTrail, pickedStorey, routesOnSet } from '../state/storeys.ts';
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
