import type { Point } from '../../scene/schema/shapes.ts';
import { existsAt, newPlacement, samplePlacement } from '../../take/sample.ts';
import type { Bounds } from '../strokes/line-geometry.ts';
import { useBaked } from './baked.ts';
import { currentScene } from './document.ts';
import { frameOrbit } from './orbit.ts';
import { framePlan } from './plan-window.ts';
import { frameIn } from './playback.ts';
import { sceneBounds } from './scene-bounds.ts';

/** A large crowd stands far beyond its strokes, before it sets off and when it has gathered. */
export function allInView(): Bounds {
  const take = useBaked.getState().shown?.take;
  const people = take?.tracks
    .filter((track) => existsAt(track, frameIn(take)))
    .map((track) => samplePlacement(take, track, frameIn(take), newPlacement()))
    .map(({ x, z }): Point => [x, z]);
  return sceneBounds(currentScene(), people);
}

export function frameBothViews(bounds = sceneBounds(currentScene())): void {
  framePlan(bounds);
  frameOrbit(bounds);
}
