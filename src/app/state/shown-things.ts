import type { Scene } from '../../scene/schema/scene.ts';
import { isBlocking, obstacleIndices } from '../things/obstacles.ts';
import { allThings } from '../things/things.ts';
import type { Selection } from './selection.ts';
import { visibleCrowds, visibleObstacles } from './visible.ts';

/** The whole things that the views now show, and that can be picked there. */
export function shownThings(scene: Scene): Selection[] {
  const crowds = new Set(visibleCrowds(scene).map(({ name }) => name));
  const obstacles = new Set(visibleObstacles(scene).map(({ index }) => index));
  return allThings(scene).filter((it) =>
    isBlocking(it)
      ? obstacleIndices(scene, [it]).some((index) => obstacles.has(index))
      : it.kind !== 'crowd' || crowds.has(it.crowd),
  );
}
